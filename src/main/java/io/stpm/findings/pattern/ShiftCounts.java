package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.EXCESS;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Concatenation;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.selection.Excess;
import io.stpm.model.stats.QuasiBinomial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where one pattern begins in some pieces of the database, as it is and with each series moved.
 *
 * @param onsets granules, in no order
 * @param ticks for how long all its series have readings
 * @param moved for each kind of shift in turn, one for each of its events
 */
@DefaultSerializer(RecordSerializer.class)
record ShiftCounts(int[] onsets, long ticks, List<Moved> moved) implements Serializable {
  /** The same, summed over the shifts of one kind. */
  record Moved(int[] onsets, long ticks) implements Serializable {}

  ShiftCounts merge(ShiftCounts other) {
    return new ShiftCounts(
        both(onsets, other.onsets),
        ticks + other.ticks,
        IntStream.range(0, moved.size())
            .mapToObj(
                i ->
                    new Moved(
                        both(moved.get(i).onsets, other.moved.get(i).onsets),
                        moved.get(i).ticks + other.moved.get(i).ticks))
            .toList());
  }

  private static int[] both(int[] some, int[] others) {
    return Concatenation.ofInts(List.of(some, others));
  }

  /** How many times the data's length the shifts add up to. */
  private double exposure(Moved some) {
    return (double) some.ticks / (double) ticks;
  }

  private double expected(Moved some) {
    return some.onsets.length / exposure(some);
  }

  /** Empty unless each of so many events earns its place. */
  Optional<Excess> excess(int events, Shifts shifts) {
    List<Moved> byWeeks = moved.subList(0, events);
    if (!moved.stream()
        .limit((long) events * shifts.needed())
        .allMatch(some -> exposure(some) >= EXCESS.leastExposure())) {
      return Optional.empty();
    }
    Moved most =
        moved.stream()
            .filter(some -> exposure(some) >= EXCESS.leastExposure())
            .max(Comparator.comparingDouble(this::expected))
            .orElseThrow();
    if (onsets.length < Math.max(EXCESS.fewest(), EXCESS.ratio() * expected(most))) {
      return Optional.empty();
    }
    // All must pass, so the largest p-value is that of the whole (Berger, 1982).
    double pValue =
        byWeeks.stream().mapToDouble(some -> pValue(some, shifts.cluster())).max().orElseThrow();
    return Optional.of(new Excess(onsets, most.onsets, exposure(most), pValue))
        .filter(excess -> pValue <= EXCESS.pValue());
  }

  /** With no tie, an occurrence is as likely to be of the data as it is as of any one shift. */
  private double pValue(Moved some, int cluster) {
    int[] all = both(onsets, some.onsets);
    int[] own = new int[Arrays.stream(all).max().orElseThrow() / cluster + 1];
    int[] trials = new int[own.length];
    for (int i = 0; i < all.length; i++) {
      own[all[i] / cluster] += i < onsets.length ? 1 : 0;
      trials[all[i] / cluster]++;
    }
    return QuasiBinomial.pValue(own, trials, 1 / (1 + exposure(some)));
  }
}
