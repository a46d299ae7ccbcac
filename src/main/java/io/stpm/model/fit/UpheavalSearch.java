package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.mean;
import static io.stpm.model.stats.Samples.median;
import static io.stpm.model.stats.Samples.quantile;
import static io.stpm.model.stats.Samples.tabulate;
import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the {@link Upheavals} of a series that covers a year more than once. Its monthly means are
 * decomposed by medians alone, as in Tukey's median polish (1977), so that no break can move the
 * parts: the season is each month's median over the years, and the level a running median, which
 * follows a step and ignores a surge. A month is unsettled if it lies far from that level, or if
 * the level moves fast in it.
 */
final class UpheavalSearch {
  /** The rounds of the polish. Each leaves out what the one before has found. */
  private static final int ROUNDS = 3;

  /**
   * The robust standard deviations by which an upheaval departs at its height. Months of weather or
   * of a random walk reach them in about one series in a hundred.
   */
  private static final double SEED = 6;

  /** The robust standard deviations down to which an upheaval is followed on both sides. */
  private static final double TAIL = 2;

  /** A departure must be this many times the season's size, of which a month may show only part. */
  private static final double BEYOND_SEASON = 1.3;

  /** The upper quartile of the sizes of normal values, in standard deviations. */
  private static final double UPPER_QUARTILE = 1.15;

  /**
   * The least noise, as a share of the means' spread. Without it, exact data would be all breaks.
   */
  private static final double LEAST_NOISE = 0.02;

  /** Logarithms are taken of the mean plus this share of the usual one, since it may be 0. */
  private static final double OFFSET = 0.05;

  /** Fewer calm months between two upheavals tell too little of a level, and join them. */
  private static final int FEWEST_CALM = 3;

  /** One last month with so many readings can be an upheaval. With fewer it is a few odd ones. */
  private static final int FEWEST_IN_LAST_MONTH = 10;

  /** Upheavals that come more often than once in so many years are the series' ordinary noise. */
  private static final int YEARS_FOR_EACH = 4;

  private final PhaseBins months;
  private final long firstCell;
  private final boolean relative;
  private final double[] borders;
  private final double[] means;
  private final double[] season;
  private final int inLastMonth;
  private boolean[] unsettled;

  private UpheavalSearch(Remainder rest, PhaseBins months, boolean relative) {
    double[] times = rest.signal().times();
    this.months = months;
    this.relative = relative;
    firstCell = months.cell(times[0]);
    int count = (int) (months.cell(times[times.length - 1]) - firstCell + 1);
    borders = tabulate(count + 1, month -> months.start(firstCell + month));
    double[] plain = rest.meansBetween(borders);
    double offset = OFFSET * mean(plain);
    means = relative ? Samples.map(plain, mean -> Math.log(mean + offset)) : plain;
    season = new double[months.bins()];
    unsettled = new boolean[count];
    inLastMonth = times.length - Samples.below(times, borders[count - 1]);
  }

  /** Searches a series whose effects multiply, if {@code relative}, and else add. */
  static Upheavals in(Remainder rest, boolean relative) {
    double spacing = Math.max(Cycle.MONTH.length(), rest.signal().spacing());
    PhaseBins months = PhaseBins.fitting(Cycle.YEAR, spacing).orElseThrow();
    UpheavalSearch search = new UpheavalSearch(rest, months, relative);
    search.fitSeason(search.level());
    for (int round = 0; round < ROUNDS; round++) {
      search.fitSeason(search.level());
      search.unsettled = search.unsettled(search.level());
      if (search.stretches().isEmpty()) {
        return Upheavals.NONE;
      }
    }
    double most = Math.max(2, rest.signal().span() / Cycle.YEAR.length() / YEARS_FOR_EACH);
    List<Window> stretches = search.stretches();
    return stretches.size() > most ? Upheavals.NONE : new Upheavals(stretches, search.pilot());
  }

  private int bin(int month) {
    return months.bin(firstCell + month);
  }

  private double[] adjusted() {
    return tabulate(means.length, month -> means[month] - season[bin(month)]);
  }

  /** The usual change in a month. */
  private double drift() {
    int year = season.length;
    double[] changes = tabulate(means.length - year, i -> means[i + year] - means[i]);
    double change = median(changes);
    return Double.isNaN(change) ? 0 : change / year;
  }

  /**
   * The running median over a year. The drift is taken out for it, so that it holds at the ends.
   */
  private double[] level() {
    double drift = drift();
    double[] flat = adjusted();
    Arrays.setAll(flat, month -> flat[month] - drift * month);
    double[] medians = Samples.runningMedians(flat, season.length / 2);
    return tabulate(flat.length, month -> medians[month] + drift * month);
  }

