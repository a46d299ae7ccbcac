package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.CLEAR_DEVIATIONS;
import static io.stpm.findings.ClaimParameters.FEWEST_CYCLES_IF_RARE;
import static io.stpm.findings.ClaimParameters.HOLDING_CONTRAST;
import static io.stpm.findings.ClaimParameters.ONSET_SHIFT;

import io.stpm.findings.Consistency.Status;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.Deviations;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.PredictionTest;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Compares a usual time with the readings, cycle by cycle. Cycles are parted opposite the longest
 * stretch, so that a winter is one season.
 *
 * @param sign 1 for a season of high values, and -1 for one of low values
 */
record CycleContrasts(PhaseIndex index, Stretches time, int sign) {
  /** Only a stretch of this many readings has an onset that can be early or late. */
  private static final int FEWEST_FOR_AN_ONSET = 3;

  /** The season's record over the cycles, with its status; empty unless the season holds. */
  Optional<Consistency> consistency() {
    boolean[] inside = time.inside();
    double[] starts = index.cycleStarts(time.oppositeBin(), 1);
    double[] deviations = index.signal().values();
    double[] contrasts = contrasts(starts, inside, Stretches.complement(inside), deviations);
    if (isTooRare(starts, contrasts, inside)) {
      return Optional.empty();
    }
    // At the edge of its months a season fades anyway, so a change must last for half of them.
    double inAYear = time.condition().share() * Cycle.YEAR.length() / time.cycle().length();
    int shortest = time.condition().limitsMonths() ? (int) Math.max(3, inAYear / 2) : 2;
    return Consistency.of(starts, contrasts, shortest).map(judged -> withOnset(starts, judged));
  }

  /**
   * The contrast of each cycle: its mean value in some bins less that in others. It is NaN where
   * the first bins have under half their usual number of readings.
   */
  private double[] contrasts(double[] starts, boolean[] some, boolean[] others, double[] values) {
    double[] contrasts = new double[starts.length];
    double[] readings = new double[starts.length];
    double[] times = index.signal().times();
    double[] weights = index.deviations().weights();
    for (int cycle = 0, i = 0; cycle < starts.length; cycle++) {
      double end = starts[0] + (cycle + 1) * time.cycle().length();
      double sum = 0;
      double total = 0;
      double otherSum = 0;
      double otherTotal = 0;
      for (; i < times.length && times[i] < end; i++) {
        int bin = index.bins()[i];
        if (bin >= 0 && some[bin]) {
          sum += weights[i] * values[i];
          total += weights[i];
          readings[cycle]++;
        } else if (bin >= 0 && others[bin]) {
          otherSum += weights[i] * values[i];
          otherTotal += weights[i];
        }
      }
      contrasts[cycle] = sign * (sum / total - otherSum / otherTotal);
      readings[cycle] = readings[cycle] == 0 ? Double.NaN : readings[cycle];
    }
    double least = Samples.roughMedian(readings, starts.length) / 2;
    Arrays.setAll(contrasts, cycle -> readings[cycle] < least ? Double.NaN : contrasts[cycle]);
    return contrasts;
  }

  /**
   * Whether too few of the cycles with readings have a contrast. A cycle from which a rare state or
   * amount is absent has readings, but no contrast.
   */
  private boolean isTooRare(double[] starts, double[] contrasts, boolean[] inside) {
    int known = contrasts.length - Samples.count(contrasts, Double.NaN);
    IntStream withReadings =
        IntStream.range(0, index.bins().length)
            .filter(i -> index.bins()[i] >= 0 && inside[index.bins()[i]])
            .map(i -> (int) ((index.signal().times()[i] - starts[0]) / time.cycle().length()));
    // Every yearly season has few cycles, so the second test spares most a pass over the readings.
    return known < FEWEST_CYCLES_IF_RARE
        && 2 * known < contrasts.length
        && 2L * known < withReadings.distinct().count();
  }

