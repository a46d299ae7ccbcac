package io.stpm.input.plan;

import io.stpm.core.SerializableFunction;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Column;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Table;
import io.stpm.input.table.TextCells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changes to a table's chunks, by which odd layouts become the plain ones that decoding knows. */
final class Rewrites {
  /** A change to each cell of a column. */
  interface CellEdit extends SerializableFunction<Cells, Cells> {}

  private Rewrites() {}

  /** A rewriter that changes the cells of some columns, and keeps all rows. */
  static Chunks.Rewriter editing(Map<Column, CellEdit> byColumn) {
    Map<Integer, CellEdit> edits = new HashMap<>();
    byColumn.forEach((column, edit) -> edits.put(column.index(), edit));
    return chunk -> {
      List<Cells> columns = Arrays.asList(chunk.columns().clone());
      edits.forEach((column, edit) -> columns.set(column, edit.apply(columns.get(column))));
      return List.of(chunk.with(columns)).iterator();
    };
  }

  /** A rewriter that keeps the rows that pass a test. */
  static Chunks.Rewriter keeping(SerializableFunction<Chunk, IntPredicate> test) {
    return chunk -> {
      int[] rows = IntStream.range(0, chunk.rows()).filter(test.apply(chunk)).toArray();
      List<Cells> columns = Arrays.stream(chunk.columns()).map(all -> all.select(rows)).toList();
      return List.of(chunk.derived(rows, columns)).iterator();
    };
  }

  /**
   * A rewriter that adds columns for counting: one that is 1 in every row, and for each text one
   * that is 1 where the given column has that text.
   */
  static Chunks.Rewriter counting(int column, List<String> texts) {
    return chunk -> {
      List<Cells> ones = new ArrayList<>(List.of(TextCells.constant("1", chunk.rows())));
      if (!texts.isEmpty()) {
        TextCells cells = chunk.column(column).texts();
        texts.forEach(one -> ones.add(cells.map(text -> text.equals(one) ? "1" : "")));
      }
      return List.of(chunk.plus(ones)).iterator();
    };
  }

  /**
   * A rewriter that adds a column which joins the cells of some others with slashes. Empty cells
   * are left out, unless two keys would then be one, as (A, blank) and (blank, A) would.
   */
  static Chunks.Rewriter joining(Table table, List<Column> parts) {
    int[] columns = parts.stream().mapToInt(Column::index).toArray();
    boolean keepsBlanks =
        parts.stream().filter(part -> part.profile().has(Kind.MISSING)).count() > 1
            && table.chunks().distinct(chunk -> joined(chunk, columns, false)).size()
                < table.chunks().distinct(chunk -> joined(chunk, columns, true)).size();
    return chunk -> List.of(chunk.plus(List.of(joined(chunk, columns, keepsBlanks)))).iterator();
  }

  private static TextCells joined(Chunk chunk, int[] columns, boolean keepsBlanks) {
    String allBlank = "/".repeat(columns.length - 1);
    Stream<TextCells> parts = Arrays.stream(columns).mapToObj(i -> chunk.column(i).texts());
    TextCells all = parts.reduce((left, right) -> joined(left, right, keepsBlanks)).orElseThrow();
    return all.map(text -> text.equals(allBlank) ? "" : text);
  }

  private static TextCells joined(TextCells left, TextCells right, boolean keepsBlanks) {
    Predicate<String> kept = text -> keepsBlanks || !text.isEmpty();
    IntFunction<String> both =
        row -> String.join("/", Stream.of(left.text(row), right.text(row)).filter(kept).toList());
    return TextCells.byKeys(left.rows(), row -> left.codes()[row], row -> right.codes()[row], both);
  }
}
