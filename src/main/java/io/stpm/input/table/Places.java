package io.stpm.input.table;

import java.io.Serializable;
import java.util.List;

/**
 * Tells where a row of a chunk stands in the table and in its file.
 *
 * @param source for each part, such as "a.csv, line"
 */
public record Places(List<String> source, long[] linesBefore, long[] rowsBefore)
    implements Serializable {
  /** The row's number in the whole table, from 0. */
  public long row(Chunk chunk, int row) {
    return rowsBefore[chunk.part()] + chunk.firstRow() + row;
  }

  /** Such as "a.csv, line 17". */
  public String of(Chunk chunk, int row) {
    return source.get(chunk.part()) + " " + (linesBefore[chunk.part()] + chunk.lines()[row]);
  }
}
