package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.quantile;
import static io.stpm.model.stats.Samples.tabulate;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.stats.ChangePoint;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Finds a lasting shift of the level within its last window, which no moving average has yet had
 * the time to follow. It is the likeliest {@link ChangePoint}, if the past has known none so large.
 */
final class RecentShift {
  /** One block that stands out is an odd one; a shift has lasted for at least two. */
  private static final int FEWEST_SINCE = 2;

  /** The p-value that a shift needs against the scatter of its own blocks. */
  private static final double P_VALUE = 0.001;

  /**
   * A shift is this many times the size that 19 in 20 earlier changes stay below. For normal
   * changes, that is four standard deviations.
   */
  private static final double BEYOND_EARLIER = 2;

  private RecentShift() {}

  /** The time of the shift, given the yearly effect that has been taken out of the blocks. */
  static Optional<Double> in(LevelBlocks blocks, Component year) {
    double[] means = blocks.means();
    int start = means.length;
    while (start > Math.max(0, means.length - blocks.window())
        && blocks.calm()[start - 1]
        && !Double.isNaN(means[start - 1])) {
      start--;
    }
    int first = start;
    double latest = means[means.length - 1];
    return ChangePoint.in(Arrays.copyOfRange(means, first, means.length), FEWEST_SINCE)
        .filter(shift -> shift.pValue() <= P_VALUE)
        .filter(shift -> (latest - shift.before()) / (shift.after() - shift.before()) > 0.5)
        .filter(shift -> isUnheardOf(blocks, first + shift.index(), shift.index()))
        .filter(shift -> !isEarlyOrLateSeason(blocks, first + shift.index(), shift.before(), year))
        .map(shift -> blocks.borders()[first + shift.index()]);
  }

  private static boolean isUnheardOf(LevelBlocks blocks, int at, int steady) {
    int after = blocks.count() - at;
    int before = Math.min(steady, 2 * after);
    double[] calm =
        tabulate(blocks.count(), i -> blocks.calm()[i] ? blocks.means()[i] : Double.NaN);
    IntToDoubleFunction size =
        i -> Math.abs(blocks.change(mean(calm, i - before, i), mean(calm, i, i + after)));
    double[] earlier =
        tabulate(Math.max(0, at - after - before + 1), i -> size.applyAsDouble(before + i));
    return !(size.applyAsDouble(at) <= BEYOND_EARLIER * quantile(earlier, 0.95));
  }

  /** Whether the old level, with the year up to a month early or late, gives most of the change. */
  private static boolean isEarlyOrLateSeason(
      LevelBlocks blocks, int at, double level, Component year) {
    double[] usual = year.at(blocks.middles(0));
    double[] early = year.at(blocks.middles(Cycle.MONTH.length()));
    double[] late = year.at(blocks.middles(-Cycle.MONTH.length()));
    double change = 0;
    double left = 0;
    for (int i = at; i < blocks.count(); i++) {
      double reading = year.combine(blocks.means()[i], usual[i]);
      double[] sums = {usual[i], early[i], late[i]};
      double[] possible = Samples.map(sums, sum -> year.combine(level, sum));
      change += Math.abs(reading - possible[0]);
      left +=
          Math.max(0, Math.max(reading - Samples.max(possible), Samples.min(possible) - reading));
    }
    return left < change / 2;
  }
}
