package io.stpm.input.table;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;

/**
 * Up to 65,536 consecutive rows of one part (a Spark partition) of a table. Every part ends with a
 * chunk, if need be an empty one.
 *
 * @param firstRow counted from 0 within the part
 * @param lines each row's line, counted from 1 within the part
 * @param linesRead the lines of the part up to this chunk's end
 */
@DefaultSerializer(RecordSerializer.class)
public record Chunk(int part, long firstRow, int[] lines, int linesRead, Cells[] columns)
    implements Serializable {
  public int rows() {
    return lines.length;
  }

  public Cells column(int index) {
    return columns[index];
  }
}
