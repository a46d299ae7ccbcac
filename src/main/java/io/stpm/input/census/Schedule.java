package io.stpm.input.census;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.RowGroups;
import io.stpm.input.table.Table;
import io.stpm.input.table.WrittenTimes;
import io.stpm.time.Span;
import io.stpm.util.Gather;
import io.stpm.util.Lazily;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * When some rows were taken: their distinct wall-clock times, with the first and the last.
 *
 * @param unreadable how many have cells that are no time
 */
public record Schedule(
    Stamps stamps, long first, long last, boolean withinDays, long rows, long unreadable)
    implements Serializable {
  private static final Schedule NONE =
      new Schedule(Stamps.NONE, Long.MAX_VALUE, Long.MIN_VALUE, false, 0, 0);

  @DefaultSerializer(RecordSerializer.class)
  record Several(List<Schedule> all) implements Serializable {
    Several merge(Several other) {
      IntStream each = IntStream.range(0, all.size());
      return new Several(each.mapToObj(i -> all.get(i).merge(other.all.get(i))).toList());
    }
  }

  private interface OfChunk extends Serializable {
    Stream<Schedule> of(Chunk chunk);
  }

  public static Schedule of(Table table, StampReader time) {
    return of(table, List.of(time)).get(0);
  }

  /** Of all rows, under each way of reading their time, in one pass. */
  public static List<Schedule> of(Table table, List<StampReader> times) {
    return summed(
        table,
        times.size(),
        chunk -> times.stream().map(time -> of(time.tryToRead(chunk).wallClock())));
  }

  /** Of the rows that have each of these texts in a column, in one pass. */
  public static List<Schedule> of(Table table, StampReader time, Column keys, List<String> texts) {
    int column = keys.index();
    Map<String, Integer> indexes = new HashMap<>();
    texts.forEach(text -> indexes.putIfAbsent(text, indexes.size()));
    return summed(
        table,
        texts.size(),
        chunk -> {
          long[] all = time.read(chunk).wallClock();
          RowGroups rows =
              RowGroups.of(
                  chunk.column(column).texts().toInts(text -> indexes.getOrDefault(text, -1)),
                  indexes.size());
          return texts.stream()
              .map(text -> of(Gather.of(all, rows.rows(indexes.getOrDefault(text, 0)))));
        });
  }

  private static List<Schedule> summed(Table table, int count, OfChunk each) {
    Chunks.Summarizer<Chunk, Several> ofPart =
        chunks ->
            Lazily.stream(chunks)
                .map(chunk -> new Several(each.of(chunk).toList()))
                .reduce(new Several(Collections.nCopies(count, NONE)), Several::merge);
    return table.chunks().summarize(ofPart, Several::merge).all;
  }

  private static Schedule of(long[] wallClock) {
    long[] known =
        Arrays.stream(wallClock)
            .filter(time -> time != WrittenTimes.BLANK && time != WrittenTime.INVALID)
            .toArray();
    LongSummaryStatistics range = Arrays.stream(known).summaryStatistics();
    return new Schedule(
        Stamps.of(known, 0),
        range.getMin(),
        range.getMax(),
        Arrays.stream(known).anyMatch(time -> time % Span.DAY != 0),
        known.length,
        Arrays.stream(wallClock).filter(time -> time == WrittenTime.INVALID).count());
  }

  /** The schedule of the rows of both. */
  public Schedule merge(Schedule other) {
    return new Schedule(
        stamps.merge(other.stamps),
        Math.min(first, other.first),
        Math.max(last, other.last),
        withinDays || other.withinDays,
        rows + other.rows,
        unreadable + other.unreadable);
  }

  public Gaps gaps() {
    return stamps.gaps(true);
  }

  /** How many distinct times there are. */
  public long times() {
    return rows - stamps.repeats();
  }

  public double span() {
    return (double) last - (double) first;
  }

  /** About what share of the usual steps from the first time to the last have a row. */
  public double coverage(boolean hasClock) {
    Gaps gaps = stamps.gaps(hasClock);
    long step = hasClock ? gaps.usualStep().micros() : gaps.commonest();
    return (double) times() * (double) step / span();
  }
}
