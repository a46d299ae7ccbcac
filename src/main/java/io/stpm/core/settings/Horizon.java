package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Syntax.Mismatch;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Micros;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * The ticks that {@code --expected} asks for.
 *
 * @param all whether the ticks of the data itself are included
 * @param ahead how far they reach after the data
 */
public record Horizon(boolean all, Amount ahead) {
  private static final String ALL = "all";

  /** A longer horizon is taken for a slip, since each tick is a row. */
  private static final long MOST_TICKS = 100_000_000;

  static Horizon parse(String text) {
    List<String> parts = Stream.of(text.split(",", -1)).map(String::strip).toList();
    List<String> lengths = parts.stream().filter(part -> !part.equals(ALL)).toList();
    Amount ahead = lengths.isEmpty() ? Amount.of(0) : Amount.parse(lengths.get(0)).orElse(null);
    if (ahead == null || ahead instanceof Amount.Share || lengths.size() > 1) {
      throw new Mismatch("a duration such as 1y, a number of ticks, all, or both as in all,1y");
    }
    return new Horizon(parts.contains(ALL), ahead);
  }

  /** The first tick after the horizon. Months and years follow the calendar. */
  public long end(TickRange range) {
    long after = range.last() + 1;
    long ticks = ahead.inUnits(0, range.ticks().micros(), RoundingMode.CEILING, "--expected");
    if (ticks > MOST_TICKS) {
      throw Refusal.of(
          "--expected %s is over %,d ticks of %s. Give a shorter duration, or a longer --step.",
          this, MOST_TICKS, range.ticks().step());
    }
    if (ahead instanceof Amount.Lasting lasting
        && lasting.span().months() > 0
        && range.ticks() instanceof Ticks.Clock clock) {
      Instant end = clock.time(after).plusMonths(lasting.span().months()).toInstant();
      return clock.grid().cellFrom(Micros.of(end));
    }
    return after + ticks;
  }

  @Override
  public String toString() {
    if (!all) {
      return ahead.toString();
    }
    return ahead.equals(Amount.of(0)) ? ALL : ALL + "," + ahead;
  }
}
