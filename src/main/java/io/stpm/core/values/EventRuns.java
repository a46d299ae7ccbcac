package io.stpm.core.values;

import io.stpm.core.Concatenation;
import io.stpm.core.IntSort;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** Runs of ticks on which one series has the same event: 16 bytes a run. */
public record EventRuns(int series, long[] starts, int[] lengths, int[] events) implements Events {
  @Override
  public EventRuns runs() {
    return this;
  }

  public int size() {
    return starts.length;
  }

  @Override
  public long firstTick() {
    return Arrays.stream(starts).min().orElseThrow();
  }

  @Override
  public long endTick() {
    return IntStream.range(0, size()).mapToLong(this::end).max().orElseThrow();
  }

  public long end(int run) {
    return starts[run] + lengths[run];
  }

  /** Builds runs in the order given. */
  public static final class Builder {
    private final int series;
    private final LongArrayList starts;
    private final IntArrayList lengths;
    private final IntArrayList events;

    public Builder(int series, int expected) {
      this.series = series;
      starts = new LongArrayList(expected);
      lengths = new IntArrayList(expected);
      events = new IntArrayList(expected);
    }

    /** Joins a run to the one before if that is of the same event and reaches its start. */
    public void add(long from, long to, int event) {
      int last = starts.size() - 1;
      boolean alike = last >= 0 && events.getInt(last) == event;
      long start = alike ? starts.getLong(last) : 0;
      if (alike && start + lengths.getInt(last) >= from && to - start <= Integer.MAX_VALUE) {
        lengths.set(last, Math.max(lengths.getInt(last), (int) (to - start)));
      } else {
        addApart(from, to, event);
      }
    }

    /** Adds a run that stays one of its own. */
    public void addApart(long from, long to, int event) {
      starts.add(from);
      lengths.add(Math.toIntExact(to - from));
      events.add(event);
    }

    /** Hands over the lists' own arrays, so nothing may be added afterwards. */
    public EventRuns build() {
      starts.trim();
      lengths.trim();
      events.trim();
      return new EventRuns(series, starts.elements(), lengths.elements(), events.elements());
    }
  }

  /**
   * The runs of these pieces of one series, with each event's in the order of time. None may be
   * empty.
   *
   * @param joined whether runs of one event that meet become one; a repeated run always counts once
   */
  public static EventRuns merge(List<EventRuns> pieces, boolean joined) {
    if (pieces.size() == 1 && pieces.get(0).isInOrder(joined)) {
      return pieces.get(0);
    }
    List<EventRuns> sorted =
        pieces.stream().sorted(Comparator.comparingLong(piece -> piece.starts[0])).toList();
    long[] starts = Concatenation.of(sorted, EventRuns::starts);
    int[] lengths = Concatenation.of(sorted, EventRuns::lengths);
    int[] events = Concatenation.of(sorted, EventRuns::events);
    EventRuns all = new EventRuns(pieces.get(0).series, starts, lengths, events);
    int[] order =
        all.isInOrder(false)
            ? IntStream.range(0, all.size()).toArray()
            : IntSort.order(all.size(), all::compareByEvent);
    Builder merged = new Builder(all.series, all.size());
    for (int i = 0; i < order.length; i++) {
      int run = order[i];
      if (joined) {
        merged.add(all.starts[run], all.end(run), all.events[run]);
      } else if (i == 0 || all.compareByEvent(run, order[i - 1]) != 0) {
        merged.addApart(all.starts[run], all.end(run), all.events[run]);
      }
    }
    return merged.build();
  }

  /**
   * Whether each run starts after the one before ends; if {@code maximal}, also whether none merely
   * continues the one before.
   */
  private boolean isInOrder(boolean maximal) {
    boolean inOrder = true;
    for (int run = 1; run < size(); run++) {
      long gap = starts[run] - end(run - 1);
      inOrder &= gap > 0 || (gap == 0 && (!maximal || events[run] != events[run - 1]));
    }
    return inOrder;
  }

  private int compareByEvent(int one, int other) {
    int order = Integer.compare(events[one], events[other]);
    order = order != 0 ? order : Long.compare(starts[one], starts[other]);
    return order != 0 ? order : Integer.compare(lengths[one], lengths[other]);
  }

  /** The parts of the runs that lie in the ticks [from, to). Runs must be in the order of time. */
  public EventRuns clip(long from, long to) {
    int first = firstFrom(from);
    first -= first > 0 && end(first - 1) > from ? 1 : 0;
    int end = Math.max(first, firstFrom(to));
    Builder clipped = new Builder(series, end - first);
    for (int run = first; run < end; run++) {
      clipped.addApart(Math.max(from, starts[run]), Math.min(to, end(run)), events[run]);
    }
    return clipped.build();
  }

  /**
   * Cuts runs, which may be in any order, at the borders of numbered ranges of ticks.
   *
   * @return the runs of each range that has any
   */
  public Map<Long, EventRuns> split(
      LongUnaryOperator rangeOfTick, LongUnaryOperator firstTickOfRange) {
    Map<Long, Builder> builders = new TreeMap<>();
    // Most runs lie in the range of the one before, which spares them the calendar.
    Builder part = null;
    long first = 0;
    long end = 0;
    for (int run = 0; run < size(); run++) {
      for (long from = starts[run]; from < end(run); from = end) {
        if (part == null || from < first || from >= end) {
          long range = rangeOfTick.applyAsLong(from);
          first = firstTickOfRange.applyAsLong(range);
          end = firstTickOfRange.applyAsLong(range + 1);
          part = builders.computeIfAbsent(range, unused -> new Builder(series, 16));
        }
        part.addApart(from, Math.min(end, end(run)), events[run]);
      }
    }
    Map<Long, EventRuns> byRange = new TreeMap<>();
    builders.forEach((range, builder) -> byRange.put(range, builder.build()));
    return byRange;
  }

  /** The first run that starts at this tick or later. */
  private int firstFrom(long tick) {
    int found = Arrays.binarySearch(starts, tick);
    return found < 0 ? ~found : found;
  }

  /**
   * Draws each run out to the next where at most this many ticks lie between. The runs must be in
   * the order of time.
   */
  public EventRuns filled(int longestGap) {
    Builder filled = new Builder(series, size());
    for (int run = 0; run < size(); run++) {
      boolean bridged = run + 1 < size() && starts[run + 1] - end(run) <= longestGap;
      filled.add(starts[run], bridged ? starts[run + 1] : end(run), events[run]);
    }
    return filled.build();
  }
}
