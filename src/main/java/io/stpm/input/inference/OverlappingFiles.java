package io.stpm.input.inference;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.Words;
import io.stpm.input.inference.RowHashes.Row;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Places;
import io.stpm.input.table.Rewrites;
import io.stpm.input.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts once the rows that several files repeat, as yearly exports do that reach into the year
 * before. Files of different things may hold equal rows by chance, so the rows are compared one
 * time after another, and are repeats only if the files agree at nearly all times that they share.
 */
record OverlappingFiles(long sharedTimes, long agreeingTimes, List<Long> repeats)
    implements Serializable {
  /** A later export may have revised a few rows; two sensors differ far more often. */
  private static final double NEARLY_ALL = 0.9;

  /** The rows above which a sample of the times is compared before all rows are shuffled. */
  private static final long MOST_ROWS_UNTRIED = 1 << 20;

  private static final int TIMES_FOR_EACH_TRIED = 64;

  /** The table without its repeated rows, given the column of the files, folders or sheets. */
  static RewrittenTable withoutRepeats(RewrittenTable input, Sample sample, Column files) {
    Table table = input.table();
    List<Schedule> each = Schedule.of(table, sample.time(), files, files.distinct());
    NavigableMap<Long, Long> windows = sharedWindows(each);
    if (windows.isEmpty() || areSideBySide(each)) {
      return input;
    }
    RowHashes rows = RowHashes.of(sample, table, files, windows);
    boolean likely =
        table.rows() <= MOST_ROWS_UNTRIED || repeats(table, rows, TIMES_FOR_EACH_TRIED).isPresent();
    List<Long> found = likely ? repeats(table, rows, 1).orElse(List.of()) : List.of();
    if (found.isEmpty()) {
      return input;
    }
    String claim =
        "The %ss overlap, and %s count once"
            .formatted(files.name(), Words.count(found.size(), "repeated row"));
    input.notes().assume(claim, "--key " + files.name());
    Chunks.Shared<long[]> repeats =
        table.chunks().share(found.stream().mapToLong(row -> row).sorted().toArray());
    Places places = table.places();
    return input.rewritten(
        table.origin(),
        Rewrites.keeping(
            chunk -> row -> Arrays.binarySearch(repeats.value(), places.row(chunk, row)) < 0));
  }

  /**
   * Whether the files have one row at each of the very same times. Such files are of several
   * things, however alike.
   */
  private static boolean areSideBySide(List<Schedule> files) {
    return files.stream().allMatch(file -> file.times() == file.rows())
        && Groups.by(files, file -> List.of(file.first(), file.last(), file.rows())).size() == 1;
  }

  /**
   * The stretches of time that several files cover, as each end by its start. With starts and ends
   * sorted apart, they run from the n-th start to the end before the n-th.
   */
  private static NavigableMap<Long, Long> sharedWindows(List<Schedule> files) {
    long[] firsts = files.stream().mapToLong(Schedule::first).sorted().toArray();
    long[] lasts = files.stream().mapToLong(Schedule::last).sorted().toArray();
    NavigableMap<Long, Long> windows = new TreeMap<>();
    IntStream.range(1, firsts.length)
        .filter(n -> firsts[n] <= lasts[n - 1])
        .forEach(n -> windows.put(firsts[n], lasts[n - 1]));
    return windows;
  }

  /** The places of the repeated rows at one in so many times; empty unless the files agree. */
  private static Optional<List<Long>> repeats(Table table, RowHashes rows, int timesForEach) {
    OverlappingFiles all =
        table
            .chunks()
            .summarizeGroups(
                chunks -> Lazily.flatMap(chunks, chunk -> rows.byTime(chunk, timesForEach)),
                (one, other) -> Stream.concat(one.stream(), other.stream()).toList(),
                OverlappingFiles::atOneTime,
                OverlappingFiles::merge)
            .orElse(new OverlappingFiles(0, 0, List.of()));
    return Optional.of(all.repeats)
        .filter(any -> all.agreeingTimes >= NEARLY_ALL * all.sharedTimes);
  }

  private OverlappingFiles merge(OverlappingFiles other) {
    repeats.addAll(other.repeats);
    return new OverlappingFiles(
        sharedTimes + other.sharedTimes, agreeingTimes + other.agreeingTimes, repeats);
  }

  /**
   * Compares the rows of one time. The file with the most rows is kept, and the others lose what
   * they repeat of it.
   */
  private static OverlappingFiles atOneTime(List<Row> rows) {
    List<List<Row>> files = new ArrayList<>(Groups.by(rows, Row::file));
    files.sort(
        Comparator.comparing((List<Row> file) -> -file.size())
            .thenComparing(file -> file.get(0).file()));
    List<Long> repeats = new ArrayList<>();
    boolean agree = true;
    for (List<Row> file : files.subList(1, files.size())) {
      Map<Long, Integer> kept = new HashMap<>();
      files.get(0).forEach(row -> kept.merge(row.cells(), 1, Integer::sum));
      List<Long> same =
          file.stream()
              .filter(row -> kept.merge(row.cells(), -1, Integer::sum) >= 0)
              .map(Row::place)
              .toList();
      boolean mostly = 2 * same.size() > file.size();
      repeats.addAll(mostly ? same : List.of());
      agree &= mostly;
    }
    boolean telling = files.size() > 1 && rows.stream().anyMatch(Row::changed);
    return new OverlappingFiles(telling ? 1 : 0, telling && agree ? 1 : 0, repeats);
  }
}
