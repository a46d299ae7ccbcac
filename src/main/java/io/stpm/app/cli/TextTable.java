package io.stpm.app.cli;

import io.stpm.core.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Columns of text, aligned for a terminal. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... header) {
    add(header);
  }

  void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Words::printable).toList());
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(
              IntStream.range(0, widths.length)
                  .mapToObj(
                      column ->
                          row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
                  .collect(Collectors.joining("  "))
                  .stripTrailing())
          .append('\n');
    }
    return text.toString();
  }
}
