package io.stpm.findings.season;

import static io.stpm.findings.season.ClaimParameters.HOLDING;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.stats.PredictionTest;
import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Holds a usual time against the readings, cycle by cycle. Cycles are parted opposite its longest
 * stretch, so that a winter is one season.
 */
final class CycleContrasts {
  /** Only a stretch of so many readings has an onset to be early or late. */
  private static final int FEWEST_FOR_AN_ONSET = 3;

  private final PhaseIndex index;
  private final Stretches time;
  private final int sign;
  private final double origin;
  private final double[] times;

  CycleContrasts(PhaseIndex index, Stretches time, int sign) {
    this.index = index;
    this.time = time;
    this.sign = sign;
    origin = index.origin(time.oppositeBin());
    times = index.deviations().signal().times();
  }

  private int cycle(double at) {
    return (int) ((at - origin) / time.cycle().length());
  }

  /** By cycle: the mean deviation in some bins less that in others, or NaN with too few of them. */
  private double[] contrasts(boolean[] some, boolean[] others) {
    int cycles = cycle(times[times.length - 1]) + 1;
    double[] contrasts = new double[cycles];
    double[] readings = new double[cycles];
    double[] values = index.deviations().signal().values();
    double[] weights = index.deviations().weights();
    for (int cycle = 0, i = 0; cycle < cycles; cycle++) {
      double end = origin + (cycle + 1) * time.cycle().length();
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
    double least = Samples.roughMedian(readings, cycles) / 2;
    for (int cycle = 0; cycle < cycles; cycle++) {
      contrasts[cycle] = readings[cycle] < least ? Double.NaN : contrasts[cycle];
    }
    return contrasts;
  }

  /** A cycle in which a rare state or amount is absent has readings, but no contrast. */
  private boolean isTooRare(double[] contrasts, boolean[] inside) {
    long known = Arrays.stream(contrasts).filter(one -> !Double.isNaN(one)).count();
    // Every year's season has few cycles, so the second test spares most a pass over the readings.
    return known < HOLDING.fewestIfRare()
        && 2 * known < contrasts.length
        && 2 * known < cyclesWithReadings(inside);
  }

  private long cyclesWithReadings(boolean[] inside) {
    return IntStream.range(0, times.length)
        .filter(i -> index.bins()[i] >= 0 && inside[index.bins()[i]])
        .map(i -> cycle(times[i]))
        .distinct()
        .count();
  }

  /** Empty unless the season holds. */
  Optional<Consistency.Judged> judged() {
    boolean[] inside = time.inside();
    double[] contrasts = contrasts(inside, Stretches.complement(inside));
    if (isTooRare(contrasts, inside)) {
      return Optional.empty();
    }
    double[] starts = new double[contrasts.length];
    Arrays.setAll(starts, cycle -> origin + cycle * time.cycle().length());
    // At the edge of its months a season fades anyway, so a change must last for half of them.
    double inAYear = time.condition().share() * Cycle.YEAR.length() / time.cycle().length();
    int shortest = time.condition().limitsMonths() ? (int) Math.max(3, inAYear / 2) : 2;
    return Consistency.of(starts, contrasts, shortest);
  }

  /**
   * The status with what the onset tells. A season is early if the time just before it stands out
   * as it did not in earlier cycles, and late if its first third falls short.
   */
  Consistency withOnset(Consistency.Judged judged) {
    Consistency whole = judged.consistency();
    boolean missed = whole.status() == Status.MISSED;
    Stretches.Stretch longest = time.longest();
    double readings =
        longest.length() * index.phases().width() / index.deviations().signal().spacing();
    if (whole.hasStopped()
        || readings < FEWEST_FOR_AN_ONSET - 0.1
        || !time.condition().isAlways()) {
      return whole;
    }
    int bins = index.phases().bins();
    int third = (longest.length() + 1) / 3;
    int border = time.oppositeBin();
    int onset = Math.floorMod(longest.first() - border, bins);
    int now = Math.floorMod(index.phases().binAt(times[times.length - 1]) - border, bins) + 1;
    int lead = Math.max(1, onset - third);
    boolean current = now > lead;
    int seen = current ? now : bins;
    boolean[] before = range(border, 0, lead);
    double[] leads = contrasts(range(border, lead, Math.min(onset, seen)), before);
    int latest = leads.length - (current ? 1 : 2);
    boolean over = seen >= onset + longest.length();
    OptionalDouble early = departure(leads, latest, judged, 1);
    if (early.isPresent()) {
      return whole.with(Status.EARLY, early.getAsDouble());
    }
    if (seen <= onset || (over && missed)) {
      return whole;
    }
    double[] onsets = contrasts(range(border, onset, Math.min(onset + third, seen)), before);
    OptionalDouble late = departure(onsets, latest, judged, -1);
    if (late.isPresent()) {
      return whole.with(Status.LATE, late.getAsDouble());
    }
    // A season that is under way cannot have been missed, whatever the one before it did.
    return !over && missed ? whole.with(Status.UNKNOWN, 1) : whole;
  }

  /** The bins from one up to another, counted from a border. */
  private boolean[] range(int border, int from, int to) {
    boolean[] bins = new boolean[index.phases().bins()];
    for (int i = from; i < to; i++) {
      bins[(border + i) % bins.length] = true;
    }
    return bins;
  }

  /** The p-value of one cycle, if it lies beyond the usual spread of those before it, one way. */
  private static OptionalDouble departure(
      double[] contrasts, int cycle, Consistency.Judged judged, int way) {
    if (cycle < 0) {
      return OptionalDouble.empty();
    }
    int since = Math.max(0, cycle - (judged.to() - judged.from()));
    double[] earlier = Samples.sorted(Arrays.copyOfRange(contrasts, since, cycle));
    double departure = contrasts[cycle] - Samples.mean(earlier);
    // With few cycles, the spread is itself unsure, as Student's t allows for.
    double spread = Samples.deviation(earlier) * (1 + 3.0 / earlier.length);
    double least = Math.max(HOLDING.shift() * judged.contrast(), HOLDING.clear() * spread);
    return earlier.length >= 3 && way * departure > least
        ? OptionalDouble.of(PredictionTest.pValue(earlier, contrasts[cycle]))
        : OptionalDouble.empty();
  }
}
