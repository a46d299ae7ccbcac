package io.stpm.mining.kernel;

import io.stpm.core.Concatenation;
import io.stpm.core.Counts;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.EventTicks;
import io.stpm.core.values.Events;
import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.model.series.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Cuts events at the borders of granules, into one piece of the sequence database. It needs twice
 * the piece's memory, and 10 bytes for each instance of one series.
 */
public final class SequencesBuilder {
  private final Scope scope;
  private final int firstGranule;
  private final long[] borders;
  private final long[] origin;
  private final SlotKeys slots;
  private final int[] firstInstance;
  private final List<char[]> granules = new ArrayList<>();
  private final List<int[]> keys = new ArrayList<>();

  /** The instances of one series in the order of time; events count from the scope's first. */
  private int[] eventOf = new int[0];

  private char[] granuleOf = new char[0];
  private int[] keyOf = new int[0];

  private SequencesBuilder(Scope scope, int firstGranule, long[] borders) {
    this.scope = scope;
    this.firstGranule = firstGranule;
    this.borders = borders;
    origin = Arrays.copyOf(borders, borders.length - 1);
    LongStream lengths =
        IntStream.range(0, origin.length).mapToLong(i -> borders[i + 1] - borders[i]);
    slots = new SlotKeys(lengths.max().orElseThrow());
    firstInstance = new int[scope.events() + 1];
  }

  /**
   * Builds the piece that holds the instances of these series.
   *
   * @param borders the first tick of each of up to 65,536 granules, and at last the tick after them
   * @param series ascending and within those borders, each event's runs in the order of time
   */
  public static Sequences build(
      Scope scope, int firstGranule, long[] borders, List<? extends Events> series) {
    SequencesBuilder builder = new SequencesBuilder(scope, firstGranule, borders);
    if (builder.slots.haveTable()) {
      for (Events one : series) {
        builder.sortByEvent(
            one instanceof EventTicks ticks ? builder.cut(ticks) : builder.cut(one.runs()));
      }
    } else {
      List<EventRuns> runs = series.stream().map(Events::runs).toList();
      builder.countFromFirstInstances(runs);
      runs.forEach(one -> builder.sortByEvent(builder.cut(one)));
    }
    Counts.accumulate(builder.firstInstance);
    int[] keys = Concatenation.of(builder.keys);
    Slots slots = builder.slots.number(keys);
    char[] granules = Concatenation.of(builder.granules);
    return new Sequences(
        scope, firstGranule, builder.origin, slots, builder.firstInstance, granules, keys);
  }

  /**
   * Makes each granule's first instance its origin, so that long granules whose sequences have one
   * shape share their slots.
   */
  private void countFromFirstInstances(List<EventRuns> series) {
    Arrays.fill(origin, Long.MAX_VALUE);
    for (EventRuns runs : series) {
      for (int run = 0, granule = 0; run < runs.size(); run++) {
        for (long start = runs.starts()[run]; start < runs.end(run); start = borders[granule + 1]) {
          granule = granuleAt(start, granule);
          origin[granule] = Math.min(origin[granule], start);
        }
      }
    }
  }

  /**
   * Cuts dense events into instances, and returns their number. An entry is written at every tick,
   * and only the last tick of an instance moves on, since a branch could not be predicted.
   */
  private int cut(EventTicks ticks) {
    char[] codes = ticks.codes();
    reserve(codes.length + 1);
    int shift = ticks.firstEvent() - scope.firstEvent() - 1;
    int count = 0;
    for (int tick = 0, granule = 0; tick < codes.length; ) {
      granule = granuleAt(ticks.firstTick() + tick, granule);
      int zero = (int) (origin[granule] - ticks.firstTick());
      int end = (int) Math.min(codes.length, borders[granule + 1] - ticks.firstTick());
      for (int start = tick; tick < end; ) {
        int code = codes[tick++];
        int ends = tick == end ? 1 : -(code ^ codes[tick]) >>> 31;
        eventOf[count] = code + shift;
        granuleOf[count] = (char) granule;
        keyOf[count] = slots.cell(start - zero, tick - zero);
        count += ends & (-code >>> 31);
        start += -ends & (tick - start);
      }
    }
    return count;
  }

  private int cut(EventRuns runs) {
    int count = 0;
    for (int run = 0, granule = 0; run < runs.size(); run++) {
      for (long start = runs.starts()[run]; start < runs.end(run); start = borders[granule + 1]) {
        granule = granuleAt(start, granule);
        reserve(count + 1);
        eventOf[count] = runs.events()[run] - scope.firstEvent();
        granuleOf[count] = (char) granule;
        long end = Math.min(runs.end(run), borders[granule + 1]) - origin[granule];
        keyOf[count++] = slots.key((int) (start - origin[granule]), ticks(end, granule));
      }
    }
    return count;
  }

  private void sortByEvent(int count) {
    int lowest = scope.events();
    int highest = 0;
    for (int i = 0; i < count; i++) {
      firstInstance[eventOf[i] + 1]++;
      lowest = Math.min(lowest, eventOf[i]);
      highest = Math.max(highest, eventOf[i]);
    }
    int[] next = new int[Math.max(0, highest - lowest + 1)];
    for (int event = 1; event < next.length; event++) {
      next[event] = next[event - 1] + firstInstance[lowest + event];
    }
    char[] sortedGranules = new char[count];
    int[] sortedKeys = new int[count];
    for (int i = 0; i < count; i++) {
      int place = next[eventOf[i] - lowest]++;
      sortedGranules[place] = granuleOf[i];
      sortedKeys[place] = keyOf[i];
    }
    granules.add(sortedGranules);
    keys.add(sortedKeys);
  }

  private void reserve(int instances) {
    if (instances > eventOf.length) {
      int capacity = Math.max(instances, 2 * eventOf.length);
      eventOf = Arrays.copyOf(eventOf, capacity);
      granuleOf = Arrays.copyOf(granuleOf, capacity);
      keyOf = Arrays.copyOf(keyOf, capacity);
    }
  }

  /**
   * The granule of a tick. The search starts from the granule of the instance before, which is
   * mostly near.
   */
  private int granuleAt(long tick, int near) {
    int granule = tick < borders[near] ? 0 : near;
    while (borders[granule + 1] <= tick) {
      granule++;
    }
    return granule;
  }

  private int ticks(long ticks, int granule) {
    if (ticks >= Integer.MAX_VALUE) {
      throw Refusal.of(
          "The granule at position %d spans %s; the limit is 2 billion. Use a coarser unit of"
              + " time.",
          firstGranule + granule + 1, Words.count(ticks, "tick"));
    }
    return (int) ticks;
  }
}