  private void fitSeason(double[] level) {
    for (int first = 0; first < season.length; first++) {
      double[] calm = new double[(means.length - first + season.length - 1) / season.length];
      for (int month = first, year = 0; month < means.length; month += season.length) {
        calm[year++] = unsettled[month] ? Double.NaN : means[month] - level[month];
      }
      double median = median(calm);
      season[bin(first)] = Double.isNaN(median) ? season[bin(first)] : median;
    }
    double mean = mean(season);
    Arrays.setAll(season, bin -> season[bin] - mean);
  }

  /** Marks the months of each surge, collapse and shift, by hysteresis between two thresholds. */
  private boolean[] unsettled(double[] level) {
    double drift = drift();
    double[] adjusted = adjusted();
    double[] departures = ebeSubtract(adjusted, level);
    double[] moves = steps(level, drift);
    double noise = Math.max(spread(departures), spread(steps(adjusted, drift)) / Math.sqrt(2));
    // The season has taken one year's worth of the noise.
    noise *= Math.sqrt(means.length / Math.max(1.0, means.length - season.length));
    noise = Math.max(noise, LEAST_NOISE * deviation(means));
    boolean[] marks = new boolean[means.length];
    for (int month = 0; month < marks.length; month++) {
      // One odd month is an outlier, so the others of a surge must be beyond doubt without it.
      if (isSeed(departures, month, noise)) {
        int from = reach(departures, month, -1, noise);
        int to = reach(departures, month, 1, noise) + 1;
        double[] run = Samples.map(Arrays.copyOfRange(departures, from, to), Math::abs);
        boolean lasts =
            StatUtils.sum(run) - Samples.max(run) > SEED * noise
                || (to == marks.length && inLastMonth >= FEWEST_IN_LAST_MONTH);
        Arrays.fill(marks, from, lasts ? to : from, true);
      }
      // A move lies between two months, and may have come in either.
      if (isSeed(moves, month, Math.sqrt(2) * noise)) {
        int from = reach(moves, month, -1, noise / TAIL) - 1;
        Arrays.fill(marks, from, reach(moves, month, 1, noise / TAIL) + 1, true);
      }
    }
    // A recovery may be too slow to be found by itself.
    for (int month = 1, calm = FEWEST_CALM; month < marks.length; month++) {
      double stir = Math.max(Math.abs(departures[month]), Math.abs(moves[month]));
      calm = marks[month - 1] ? 0 : calm + 1;
      marks[month] |= calm < FEWEST_CALM && stir > TAIL * noise;
    }
    return marks;
  }

  /** The change from the month before, beyond the drift. The first month has NaN. */
  private static double[] steps(double[] values, double drift) {
    return tabulate(values.length, i -> i == 0 ? Double.NaN : values[i] - values[i - 1] - drift);
  }

  /**
   * The standard deviation around 0 of the calm months. A median leaves too many zeros for the MAD.
   */
  private double spread(double[] values) {
    double[] sizes = tabulate(values.length, i -> unsettled[i] ? Double.NaN : Math.abs(values[i]));
    return quantile(sizes, 0.75) / UPPER_QUARTILE;
  }

  /**
   * Whether a departure is far beyond the noise, and cannot be the season's own doing. A season
   * that has begun of late departs alike in the next year, and one that is late, weak or strong by
   * no more than its own size.
   */
  private boolean isSeed(double[] departures, int month, double noise) {
    double own = departures[month];
    IntPredicate recurs = at -> at >= 0 && at < means.length && departures[at] / own > 0.5;
    return Math.abs(own) > SEED * noise
        && Math.abs(own) > BEYOND_SEASON * sizeOfSeason(month)
        && !recurs.test(month - season.length)
        && !recurs.test(month + season.length);
  }

  /** The most by which the season, within a month of this one, stands out from ordinary months. */
  private double sizeOfSeason(int month) {
    double[] near = tabulate(3, i -> season[bin(month + i - 1)]);
    double above = Samples.max(near) - quantile(season, 0.25);
    return Math.max(above, quantile(season, 0.75) - Samples.min(near));
  }

  /** The last month, going one way from a seed, that still departs as the seed does. */
  private static int reach(double[] departures, int seed, int way, double noise) {
    int month = seed;
    while (month + way >= 0
        && month + way < departures.length
        && Math.signum(departures[seed]) * departures[month + way] > TAIL * noise) {
      month += way;
    }
    return month;
  }

  private List<Window> stretches() {
    List<Window> stretches = new ArrayList<>();
    for (int month = 0, latest = 0; month < unsettled.length; month++) {
      if (unsettled[month]) {
        boolean joins = !stretches.isEmpty() && month - latest <= FEWEST_CALM;
        double start = joins ? stretches.remove(stretches.size() - 1).start() : borders[month];
        stretches.add(new Window(start, borders[month + 1]));
        latest = month;
      }
    }
    return stretches;
  }

  private Component pilot() {
    double[] factors = Samples.map(season, Math::exp);
    double mean = mean(factors);
    double[] heights = relative ? Samples.map(factors, factor -> factor / mean - 1) : season;
    return Component.steady(months, heights, relative, false);
  }
}
