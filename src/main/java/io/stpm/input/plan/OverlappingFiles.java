package io.stpm.input.plan;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.Words;
import io.stpm.input.plan.RowHashes.Row;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Places;
import io.stpm.input.table.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Counts once the rows that several files repeat, as yearly exports do that reach into the year
 * before. Files of different things may hold equal rows by chance, so the rows are compared one
 * time after another, and are repeats only if the files agree at nearly all times that they share.
 *
 * @param shared how many times the files share
 * @param agreeing at how many of those they agree
 */
record OverlappingFiles(long shared, long agreeing, List<Long> repeats) implements Serializable {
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
    boolean tried = table.rows() > MOST_ROWS_UNTRIED;
    boolean likely = !tried || repeats(table.chunks(), rows, TIMES_FOR_EACH_TRIED).isPresent();
    List<Long> found = likely ? repeats(table.chunks(), rows, 1).orElse(List.of()) : List.of();
    if (found.isEmpty()) {
      return input;
    }
    String once = Words.count(found.size(), "repeated row") + " count once";
    input.notes().assume("The " + files.name() + "s overlap, and " + once, "--key " + files.name());
    long[] sorted = found.stream().mapToLong(row -> row).sorted().toArray();
    Chunks.Shared<long[]> repeats = table.chunks().share(sorted);
    Places places = table.places();
    SerializableFunction<Chunk, IntPredicate> isNew =
        chunk -> row -> Arrays.binarySearch(repeats.value(), places.row(chunk, row)) < 0;
    return input.rewritten(table.origin(), Rewrites.keeping(isNew));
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
    IntStream overlaps = IntStream.range(1, firsts.length).filter(n -> firsts[n] <= lasts[n - 1]);
    overlaps.forEach(n -> windows.put(firsts[n], lasts[n - 1]));
    return windows;
  }

  /** The places of the repeated rows at one in so many times; empty unless the files agree. */
  private static Optional<List<Long>> repeats(Chunks chunks, RowHashes rows, int timesForEach) {
    SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, List<Row>>>> byTime =
        part -> Lazily.flatMap(part, chunk -> rows.byTime(chunk, timesForEach));
    Optional<OverlappingFiles> found =
        chunks.summarizeGroups(
            byTime, Lists::concat, OverlappingFiles::atOneTime, OverlappingFiles::merge);
    OverlappingFiles all = found.orElse(new OverlappingFiles(0, 0, List.of()));
    return Optional.of(all.repeats).filter(any -> all.agreeing >= NEARLY_ALL * all.shared);
  }

  private OverlappingFiles merge(OverlappingFiles other) {
    repeats.addAll(other.repeats);
    return new OverlappingFiles(shared + other.shared, agreeing + other.agreeing, repeats);
  }

  /**
   * Compares the rows of one time. The file with the most rows is kept, and the others lose what
   * they repeat of it.
   */
  private static OverlappingFiles atOneTime(List<Row> rows) {
    List<List<Row>> files = new ArrayList<>(Groups.by(rows, Row::file));
    Comparator<List<Row>> largestFirst = Comparator.comparing(file -> -file.size());
    files.sort(largestFirst.thenComparing(file -> file.get(0).file()));
    List<Long> repeats = new ArrayList<>();
    boolean agree = true;
    for (List<Row> file : files.subList(1, files.size())) {
      Map<Long, Integer> kept = new HashMap<>();
      files.get(0).forEach(row -> kept.merge(row.cells(), 1, Integer::sum));
      List<Row> same = Lists.filter(file, row -> kept.merge(row.cells(), -1, Integer::sum) >= 0);
      boolean mostly = 2 * same.size() > file.size();
      repeats.addAll(mostly ? Lists.map(same, Row::place) : List.of());
      agree &= mostly;
    }
    boolean telling = files.size() > 1 && rows.stream().anyMatch(Row::changed);
    return new OverlappingFiles(telling ? 1 : 0, telling && agree ? 1 : 0, repeats);
  }
}
