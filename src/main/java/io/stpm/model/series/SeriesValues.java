package io.stpm.model.series;

import io.stpm.core.Lazily;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import java.util.Comparator;
import java.util.function.DoubleSupplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * Every series' values by tick, cached on the executors. It is what a read leaves for all later
 * stages and searches to share. No piece is empty, and series are numbered as in {@link SeriesIds}.
 */
public record SeriesValues(JavaRDD<TickValues> pieces, Grouping grouping) {
  /** How much of the data a task finds in one place. */
  public enum Grouping {
    /** Each series is one piece, and the series of a key are neighbours in one partition. */
    KEYS,
    /** Each series is one piece. */
    SERIES,
    /** Series too long for one task, and intervals, are in several pieces. */
    PIECES
  }

  /** Those of the series whose ids pass a test. */
  public SeriesValues only(Function<Integer, Boolean> wanted) {
    return new SeriesValues(pieces.filter(piece -> wanted.call(piece.series())), grouping);
  }

  /** These values transformed and moved, and cached unless they stay as they are. */
  public SeriesValues adjusted(
      Workspace workspace, InputPlan plan, Adjustments adjustments, DoubleSupplier cycleTicks) {
    if (adjustments.areNone()) {
      return this;
    }
    Broadcast<Adjustments> shared = workspace.broadcast(adjustments);
    JavaRDD<TickValues> changed = pieces;
    if (adjustments.transformsAny() && !plan.roles().layout().isAlwaysObserved()) {
      double cycle = cycleTicks.getAsDouble();
      changed =
          whole(workspace.partitions(plan.size()))
              .map(series -> shared.value().transformed(series, cycle));
    }
    long lastTick = plan.range().last();
    changed =
        changed
            .map(piece -> shared.value().lagged(piece, lastTick))
            .filter(piece -> piece.size() > 0);
    return new SeriesValues(workspace.keep(changed, "adjusted series"), grouping);
  }

  /** Each series in one piece; if that takes a shuffle, by its id into so many partitions. */
  public JavaRDD<TickValues> whole(int partitions) {
    return areWhole()
        ? pieces
        : ByKey.group(pieces.keyBy(TickValues::series), partitions)
            .map(
                series ->
                    TickValues.concatenate(
                        Lazily.stream(series._2().iterator())
                            .sorted(Comparator.comparingLong(TickValues::firstTick))
                            .toList()));
  }

  public boolean areWhole() {
    return grouping != Grouping.PIECES;
  }
}
