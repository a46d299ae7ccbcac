package io.stpm.model.fit;

import static io.stpm.model.stats.Periodogram.FEWEST_CYCLES;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.stats.Periodogram;
import io.stpm.model.stats.Periodogram.Peak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The periods of a signal that are worth a refit of its model. They are peaks of its periodogram
 * that the calendar's effects leave, or that those could only have mimicked, since no other
 * frequency nearby has such power.
 */
final class PeriodCandidates {
  /** A period, with the p-value of so high a peak anywhere. */
  record Candidate(Cycle cycle, double pValue) {}

  /** A shape that changes through the year spreads its lines by this many cycles a year. */
  private static final double SIDE_BAND = 4;

  /** A year with up to this many peaks is told as a year. */
  private static final int PEAKS_OF_A_YEAR = 4;

  /** The largest p-value of a peak, allowing for all frequencies. */
  private static final double ALPHA = 0.05;

  /** Periods of fewer steps are mostly aliases, such as that of weekdays in monthly sums. */
  private static final int FEWEST_STEPS = 4;

  /** The most steps in a periodogram, which bounds its cost. The latest are taken. */
  private static final int MOST_STEPS = 1 << 16;

  /** The ratio of powers by which one peak dominates another: twice the amplitude. */
  private static final double DOMINANCE = 4;

  /** The highest harmonic that is led back to its cycle. The seventh is a day in a week. */
  private static final int MOST_HARMONIC = 6;

  /** The most candidates, which bounds the cost of the refits. */
  private static final int MOST_TRIALS = 3;

  private final boolean hasClock;
  private final List<Cycle> explained;
  private final double step;
  private final double[] grid;
  private final Periodogram periodogram;
  private final double resolution;

  private PeriodCandidates(Remainder readings, boolean hasClock, List<Cycle> explained) {
    this.explained = explained;
    Signal signal = readings.signal();
    this.hasClock = hasClock;
    // Months are uneven, so their usual spacing is not their mean.
    double last = signal.lastTime();
    double steps = Math.rint((last - signal.times()[0]) / signal.spacing());
    boolean even = Math.abs(steps + 1 - signal.size()) < 0.02 * steps && signal.spacing() > 7;
    step = even ? (last - signal.times()[0]) / (signal.size() - 1) : signal.spacing();
    grid = new double[(int) Math.min(MOST_STEPS, even ? signal.size() : steps + 1)];
    for (int i = 0; i < grid.length; i++) {
      grid[i] = last - (grid.length - 1 - i) * step;
    }
    periodogram = periodogram(readings);
    resolution = periodogram.resolution();
  }

  /**
   * The candidates up to a longest period, the strongest first. The model's residuals are asked for
   * only if there is a peak.
   *
   * @param explained the cycles whose first harmonics are no candidates
   */
  static List<Candidate> in(
      Remainder readings,
      Supplier<Remainder> residuals,
      double longest,
      boolean hasClock,
      List<Cycle> explained) {
    return readings.signal().size() < 6 * FEWEST_STEPS
        ? List.of()
        : new PeriodCandidates(readings, hasClock, explained).candidates(residuals, longest);
  }

  /**
   * The periodogram on the even grid. Gaps are bridged by straight lines, and a spike counts by its
   * weight.
   */
  private Periodogram periodogram(Remainder rest) {
    double[] tamed = rest.signal().values().clone();
    for (int i = 1; i < tamed.length; i++) {
      if (rest.weights()[i] < 1) {
        tamed[i] = tamed[i - 1] + rest.weights()[i] * (tamed[i] - tamed[i - 1]);
      }
    }
    return new Periodogram(rest.signal().with(tamed).interpolated(grid));
  }

  private List<Candidate> candidates(Supplier<Remainder> residuals, double longest) {
    List<Peak> peaks = new ArrayList<>(periodogram.peaks(ALPHA));
    peaks.removeIf(peak -> !isPeriod(peak, longest));

    if (peaks.stream().noneMatch(this::isSlow)) {
      return List.of();
    }
    Periodogram left = periodogram(residuals.get());
    peaks.removeIf(peak -> isExplained(peak, left));
    peaks.sort(Comparator.comparingDouble(peak -> -peak.power()));
    List<Candidate> candidates = new ArrayList<>();
    while (candidates.size() < MOST_TRIALS && peaks.stream().anyMatch(this::isSlow)) {
      Peak strongest = peaks.stream().filter(this::isSlow).findFirst().orElseThrow();
      double fundamental = fundamental(strongest, peaks, longest);
      candidates.add(new Candidate(cycle(steps(fundamental) * step), strongest.pValue()));
      peaks.removeIf(peak -> isMultiple(peak.frequency(), fundamental, resolution));
    }
    return candidates;
  }

