package io.stpm.model.fit;

import io.stpm.model.calendar.AnchorCatalog.Run;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Grain;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.stats.Autoregression;
import io.stpm.model.stats.RankProduct;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import io.stpm.model.stats.TriangularKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the holidays that no search of single days can see: those in weekly or monthly data, and
 * long ones such as Ramadan. Each is a regressor, the share of a tick's days that are the
 * holiday's, as in official seasonal adjustment (Findley and others, 1998). The time of year is
 * taken out of both sides (Frisch and Waugh, 1933), so a holiday shows only by what no smooth
 * season could mimic. Holidays are taken by forward selection.
 */
final class HolidayRegression {
  /** The half-width in days of the kernel that gives the time of year. It blurs a single week. */
  private static final int SMOOTHING = 21;

  /** A regressor of which the time of year leaves a smaller share is a fixed date's. */
  private static final double LEAST_LEFT = 0.05;

  /**
   * The z-score, before the time of year is taken out of a regressor, below which it is hopeless.
   */
  private static final double PROMISING = 1.2;

  /** The most persistence that is taken out. With more, only a holiday's edges would count. */
  private static final double MOST_PERSISTENCE = 0.8;

  /** The shifts of a regressor from which its variance is told. They overlap, so half count. */
  private static final int SHIFTS = 40;

  /**
   * The most regressors that are tested. It bounds the cost, at about the holidays of a country.
   */
  private static final int MOST_TRIALS = 12;

  /**
   * A holiday's regressor.
   *
   * @param shares the share of each tick that the holiday takes
   * @param left what the time of year and persistence leave of the shares
   * @param slope the holiday's effect on a whole tick, in the deviations' units
   * @param explained the sum of squares that it explains
   */
  private record Trial(
      DayRule rule, double[] shares, double[] left, double slope, double explained) {}

  private final Deviations deviations;
  private final double[] times;
  private final double[] counted;
  private final int[] bins;
  private final int yearBins;
  private final int halfWidth;
  private final double[] smoothCounts;
  private double[] values;
  private double persistence;

  private HolidayRegression(Deviations deviations, PhaseBins year) {
    this.deviations = deviations;
    times = deviations.signal().times();
    values = deviations.signal().values();
    counted = Samples.map(deviations.weights(), Math::signum);
    bins = year.binsOf(times);
    yearBins = year.bins();
    halfWidth = (int) Math.max(1, SMOOTHING / year.width());
    smoothCounts = smoothed(counted);
  }

  /** The layer of the holidays that make a difference, given deviations from the yearly mean. */
  static Optional<Layer> of(Deviations deviations, List<Run> runs) {
    Signal signal = deviations.signal();
    List<Run> candidates = new ArrayList<>();
    for (Grain grain : Grain.of(signal.times()[0], signal.step())) {
      runs.forEach(run -> candidates.add(new Run(run.rule().in(grain), run.days())));
    }
    return ProfileFit.phases(Cycle.YEAR, signal)
        .map(year -> new HolidayRegression(deviations, year).layer(candidates))
        .filter(layer -> !layer.component().isEmpty());
  }

