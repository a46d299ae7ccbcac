package io.stpm.model.fit;

import static io.stpm.model.fit.DayRuleSearch.ALPHA;
import static io.stpm.model.stats.Samples.deviation;
import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.mean;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.AnchorCatalog.Run;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Grain;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the holidays that no search of single days can see: those in weekly or monthly data, and
 * long ones such as Ramadan. Each is a regressor, the share of a tick's days that are the
 * holiday's, as in official seasonal adjustment (Findley and others, 1998). They are taken by
 * forward selection.
 */
final class HolidayRegression {
  /** A regressor of which the time of year leaves a smaller share is a fixed date's. */
  private static final double LEAST_LEFT = 0.05;

  /**
   * The z-score, before the time of year is taken out of a regressor, below which it is hopeless.
   */
  private static final double HOPELESS = 1.2;

  /** The t statistic from which a long holiday is tried. In three years, one series in 6 has it. */
  private static final double PROMISING = 2;

  private static final int FORTNIGHT = 14;

  /**
   * The most regressors that are tested. It bounds the cost, at about the holidays of a country.
   */
  private static final int MOST_TRIALS = 12;

  private HolidayRegression() {}

  /**
   * Whether a long holiday differs enough from the fortnights beside it to be worth a regression.
   */
  static boolean isPromising(Run run, Remainder days) {
    DayRule rule = run.rule();
    double[] contrasts = new double[run.days().length];
    for (int i = 0; i < contrasts.length; i++) {
      double first = rule.anchor().plus(run.days()[i], rule.first());
      double end = rule.anchor().through(run.days()[i], rule.last()) + 1;
      double[] borders = {first - FORTNIGHT, first, end, end + FORTNIGHT};
      double[] means = days.meansBetween(borders);
      contrasts[i] = means[1] - (means[0] + means[2]) / 2;
    }
    double[] known = Samples.sorted(contrasts);
    double least = PROMISING * deviation(known) / Math.sqrt(known.length);
    return known.length > 1 && Math.abs(mean(known)) > least;
  }

  /** The layer of the holidays that make a difference; empty also if the year is not covered. */
  static Optional<Layer> of(Remainder rest, List<Run> runs) {
    Signal signal = rest.signal();
    List<Run> candidates = new ArrayList<>();
    for (Grain grain : Grain.of(signal.times()[0], signal.step())) {
      runs.forEach(run -> candidates.add(new Run(run.rule().in(grain), run.days())));
    }
    return ProfileFit.phases(Cycle.YEAR, signal)
        .map(year -> layer(YearlyDeviations.of(rest).deviations(), year, candidates))
        .filter(layer -> !layer.component().isEmpty());
  }

  private static Layer layer(Deviations deviations, PhaseBins year, List<Run> candidates) {
    // The holidays themselves have half of the error rate, and all runs around them the rest.
    long plain = candidates.stream().filter(one -> isPlain(one.rule())).count();
    long around = candidates.size() - plain;
    SeasonFilter filter = SeasonFilter.of(deviations, year);
    Signal values = deviations.signal();
    List<RuleEffect> rules = new ArrayList<>();
    List<Deviations> beforeRules = new ArrayList<>();
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      HolidayRegressor best = next(candidates, values, filter).orElse(null);
      if (best == null || Math.abs(best.slope()) <= deviations.rounding()) {
        break;
      }
      double tried = 2.0 * (isPlain(best.rule()) ? plain : around);
      if (tried * best.pValue(false) > ALPHA) {
        break;
      }
      candidates.removeIf(one -> overlap(one.rule(), best.rule()));
      double ofSlope = tried * best.pValue(true);
      double ofRanks = best.rankPValue();
      if (ofSlope <= ALPHA && ofRanks <= DayRuleSearch.PROMISING && best.standsOutFromFlanks()) {
        beforeRules.add(deviations.with(best.offSeason().values()));
        double pValue = Math.min(1, Math.max(ofSlope, tried * ofRanks));
        rules.add(best.effect(deviations.relative(), pValue));
        values = values.with(best.without());
      }
    }
    Component holidays = new Component(deviations.relative(), List.of(), rules);
    return new Layer(holidays, List.of(), beforeRules);
  }

  /** Whether a run is a holiday itself, and not some days around one. */
  private static boolean isPlain(DayRule rule) {
    return rule.first() == 0 || rule.in(Grain.DAYS).equals(DayRule.RAMADAN);
  }

  private static boolean overlap(DayRule one, DayRule other) {
    return one.anchor().equals(other.anchor())
        && one.first() <= other.last()
        && other.first() <= one.last();
  }

  /**
   * The likeliest holiday. One that lasts some ticks looks like persistence until it is taken out,
   * so its runs are then tried again.
   */
  private static Optional<HolidayRegressor> next(
      List<Run> candidates, Signal values, SeasonFilter filter) {
    Optional<HolidayRegressor> first =
        best(candidates, values, filter.persistentAs(values.values()));
    if (first.isEmpty()) {
      return first;
    }
    Anchor anchor = first.get().rule().anchor();
    List<Run> own = candidates.stream().filter(one -> one.rule().anchor().equals(anchor)).toList();
    return best(own, values, filter.persistentAs(first.get().without()));
  }

  /** The regressor that explains most; of equal ones, the first. */
  private static Optional<HolidayRegressor> best(
      List<Run> candidates, Signal values, SeasonFilter filter) {
    double[] response = filter.apply(values.values());
    double noise = Math.sqrt(dot(response, response) / StatUtils.sum(filter.counted()));
    HolidayRegressor best = null;
    for (Run run : candidates) {
      double[] shares = run.rule().sharesOf(values.times(), run.days());
      double[] white = filter.whitened(shares);
      double squares = dot(white, white);
      if (Math.abs(dot(white, response)) > HOPELESS * noise * Math.sqrt(squares)) {
        double[] left = filter.apply(shares);
        double slope = dot(left, response) / dot(left, left);
        HolidayRegressor own =
            new HolidayRegressor(run.rule(), values, filter, shares, left, slope);
        if (dot(left, left) > LEAST_LEFT * squares
            && (best == null || own.explained() > best.explained() * (1 + Residuals.ROUNDING))) {
          best = own;
        }
      }
    }
    return Optional.ofNullable(best);
  }
}
