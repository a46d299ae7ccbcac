package io.stpm.result.watch;

import io.stpm.findings.SeriesTests;
import io.stpm.findings.TestedSeason;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.stats.Samples;
import io.stpm.result.watch.LevelFilter.State;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/**
 * One subject's history, as the filter has scored it.
 *
 * @param last the reading of the last slot; NaN if it has none
 */
record Past(Modelled<SeriesTests> fit, Smoothing smoothing, LevelFilter readings, double last) {
  static Past of(Modelled<SeriesTests> fit, Slots slots) {
    Bookkeeping kept = fit.model().bookkeeping();
    Signal read = fit.track().signal();
    Signal all = kept.amounts(read, slots.step() / (double) slots.width());
    double[] amounts = slots.spread(all.between(kept.opens(), kept.incomplete()));
    Expectation calendar = Expectation.of(fit.model(), slots.times());
    double level = fit.model().level().values()[0];
    Smoothing smoothing = Smoothing.of(calendar, amounts, level, slots.lasting());
    State first = new State(level, 1, smoothing.spread(), smoothing.memory());
    LevelFilter readings = new LevelFilter(calendar, amounts, smoothing, first, slots.lasting());
    boolean reachesEnd = read.times()[read.size() - 1] == slots.time(slots.count() - 1);
    return new Past(
        fit, smoothing, readings, reachesEnd ? read.values()[read.size() - 1] : Double.NaN);
  }

  /**
   * What a result stores of the subject, given its own stretches and the seasons that it is claimed
   * to have.
   */
  Monitor monitor(List<Stretch> own, List<TestedSeason> claims, boolean zeros, Slots slots) {
    SeriesModel model = fit.model().latest();
    State state = readings.before(slots.firstKept());
    double[] latest = Arrays.copyOfRange(readings.values, slots.firstKept(), slots.count());
    Rarity rarity = Rarity.of(own, slots.count() - Samples.count(readings.values, Double.NaN));
    // A total is 0 where it has no row. That tells of a silence only if it has never been 0.
    boolean mayBeZero = zeros && ArrayUtils.contains(readings.values, 0.0);
    int silence = mayBeZero ? Integer.MAX_VALUE : Monitor.silence(readings.values);
    List<SeasonOnset> onsets =
        claims.stream().flatMap(claim -> SeasonOnset.of(claim, readings, slots)).toList();

    return new Monitor(
        fit.subject(), model, zeros, smoothing, state, latest, last, rarity, silence, onsets);
  }
}
