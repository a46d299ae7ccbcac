package io.stpm.input.plan;

import io.stpm.core.Groups;
import io.stpm.core.Hashes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * Sorts the rows of a {@link Sample} into partitions of equal ones, such as those with the same
 * cell in a column. These are partitions of a set, as in the discovery of functional dependencies
 * (Huhtala and others, "TANE", 1999), and not those of Spark.
 *
 * @param ofRow each row's partition, counted from 0; {@link #NONE} for a row that is left out
 */
record RowPartitions(int[] ofRow, int count) {
  private static final int NONE = -1;

  /** Partitions the included rows by a value of each. */
  static RowPartitions of(int rows, IntPredicate included, IntToLongFunction value) {
    Map<Long, Integer> known = new HashMap<>();
    int[] ofRow = new int[rows];
    for (int row = 0; row < rows; row++) {
      long key = Hashes.mix(0, value.applyAsLong(row));
      ofRow[row] = included.test(row) ? known.computeIfAbsent(key, unused -> known.size()) : NONE;
    }
    return new RowPartitions(ofRow, known.size());
  }

  boolean has(int row) {
    return ofRow[row] != NONE;
  }

  /** How many rows are in some partition. */
  int rows() {
    return (int) Arrays.stream(ofRow).filter(one -> one != NONE).count();
  }

  double meanSize() {
    return (double) rows() / count;
  }

  /** The share of the partitions that have the commonest number of rows. */
  double shareOfUsualSize() {
    int[] sizes = new int[count];
    Arrays.stream(ofRow).filter(one -> one != NONE).forEach(one -> sizes[one]++);
    int usual = Groups.largest(Arrays.stream(sizes).boxed().toList(), size -> size).size();
    return (double) usual / count;
  }

  /** The product of two partitionings: rows stay together if they are together in both. */
  RowPartitions and(RowPartitions other) {
    IntToLongFunction pair = row -> (long) ofRow[row] * other.count + other.ofRow[row];
    return of(ofRow.length, row -> has(row) && other.has(row), pair);
  }

  /** Restricts the partitions to the rows that the other partitioning includes. */
  RowPartitions among(RowPartitions other) {
    return of(ofRow.length, row -> has(row) && other.has(row), row -> ofRow[row]);
  }

  /**
   * Whether this partitioning functionally determines the other: the rows of each partition lie in
   * one of the other's, or are all left out of it.
   */
  boolean determine(RowPartitions other) {
    int[] seen = new int[count];
    for (int row = 0; row < ofRow.length; row++) {
      int value = other.ofRow[row] - NONE + 1;
      if (has(row) && seen[ofRow[row]] == 0) {
        seen[ofRow[row]] = value;
      } else if (has(row) && seen[ofRow[row]] != value) {
        return false;
      }
    }
    return true;
  }
}