  /**
   * Refines the status by the latest onset. A season is early if the time just before it stands out
   * as it did not in earlier cycles, and late if its first third falls short.
   */
  private Consistency withOnset(double[] starts, Consistency.Judged judged) {
    Consistency whole = judged.consistency();
    if (whole.status() == Status.MISSED && roseAsUsual(starts)) {
      whole = whole.with(Status.UNKNOWN, 1);
    }
    double[] deviations = index.signal().values();
    Stretch longest = time.longest();
    double readings = longest.length() * index.phases().width() / index.signal().spacing();
    boolean tooShort = readings < FEWEST_FOR_AN_ONSET - 0.1;
    if (whole.hasStopped() || tooShort || !time.condition().isAlways()) {
      return whole;
    }
    int third = (longest.length() + 1) / 3;
    int onset = place(longest.first());
    int now = place(index.phases().binAt(index.signal().times()[index.bins().length - 1])) + 1;
    int lead = Math.max(1, onset - third);
    // Until the data reaches the lead-in of this cycle, the latest onset is the last cycle's.
    int seen = now > lead ? now : index.phases().bins();
    int latest = starts.length - (now > lead ? 1 : 2);
    double[] leads =
        contrasts(starts, range(lead, Math.min(onset, seen)), range(0, lead), deviations);
    Optional<Consistency> early = departure(leads, latest, judged, Status.EARLY);
    boolean missed = whole.status() == Status.MISSED;
    if (early.isPresent() || seen <= onset || (missed && seen >= onset + longest.length())) {
      return early.orElse(whole);
    }
    boolean[] firstThird = range(onset, Math.min(onset + third, seen));
    double[] openings = contrasts(starts, firstThird, range(0, lead), deviations);
    // A season that is under way cannot have been missed, whatever the one before it did.
    Consistency otherwise = missed ? whole.with(Status.UNKNOWN, 1) : whole;
    return departure(openings, latest, judged, Status.LATE).orElse(otherwise);
  }

  /**
   * Whether the latest season rose from the time before it, in the readings themselves. It was then
   * not missed, whatever came after it to raise the baseline.
   */
  private boolean roseAsUsual(double[] starts) {
    Deviations all = index.deviations();
    double[] readings =
        Samples.tabulate(index.bins().length, i -> all.reading(i, all.signal().values()[i]));
    boolean[] before = range(0, place(time.longest().first()));
    double[] rises =
        Signal.ofKnown(starts, contrasts(starts, time.inside(), before, readings)).values();
    return rises.length > 1
        && rises[rises.length - 1] > HOLDING_CONTRAST * Math.abs(Samples.median(rises));
  }

  /** The place of a bin, counted from where cycles are parted. */
  private int place(int bin) {
    return Math.floorMod(bin - time.oppositeBin(), index.phases().bins());
  }

  /** The mask of the bins from one place up to another. */
  private boolean[] range(int from, int to) {
    boolean[] bins = new boolean[index.phases().bins()];
    Bins.fill(bins, new Stretch(time.oppositeBin() + from, to - from), true);
    return bins;
  }

  /**
   * The season as early or as late, if one cycle's contrast lies above, or below, the usual spread
   * of the cycles before it.
   */
  private static Optional<Consistency> departure(
      double[] contrasts, int cycle, Consistency.Judged judged, Status status) {
    if (cycle < 0) {
      return Optional.empty();
    }
    int since = Math.max(0, cycle - judged.cycles());
    double[] earlier = Samples.sorted(Arrays.copyOfRange(contrasts, since, cycle));
    double departure = contrasts[cycle] - Samples.mean(earlier);
    // With few cycles, the spread is itself unsure, as Student's t allows for.
    double spread = Samples.deviation(earlier) * (1 + 3.0 / earlier.length);
    double least = Math.max(ONSET_SHIFT * judged.contrast(), CLEAR_DEVIATIONS * spread);
    return earlier.length >= 3 && (status == Status.EARLY ? departure : -departure) > least
        ? Optional.of(
            judged.consistency().with(status, PredictionTest.pValue(earlier, contrasts[cycle])))
        : Optional.empty();
  }
}