  private boolean isSlow(Peak peak) {
    double steps = steps(peak.frequency());
    return steps >= FEWEST_STEPS || steps == 3;
  }

  /**
   * The frequency of the cycle of which a peak is a harmonic: the highest that has the most peaks
   * among its first harmonics. It need not be a peak itself, as the pitch of a bell is not.
   */
  private double fundamental(Peak peak, List<Peak> peaks, double longest) {
    double best = peak.frequency();
    long most = 0;
    for (int harmonic = 1; harmonic <= MOST_HARMONIC; harmonic++) {
      double frequency = peak.frequency() / harmonic;
      double highest = frequency * (MOST_HARMONIC + 0.5);
      DoublePredicate isOfPeak = one -> isMultiple(one, peak.frequency(), resolution);
      DoublePredicate isOwn = one -> one <= highest && isMultiple(one, frequency, resolution / 2);
      long count = peaks.stream().mapToDouble(Peak::frequency).filter(isOfPeak.or(isOwn)).count();
      boolean seen = frequency >= FEWEST_CYCLES * resolution && step / frequency <= longest;
      if (count > most && (harmonic == 1 || (seen && !isOfCalendar(frequency)))) {
        best = frequency;
        most = count;
      }
    }
    return best;
  }

  private static boolean isMultiple(double frequency, double of, double tolerance) {
    return Math.abs(frequency - Math.max(1, Math.rint(frequency / of)) * of) < tolerance;
  }

  /** Whether a peak is no side band of a higher peak, and none of the calendar's own cycles. */
  private boolean isPeriod(Peak peak, double longest) {
    double year = step / Cycle.YEAR.length();
    double band =
        3 * resolution + (hasClock && peak.frequency() > 36 * year ? SIDE_BAND * year : 0);
    return steps(peak.frequency()) * step <= longest
        && periodogram.highestNear(peak.frequency(), band) <= peak.power()
        && !isOfCalendar(peak.frequency());
  }

  private boolean isOfCalendar(double frequency) {
    for (Cycle cycle : explained) {
      double own = step / cycle.length();
      // Ramadan is a twelfth of the lunar year, and the week's seventh harmonic is the day.
      double highest = own * (cycle.equals(Cycle.WEEK) ? MOST_HARMONIC + 0.5 : 2 * MOST_HARMONIC);
      if (frequency < highest && isMultiple(frequency, own, 2 * resolution)) {
        return true;
      }
    }
    double year = step / Cycle.YEAR.length();
    DoubleStream cycles = Cycle.CALENDAR.stream().limit(4).mapToDouble(one -> step / one.length());
    DoubleStream ofYear = IntStream.rangeClosed(1, PEAKS_OF_A_YEAR).mapToDouble(i -> i * year);
    DoublePredicate isOwn =
        own -> Math.abs(own - frequency) < Math.max(resolution / 2, Cycle.TOLERANCE * own);
    return hasClock && (cycles.anyMatch(isOwn) || ofYear.anyMatch(isOwn));
  }

  /** Whether the calendar explains a peak: the residuals lack it, and it dominates no octave. */
  private boolean isExplained(Peak peak, Periodogram left) {
    double lobe = 3 * resolution;
    double own = peak.frequency();
    double below = periodogram.highestNear(0.75 * own - lobe, 0.25 * own);
    double above = periodogram.highestNear(1.5 * own, 0.5 * own - lobe);
    boolean dominates = peak.power() > DOMINANCE * Math.max(below, above);
    return !dominates && DOMINANCE * left.highestNear(own, 0) <= peak.power();
  }

  /** A frequency's period in steps. It is a whole number if the data cannot tell it from one. */
  private double steps(double frequency) {
    double whole = Math.rint(1 / frequency);
    return Math.abs(1 / whole - frequency) < resolution / 8 ? whole : 1 / frequency;
  }

  private Cycle cycle(double length) {
    // Times hold days since 1970, so their differences are exact to no more than a millisecond.
    return hasClock ? Cycle.ofDays(Math.rint(length * 864e5) / 864e5) : Cycle.ofTicks(length);
  }
}
