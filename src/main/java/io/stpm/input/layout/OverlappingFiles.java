package io.stpm.input.layout;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.input.census.RowHashes;
import io.stpm.input.census.Sample;
import io.stpm.input.census.Schedule;
import io.stpm.input.columns.RewrittenTable;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Places;
import io.stpm.input.table.Rewrites;
import io.stpm.input.table.Table;
import io.stpm.util.Concatenation;
import io.stpm.util.Groups;
import io.stpm.util.Lazily;
import io.stpm.util.LongList;
import io.stpm.util.Words;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Counts once the rows that several files repeat, as yearly exports do that reach into the year
 * before. Files of different things may hold equal rows by chance, so the rows are compared one
 * time after another, and are repeats only if the files agree at nearly all times that they share.
 */
@DefaultSerializer(RecordSerializer.class)
public record OverlappingFiles(long sharedTimes, long agreeingTimes, long[] repeats)
    implements Serializable {
  /** A later export may have revised a few rows; two sensors differ far more often. */
  private static final double NEARLY_ALL = 0.9;

  /** In a table with more rows, some of its times are tried before all are shuffled. */
  private static final long MOST_ROWS_UNTRIED = 1 << 20;

  private static final int TIMES_FOR_EACH_TRIED = 64;

  /** The column holds the names of the files, or of the sheets. */
  static RewrittenTable withoutRepeats(RewrittenTable input, Sample sample, Column files) {
    Table table = input.table();
    List<Schedule> each = Schedule.of(table, sample.time(), files, files.distinct());
    long[] windows = sharedWindows(each);
    if (windows.length == 0 || areSideBySide(each)) {
      return input;
    }
    RowHashes rows = RowHashes.of(sample, table, files, windows);
    if (table.rows() > MOST_ROWS_UNTRIED && !compared(table, rows, TIMES_FOR_EACH_TRIED).agree()) {
      return input;
    }
    OverlappingFiles found = compared(table, rows, 1);
    if (!found.agree() || found.repeats.length == 0) {
      return input;
    }
    input
        .notes()
        .assume(
            "The "
                + files.name()
                + "s overlap, and "
                + Words.count(found.repeats.length, "repeated row")
                + " count once",
            "--key " + files.name());
    Chunks.Shared<long[]> repeats =
        table.chunks().share(LongStream.of(found.repeats).sorted().toArray());
    Places places = table.places();
    return input.rewritten(
        table.origin(),
        Rewrites.keeping(
            chunk -> row -> Arrays.binarySearch(repeats.value(), places.row(chunk, row)) < 0));
  }

  /** Files with one row at each of the very same times are of several things, however alike. */
  private static boolean areSideBySide(List<Schedule> files) {
    return files.stream().allMatch(file -> file.times() == file.rows())
        && Groups.by(files, file -> List.of(file.first(), file.last(), file.rows())).size() == 1;
  }

  /** The starts and the ends, in turn, of the stretches of time that several files cover. */
  private static long[] sharedWindows(List<Schedule> files) {
    List<Schedule> each = files.stream().sorted(Comparator.comparingLong(Schedule::first)).toList();
    List<Long> borders = new ArrayList<>();
    long covered = Long.MIN_VALUE;
    for (Schedule file : each) {
      long end = Math.min(covered, file.last()) + 1;
      int last = borders.size() - 1;
      if (last > 0 && file.first() <= borders.get(last)) {
        borders.set(last, Math.max(end, borders.get(last)));
      } else if (file.first() < end) {
        borders.addAll(List.of(file.first(), end));
      }
      covered = Math.max(covered, file.last());
    }
    return borders.stream().mapToLong(border -> border).toArray();
  }

  private static OverlappingFiles compared(Table table, RowHashes rows, int timesForEach) {
    return table
        .chunks()
        .summarizeGroups(
            chunks -> Lazily.flatMap(chunks, chunk -> rows.byTime(chunk, timesForEach)),
            RowHashes.AtOneTime::merge,
            OverlappingFiles::ofTimes,
            (one, other) ->
                new OverlappingFiles(
                    one.sharedTimes + other.sharedTimes,
                    one.agreeingTimes + other.agreeingTimes,
                    Concatenation.ofLongs(List.of(one.repeats, other.repeats))));
  }

  private boolean agree() {
    return agreeingTimes >= NEARLY_ALL * sharedTimes;
  }

  /** At each time, the file with the most rows is kept, and the others lose what they repeat. */
  private static OverlappingFiles ofTimes(Iterator<Map.Entry<Integer, RowHashes.AtOneTime>> times) {
    long shared = 0;
    long agreeing = 0;
    LongList repeats = new LongList();
    while (times.hasNext()) {
      List<RowHashes.Row> rows = times.next().getValue().rows();
      List<List<RowHashes.Row>> files = new ArrayList<>(Groups.by(rows, RowHashes.Row::file));
      files.sort(
          Comparator.comparing((List<RowHashes.Row> file) -> -file.size())
              .thenComparing(file -> file.get(0).file()));
      boolean agree = true;
      for (List<RowHashes.Row> file : files.subList(1, files.size())) {
        Map<Long, Integer> kept = new HashMap<>();
        files.get(0).forEach(row -> kept.merge(row.cells(), 1, Integer::sum));
        List<RowHashes.Row> same =
            file.stream().filter(row -> kept.merge(row.cells(), -1, Integer::sum) >= 0).toList();
        if (2 * same.size() > file.size()) {
          same.forEach(row -> repeats.add(row.place()));
        } else {
          agree = false;
        }
      }
      if (files.size() > 1 && rows.stream().anyMatch(RowHashes.Row::changed)) {
        shared++;
        agreeing += agree ? 1 : 0;
      }
    }
    return new OverlappingFiles(shared, agreeing, repeats.toArray());
  }
}
