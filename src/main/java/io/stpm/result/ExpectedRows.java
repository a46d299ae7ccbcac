package io.stpm.result;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Horizon;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.TickRange;
import io.stpm.core.values.TickValues;
import io.stpm.findings.Survey;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import io.stpm.model.series.TickTimes;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The value that each model expects at each tick, as the rows of {@link Schemas#expected}. */
public record ExpectedRows(TickTimes times, JoinColumns join, long first, long end)
    implements Serializable {
  /** The number of ticks that are worked out at a time, which bounds the memory of a task. */
  private static final int BATCH = 1 << 14;

  /** Refuses what could not be written, before any work is done for it. */
  public static ExpectedRows of(InputPlan plan, Horizon horizon) {
    String refusal = "--expected is for readings, not for intervals or sequences. Leave it out.";
    JoinColumns join = JoinColumns.of(plan).orElseThrow(() -> new Refusal(refusal));
    TickRange range = plan.range();
    long first = horizon.all() ? range.first() : range.last() + 1;
    return new ExpectedRows(TickTimes.of(plan), join, first, horizon.end(range));
  }

  /** The number of rows in the table. */
  public long count(Survey survey) {
    return (end - first) * survey.numericSeries();
  }

  public ResultTable table(Workspace workspace, Models<?> models) {
    return new ResultTable(workspace, Schemas.expected(join.types()), models.readTicks(this::rows));
  }

  private Iterator<Object[]> rows(TickValues values, Optional<Models.Fitted<?>> found) {
    if (found.isEmpty() || found.get().subject().isState()) {
      return Collections.emptyIterator();
    }
    Models.Fitted<?> fitted = found.get();
    Signal readings = times.onClock(Signal.ofTicks(values));
    Residuals residuals = new Residuals(fitted.model(), readings, times.length());
    Signal actual = fitted.model().bookkeeping().amounts(readings, times.length());
    Subject subject = fitted.subject();
    // The hour that a clock repeats has each time twice, so readings are taken in their turn.
    int[] next = {first <= values.firstTick() ? 0 : actual.size()};
    return Lazily.flatMap(
        LongStream.iterate(first, from -> from < end, from -> from + BATCH).iterator(),
        from -> {
          double[] at =
              LongStream.range(from, Math.min(end, from + BATCH)).mapToDouble(times::at).toArray();
          Residuals.Band band = residuals.band(at);
          double[] level = fitted.model().level().interpolated(at);
          return Lazily.map(
              IntStream.range(0, at.length).iterator(),
              i ->
                  new @Nullable Object[] {
                    join.key(subject.key()),
                    subject.field(),
                    join.time(from + i),
                    fitted.model().bounded(level[i]),
                    band.expected()[i],
                    band.low()[i],
                    band.high()[i],
                    next[0] < actual.size() && actual.times()[next[0]] == at[i]
                        ? actual.values()[next[0]++]
                        : null
                  });
        });
  }
}
