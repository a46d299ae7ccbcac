package io.stpm.input.plan;

import static io.stpm.input.plan.RowDecoder.NO_SERIES;

import io.stpm.core.Concatenation;
import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Places;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Consecutive chunks whose rows are numbered as one sequence. A chunk that lists one series after
 * another is a batch of its own. Where series take turns, chunks are gathered so that each gets a
 * worthwhile number of rows.
 *
 * @param series for each chunk, what {@link RowDecoder#series} gives
 */
record RowBatch(List<Chunk> chunks, List<int[]> series) {
  private static final int MOST_VALUES = 1 << 22;
  private static final int MOST_ROWS = 1 << 21;
  private static final int WORTHWHILE_ROWS = 256;

  /** Some rows of one series; a batch may have several such sets for a series. */
  record Rows(int series, RowSet rows) {}

  static Iterator<RowBatch> of(Iterator<Chunk> chunks, RowDecoder decoder) {
    int mostRows = Math.min(MOST_ROWS, MOST_VALUES / decoder.seriesPerRow());
    return Lazily.map(chunks, first -> gather(first, chunks, decoder, mostRows));
  }

  private static RowBatch gather(Chunk first, Iterator<Chunk> rest, RowDecoder decoder, int most) {
    List<Chunk> chunks = new ArrayList<>(List.of(first));
    List<int[]> series = new ArrayList<>(List.of(decoder.series(first)));
    boolean alone = hasLongRuns(series.get(0));
    for (int rows = first.rows(); !alone && rows + first.rows() <= most && rest.hasNext(); ) {
      Chunk next = rest.next();
      chunks.add(next);
      series.add(decoder.series(next));
      rows += next.rows();
    }
    return new RowBatch(chunks, series);
  }

  private static boolean hasLongRuns(int[] series) {
    int changes = 0;
    for (int row = 1; row < series.length; row++) {
      changes += series[row] == series[row - 1] ? 0 : 1;
    }
    return changes <= series.length / WORTHWHILE_ROWS;
  }

  /** The rows of each series, ascending, by the present contents of {@link #series}. */
  List<Rows> bySeries() {
    int[] all = Concatenation.of(series);
    return hasLongRuns(all) ? ranges(all) : gathered(all);
  }

  private static List<Rows> ranges(int[] series) {
    List<Rows> ranges = new ArrayList<>();
    for (int from = 0, to; from < series.length; from = to) {
      to = from + 1;
      while (to < series.length && series[to] == series[from]) {
        to++;
      }
      if (series[from] != NO_SERIES) {
        ranges.add(new Rows(series[from], RowSet.range(from, to)));
      }
    }
    return ranges;
  }

  private static List<Rows> gathered(int[] series) {
    Map<Integer, Integer> groupOf = new LinkedHashMap<>();
    int[] groups = new int[series.length];
    for (int row = 0; row < groups.length; row++) {
      int id = series[row];
      groups[row] = id == NO_SERIES ? -1 : groupOf.computeIfAbsent(id, unused -> groupOf.size());
    }
    int[][] rows = Groups.indexes(groups, groupOf.size());
    List<Rows> gathered = new ArrayList<>();
    groupOf.forEach((id, group) -> gathered.add(new Rows(id, RowSet.of(rows[group]))));
    return gathered;
  }

  /** The number of the first row in the whole table. */
  long firstRow(Places places) {
    return places.row(chunks.get(0), 0);
  }

  /** The number of the first row that comes after the batch. */
  long endRow(Places places) {
    return firstRow(places) + chunks.stream().mapToInt(Chunk::rows).sum();
  }
}