  private Layer layer(List<Run> candidates) {
    long plain = candidates.stream().filter(one -> isPlain(one.rule())).count();
    long others = candidates.size() - plain;
    List<RuleEffect> rules = new ArrayList<>();
    List<Deviations> beforeRules = new ArrayList<>();
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      double[] offSeason = offSeason(values);
      Trial first = best(candidates, offSeason, offSeason).orElse(null);
      // A holiday that lasts some ticks looks like persistence, until it is taken out.
      Trial best =
          first == null
              ? null
              : best(ofAnchor(first, candidates), offSeason, offSeason(without(first)))
                  .orElse(null);
      double[] left = whitened(offSeason);
      // The holidays themselves have half of the error rate, and all runs around them the rest.
      double tried = best != null && isPlain(best.rule) ? 2.0 * plain : 2.0 * others;
      if (best == null || tried * pValue(best, left, false) > DayRuleSearch.ALPHA) {
        break;
      }
      candidates.removeIf(one -> overlap(one.rule(), best.rule));
      double[] without = without(best);
      Signal offSeasonWith = deviations.signal().with(offSeason(without));
      Arrays.setAll(
          offSeasonWith.values(), i -> offSeasonWith.values()[i] + best.slope * best.shares[i]);
      double pValue = tried * pValue(best, left, true);
      double ofRanks = rankPValue(best, offSeasonWith);
      if (pValue <= DayRuleSearch.ALPHA
          && ofRanks <= DayRuleSearch.PROMISING
          && standsOutFromFlanks(best, offSeasonWith)) {
        beforeRules.add(deviations.with(offSeasonWith.values()));
        values = without;
        rules.add(effect(best, Math.min(1, Math.max(pValue, tried * ofRanks))));
      }
    }
    return new Layer(
        new Component(deviations.relative(), List.of(), rules), List.of(), beforeRules);
  }

  /** Whether a run is a holiday itself, and not some days around one. */
  private static boolean isPlain(DayRule rule) {
    return rule.first() == 0 || rule.in(Grain.DAYS).equals(DayRule.RAMADAN);
  }

  private static List<Run> ofAnchor(Trial trial, List<Run> candidates) {
    return candidates.stream()
        .filter(one -> one.rule().anchor().equals(trial.rule.anchor()))
        .toList();
  }

  private static boolean overlap(DayRule one, DayRule other) {
    return one.anchor().equals(other.anchor())
        && one.first() <= other.last()
        && other.first() <= one.last();
  }

  private double[] without(Trial trial) {
    return Samples.tabulate(times.length, i -> values[i] - trial.slope * trial.shares[i]);
  }

  /** The regressor that explains most, with the persistence that some residuals have. */
  private Optional<Trial> best(List<Run> candidates, double[] offSeason, double[] residuals) {
    persistence = Math.max(0, Math.min(MOST_PERSISTENCE, Autoregression.persistence(residuals)));
    double[] response = whitened(offSeason);
    double noise = Math.sqrt(Samples.dot(response, response) / StatUtils.sum(counted));
    Trial best = null;
    for (Run run : candidates) {
      double[] shares = run.rule().sharesOf(times, run.days());
      double[] own = whitened(shares);
      double squares = Samples.dot(own, own);
      if (Math.abs(Samples.dot(own, response)) > PROMISING * noise * Math.sqrt(squares)) {
        double[] left = whitened(offSeason(shares));
        double leftSquares = Samples.dot(left, left);
        double slope = Samples.dot(left, response) / leftSquares;
        double explained = leftSquares > LEAST_LEFT * squares ? slope * slope * leftSquares : 0;
        if (explained > (best == null ? 0 : best.explained * (1 + Residuals.ROUNDING))) {
          best = new Trial(run.rule(), shares, left, slope, explained);
        }
      }
    }
    return Optional.ofNullable(best).filter(one -> noise > deviations.rounding());
  }

  /** The sums of values by time of year, smoothed round the year. */
  private double[] smoothed(double[] all) {
    double[] sums = new double[yearBins];
    for (int i = 0; i < all.length; i++) {
      sums[bins[i]] += counted[i] * all[i];
    }
    return new TriangularKernel(sums, yearBins, 1, halfWidth)
        .smooth(halfWidth, new double[yearBins]);
  }

  /** Values less their mean at that time of year; 0 for those that do not count. */
  private double[] offSeason(double[] all) {
    double[] sums = smoothed(all);
    return Samples.tabulate(
        all.length, i -> counted[i] > 0 ? all[i] - sums[bins[i]] / smoothCounts[bins[i]] : 0);
  }

  /** Takes out the persistence (Cochrane and Orcutt, 1949). */
  private double[] whitened(double[] all) {
    double[] white = new double[all.length];
    for (int i = 1; i < all.length; i++) {
      white[i] = counted[i] * (all[i] - persistence * all[i - 1]);
    }
    return white;
  }

  /**
   * The p-value of a regressor. Its variance is the larger of two that assume nothing of the noise:
   * that over shifts of the regressor, and White's (1980), for a time of year that is always
   * lively.
   *
   * @param withoutBestYear whether to leave out the year that speaks most for it, since one wild
   *     tick is no holiday
   */
  private double pValue(Trial trial, double[] response, boolean withoutBestYear) {
    int count = times.length;
    double[] residuals = Samples.tabulate(count, i -> response[i] - trial.slope * trial.left[i]);
    double shifted = 0;
    for (int shift = 1; shift <= SHIFTS; shift++) {
      int by = (int) ((long) shift * count / (SHIFTS + 1));
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += trial.left[i] * residuals[i + by < count ? i + by : i + by - count];
      }
      shifted += sum * sum / SHIFTS;
    }
    double[] products = MathArrays.ebeMultiply(trial.left, residuals);
    // The years are parted half a year from the holiday, and the season has taken one of them.
    double origin = trial.rule.nextStart(times[0]) - 1.5 * Cycle.YEAR.length();
    double[] sums = new double[(int) (deviations.signal().span() / Cycle.YEAR.length()) + 3];
    double[] squares = new double[sums.length];
    int best = 0;
    for (int i = 0; i < count; i++) {
      int year = (int) Math.max(0, (times[i] - origin) / Cycle.YEAR.length());
      sums[year] += Math.signum(trial.slope) * trial.left[i] * response[i];
      squares[year] += trial.left[i] * trial.left[i];
    }
    for (int year = 0; year < sums.length; year++) {
      best = sums[year] > sums[best] ? year : best;
    }
    double years = StatUtils.sum(counted) * deviations.signal().step() / Cycle.YEAR.length();
    double variance =
        Math.max(shifted, Samples.dot(products, products))
            * (halfWidth > 1 ? 1 : years / (years - 1));
    double sum = StatUtils.sum(sums) - (withoutBestYear ? sums[best] : 0);
    variance *= withoutBestYear ? 1 - squares[best] / StatUtils.sum(squares) : 1;
    return sum > 0 && variance > 0
        ? Tails.student(sum * sum / variance, Math.min(SHIFTS, count) / 2.0)
        : 1;
  }

  /**
   * The mean of a signal in each of a holiday's runs, moved by some days at its start and its end.
   */
  private double[] means(Trial trial, Signal signal, UnaryOperator<Window> moved) {
    return trial.rule.runsBetween(times[0], signal.end()).stream()
        .map(moved)
        .mapToDouble(
            run ->
                Math.signum(trial.slope)
                    * Samples.mean(signal.between(run.start(), run.end()).values()))
        .toArray();
  }

  /**
   * The p-value of the holiday's ranks among all ticks, which a few rare sales cannot make small.
   */
  private double rankPValue(Trial trial, Signal offSeason) {
    int reach = (int) (trial.rule.bins() / offSeason.step());
    double[] all = offSeason.values();
    double[] anywhere =
        Samples.tabulate(
            all.length,
            i ->
                Math.signum(trial.slope)
                    * Samples.mean(all, Math.max(0, i - Math.max(0, reach - 1)), i + 1));
    return RankProduct.pValue(
        Samples.sorted(means(trial, offSeason, run -> run)), Samples.sorted(anywhere));
  }

  /**
   * Whether the ticks beside a holiday are ordinary ones, as they are not at the edge or the crest
   * of a season. A feast follows Ramadan, so those of a long holiday need not be.
   */
  private boolean standsOutFromFlanks(Trial trial, Signal offSeason) {
    double flank = trial.rule.grain().length();
    ToDoubleFunction<Signal> lead =
        signal ->
            Samples.mean(means(trial, signal, run -> run))
                - Math.max(
                    Samples.mean(
                        means(trial, signal, run -> new Window(run.start() - flank, run.start()))),
                    Samples.mean(
                        means(trial, signal, run -> new Window(run.end(), run.end() + flank))));
    double height = Samples.mean(means(trial, offSeason, run -> run));
    // The next month may differ by its season, but the next week hardly does.
    boolean inWeeks = halfWidth > 1;
    return trial.rule.bins() > RuleEffect.MOST_DAYS
        || (lead.applyAsDouble(offSeason) > height / 2
            && (!inWeeks || lead.applyAsDouble(offSeason.with(values)) > height / 4));
  }

  /** The effect of a holiday that the values no longer hold. A share is one of its own season. */
  private RuleEffect effect(Trial trial, double pValue) {
    double[] weights = MathArrays.ebeMultiply(trial.shares, counted);
    double season =
        deviations.relative() ? Samples.dot(weights, values) / StatUtils.sum(weights) : 0;
    double size = trial.slope / Math.max(Remainder.LEAST_FACTOR, 1 + season);
    DayRule rule = trial.rule;
    double[] sizes = Samples.tabulate(rule.grain().isCoarse() ? 1 : rule.bins(), any -> size);
    CalendarEffect effect = new CalendarEffect(rule, 0, 0, new double[][] {sizes}, 0, 1, 0);
    double[] whole = Samples.map(sizes, any -> 1);
    return new RuleEffect(rule, rule, size > 0 ? 1 : -1, whole, List.of(effect), pValue);
  }
}
