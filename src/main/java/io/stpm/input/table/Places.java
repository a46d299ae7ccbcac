package io.stpm.input.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells where a row of a chunk stands in the table and in its file.
 *
 * @param source for each part, such as "a.csv, line"
 */
public record Places(List<String> source, long[] linesBefore, long[] rowsBefore)
    implements Serializable {
  /**
   * Sums up the places from the {@linkplain Origin#sources sources} of the parts, and from the
   * count of rows and of lines in each.
   */
  static Places of(List<String> sources, Map<Integer, long[]> sizes) {
    List<String> named = new ArrayList<>();
    long[] rows = new long[sources.size() + 1];
    long[] lines = new long[rows.length];
    for (int part = 0; part < sources.size(); part++) {
      boolean goesOn = sources.get(part).isEmpty();
      long[] size = sizes.getOrDefault(part, new long[2]);
      named.add(goesOn ? named.get(part - 1) : sources.get(part));
      lines[part] = goesOn ? lines[part] : 0;
      rows[part + 1] = rows[part] + size[0];
      lines[part + 1] = lines[part] + size[1];
    }
    return new Places(named, lines, rows);
  }

  /** The row's number in the whole table, from 0. */
  public long row(Chunk chunk, int row) {
    return rowsBefore[chunk.part()] + chunk.firstRow() + row;
  }

  /** The part that holds a row of the whole table. */
  public int partOf(long row) {
    int found = Arrays.binarySearch(rowsBefore, row);
    int part = found < 0 ? ~found - 1 : found;
    // Empty parts start at the same row as the next.
    while (rowsBefore[part + 1] <= row) {
      part++;
    }
    return part;
  }

  /** The names of the files that gave any row. */
  public Set<String> sourcesWithRows() {
    return IntStream.range(0, source.size())
        .filter(part -> rowsBefore[part + 1] > rowsBefore[part])
        .mapToObj(part -> source.get(part).replaceFirst(", \\w+$", ""))
        .collect(Collectors.toSet());
  }

  /** A row's place for a message, such as "a.csv, line 17". */
  public String of(Chunk chunk, int row) {
    return source.get(chunk.part()) + " " + (linesBefore[chunk.part()] + chunk.line(row));
  }
}
