package io.stpm.input.plan;

import io.stpm.core.Concatenation;
import io.stpm.core.IntSort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The distinct stamps of one key or series, ascending, run-length encoded by their gaps, so that
 * regular readings take one run. Only the earliest million count, which is plenty to tell the usual
 * gap.
 *
 * @param repeats how many rows repeat a stamp
 */
record Stamps(long[] firsts, long[] gaps, int[] counts, long repeats) implements Serializable {
  static final Stamps NONE = new Stamps(new long[0], new long[0], new int[0], 0);
  private static final int MOST = 1 << 20;

  static Stamps of(long[] given, long earlierRepeats) {
    long[] stamps = given;
    int distinct = stamps.length;
    if (!IntSort.isStrictlyAscending(given)) {
      stamps = given.clone();
      Arrays.sort(stamps);
      distinct = 0;
      for (long stamp : stamps) {
        if (distinct == 0 || stamp != stamps[distinct - 1]) {
          stamps[distinct++] = stamp;
        }
      }
    }
    LongArrayList firsts = new LongArrayList();
    LongArrayList gaps = new LongArrayList();
    IntArrayList counts = new IntArrayList();
    int size = Math.min(distinct, MOST);
    for (int from = 0, to; from < size; from = to) {
      long gap = from + 1 < size ? stamps[from + 1] - stamps[from] : 0;
      to = from + 1;
      while (to < size && stamps[to] - stamps[to - 1] == gap) {
        to++;
      }
      firsts.add(stamps[from]);
      gaps.add(gap);
      counts.add(to - from);
    }
    long repeats = earlierRepeats + stamps.length - distinct;
    return new Stamps(firsts.toLongArray(), gaps.toLongArray(), counts.toIntArray(), repeats);
  }

  Stamps merge(Stamps other) {
    if (endsBefore(other) || other.endsBefore(this)) {
      return endsBefore(other) ? followedBy(other) : other.followedBy(this);
    }
    return of(Concatenation.of(List.of(all(), other.all())), repeats + other.repeats);
  }

  private boolean endsBefore(Stamps other) {
    int runs = firsts.length;
    return runs == 0 || other.firsts.length == 0 || last(runs - 1) < other.firsts[0];
  }

  private long last(int run) {
    return firsts[run] + (counts[run] - 1) * gaps[run];
  }

  private Stamps followedBy(Stamps later) {
    Stamps counted = Arrays.stream(counts).sum() >= MOST ? NONE : later;
    return new Stamps(
        Concatenation.of(List.of(firsts, counted.firsts)),
        Concatenation.of(List.of(gaps, counted.gaps)),
        Concatenation.of(List.of(counts, counted.counts)),
        repeats + later.repeats);
  }

  private long[] all() {
    long[] all = new long[Math.min(MOST, Arrays.stream(counts).sum())];
    for (int run = 0, at = 0; at < all.length; run++) {
      for (int i = 0; i < counts[run] && at < all.length; i++) {
        all[at++] = firsts[run] + i * gaps[run];
      }
    }
    return all;
  }

  Gaps gaps(boolean hasClock) {
    Map<Long, Long> exact = new HashMap<>();
    Map<Long, Long> steady = new HashMap<>();
    long before = 0;
    for (int run = 0, left = MOST; run < firsts.length && left > 0; left -= counts[run++]) {
      if (run > 0) {
        before = count(firsts[run] - last(run - 1), 1, before, exact, steady);
      }
      if (Math.min(left, counts[run]) > 1) {
        before = count(gaps[run], Math.min(left, counts[run]) - 1L, before, exact, steady);
      }
    }
    return new Gaps(rounded(exact, hasClock), rounded(steady, hasClock), repeats);
  }

  /** Counts a run of one gap, given the gap before the run, and returns the run's gap. */
  private static long count(
      long gap, long times, long before, Map<Long, Long> all, Map<Long, Long> steady) {
    all.merge(gap, times, Long::sum);
    steady.merge(gap, Math.abs(gap - before) <= gap / 5 ? times : times - 1, Long::sum);
    return gap;
  }

  private static Map<Long, Long> rounded(Map<Long, Long> exact, boolean hasClock) {
    Map<Long, Long> rounded = new HashMap<>();
    exact.forEach((gap, n) -> rounded.merge(hasClock ? Gaps.rounded(gap) : gap, n, Long::sum));
    return rounded;
  }
}
