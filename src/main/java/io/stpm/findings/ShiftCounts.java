package io.stpm.findings;

import static io.stpm.findings.PatternParameters.EXCESS_P_VALUE;
import static io.stpm.findings.PatternParameters.EXCESS_RATIO;
import static io.stpm.findings.PatternParameters.FEWEST_ONSETS;
import static io.stpm.findings.PatternParameters.LEAST_EXPOSURE;

import io.stpm.findings.PatternFinding.Excess;
import io.stpm.model.stats.QuasiBinomial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Where one pattern begins in some pieces of the database, as it is and with each series shifted.
 *
 * @param actual the onsets in the data as it is
 * @param shifted for each kind of shift in turn, the onsets with each of the pattern's events
 *     shifted, summed over the shifts of that kind
 */
record ShiftCounts(Onsets actual, List<Onsets> shifted) implements Serializable {
  /**
   * The onsets of a pattern, and the time in which they could have come.
   *
   * @param granules those in which the pattern begins, in no order
   * @param ticks for how long all its series have readings
   */
  record Onsets(int[] granules, long ticks) implements Serializable {
    Onsets plus(Onsets other) {
      return new Onsets(ArrayUtils.addAll(granules, other.granules), ticks + other.ticks);
    }
  }

  /** The counts of this piece and another together. */
  ShiftCounts merge(ShiftCounts other) {
    List<Onsets> both = new ArrayList<>();
    for (int i = 0; i < shifted.size(); i++) {
      both.add(shifted.get(i).plus(other.shifted.get(i)));
    }
    return new ShiftCounts(actual.plus(other.actual), both);
  }

  /** These counts with those of a further kind of shift. */
  ShiftCounts and(List<Onsets> kind) {
    return new ShiftCounts(actual, Stream.concat(shifted.stream(), kind.stream()).toList());
  }

  /** How many times the data's length some shifts add up to. */
  private double exposure(Onsets some) {
    return (double) some.ticks / (double) actual.ticks;
  }

  private double expected(Onsets some) {
    return some.granules.length / exposure(some);
  }

  /**
   * The shifted onsets that explain most of a pattern with this many events. Empty if they explain
   * too much, or if a kind of shift that is needed leaves too little of the data.
   */
  Optional<Onsets> beaten(int events, Shifts shifts) {
    Predicate<Onsets> tells = some -> exposure(some) >= LEAST_EXPOSURE;
    boolean enough = shifted.stream().limit((long) events * shifts.needed()).allMatch(tells);
    int seen = actual.granules.length;
    return shifted.stream()
        .filter(tells)
        .max(Comparator.comparingDouble(this::expected))
        .filter(most -> enough && seen >= Math.max(FEWEST_ONSETS, EXCESS_RATIO * expected(most)));
  }

  /**
   * The excess of a pattern with this many events; empty unless each event earns its place. The
   * p-value comes from the first kind of shift alone. All events must pass, so it is the largest of
   * theirs (an intersection-union test; Berger, 1982).
   */
  Optional<Excess> excess(int events, Shifts shifts) {
    Onsets most = beaten(events, shifts).orElse(null);
    if (most == null) {
      return Optional.empty();
    }
    double pValue = 0;
    for (Onsets some : shifted.subList(0, events)) {
      pValue = Math.max(pValue, pValue(some, shifts.cluster()));
    }
    int[] onsets = actual.granules;
    Excess excess =
        new Excess(onsets, most.granules, exposure(most), pValue, onsets.length, expected(most));
    return pValue <= EXCESS_P_VALUE ? Optional.of(excess) : Optional.empty();
  }

  /**
   * A quasi-binomial test over clusters of granules. With no tie between the series, an onset is as
   * likely to be of the actual data as of any one shift.
   */
  private double pValue(Onsets some, int cluster) {
    int[] all = actual.plus(some).granules;
    int[] own = new int[Arrays.stream(all).max().orElseThrow() / cluster + 1];
    int[] trials = new int[own.length];
    for (int i = 0; i < all.length; i++) {
      own[all[i] / cluster] += i < actual.granules.length ? 1 : 0;
      trials[all[i] / cluster]++;
    }
    return QuasiBinomial.pValue(own, trials, 1 / (1 + exposure(some)));
  }
}
