package io.stpm.input.plan;

import io.stpm.core.Gather;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An ordered selection of the rows of a batch.
 *
 * @param rows null for consecutive ones, which are held as a range and taken in bulk
 */
record RowSet(int from, int size, int @Nullable [] rows) {

  static RowSet range(int from, int to) {
    return new RowSet(from, to - from, null);
  }

  static RowSet of(int[] rows) {
    return new RowSet(0, rows.length, rows);
  }

  int get(int index) {
    return rows == null ? from + index : rows[index];
  }

  /** The rows at these indexes. */
  RowSet select(int[] indexes) {
    return of(Arrays.stream(indexes).map(this::get).toArray());
  }

  RowSet slice(int start, int end) {
    if (rows == null) {
      return range(from + start, from + end);
    }
    return end - start == size ? this : of(Arrays.copyOfRange(rows, start, end));
  }

  /** The values of the selected rows. The result may be the very array given. */
  long[] in(long[] values) {
    if (rows != null) {
      return Gather.of(values, rows);
    }
    return size == values.length ? values : Arrays.copyOfRange(values, from, from + size);
  }

  double[] in(double[] values) {
    if (rows != null) {
      return Gather.of(values, rows);
    }
    return size == values.length ? values : Arrays.copyOfRange(values, from, from + size);
  }
}
