package io.stpm.input.plan;

import io.stpm.core.Gather;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import io.stpm.core.time.Span;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTime;
import io.stpm.input.table.WrittenTimes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * The schedule of some rows: their distinct wall-clock times, with the first and the last.
 *
 * @param unreadable how many rows have cells that are no time
 */
record Schedule(
    Stamps stamps, long first, long last, boolean withinDays, long rows, long unreadable)
    implements Serializable {
  private static final Schedule NONE =
      new Schedule(Stamps.NONE, Long.MAX_VALUE, Long.MIN_VALUE, false, 0, 0);

  static Schedule of(Table table, StampReader time) {
    return of(table, List.of(time)).get(0);
  }

  /** The schedule of all rows under each way of reading their time, in one pass. */
  static List<Schedule> of(Table table, List<StampReader> times) {
    Merger<List<Schedule>> pairwise =
        (a, b) -> IntStream.range(0, a.size()).mapToObj(i -> a.get(i).merge(b.get(i))).toList();
    SerializableFunction<Chunk, List<Schedule>> ofChunk =
        chunk -> Lists.map(times, time -> of(time.tryToRead(chunk).wallClock()));
    return table.chunks().fold(ofChunk, pairwise);
  }

  /** The schedule of the rows that have each of these texts in a column, in one pass. */
  static List<Schedule> of(Table table, StampReader time, Column keys, List<String> texts) {
    int column = keys.index();
    Set<String> wanted = Set.copyOf(texts);
    SerializableFunction<Chunk, Map<String, Schedule>> ofChunk =
        chunk -> {
          long[] times = time.read(chunk).wallClock();
          Map<String, Schedule> each = new HashMap<>();
          BiConsumer<String, int[]> add =
              (text, rows) -> each.merge(text, of(Gather.of(times, rows)), Schedule::merge);
          chunk.column(column).texts().forEachText(wanted::contains, add);
          return each;
        };
    Map<String, Schedule> all = table.chunks().foldByKey(ofChunk, Schedule::merge);
    return texts.stream().map(text -> all.getOrDefault(text, NONE)).toList();
  }

  private static Schedule of(long[] wallClock) {
    LongPredicate isTime = time -> time != WrittenTimes.BLANK && time != WrittenTime.INVALID;
    long[] known = Arrays.stream(wallClock).filter(isTime).toArray();
    LongSummaryStatistics range = Arrays.stream(known).summaryStatistics();
    boolean withinDays = Arrays.stream(known).anyMatch(time -> time % Span.DAY != 0);
    long unreadable = Arrays.stream(wallClock).filter(time -> time == WrittenTime.INVALID).count();
    return new Schedule(
        Stamps.of(known, 0), range.getMin(), range.getMax(), withinDays, known.length, unreadable);
  }

  /** The schedule of the rows of both. */
  Schedule merge(Schedule other) {
    long from = Math.min(first, other.first);
    long to = Math.max(last, other.last);
    boolean clocks = withinDays || other.withinDays;
    long faults = unreadable + other.unreadable;
    return new Schedule(stamps.merge(other.stamps), from, to, clocks, rows + other.rows, faults);
  }

  Gaps gaps() {
    return stamps.gaps(true);
  }

  /** How many distinct times there are. */
  long times() {
    return rows - stamps.repeats();
  }

  double span() {
    return (double) last - (double) first;
  }

  /** About what share of the usual steps from the first time to the last have a row. */
  double coverage(boolean hasClock) {
    Gaps gaps = stamps.gaps(hasClock);
    long step = hasClock ? gaps.usualStep().micros() : gaps.commonest();
    return (double) times() * (double) step / span();
  }
}
