package io.stpm.app.cli;

import io.stpm.core.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Columns of text, aligned for a terminal. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  TextTable(String... header) {
    widths = new int[header.length];
    add(header);
  }

  void add(String... cells) {
    List<String> row = Arrays.stream(cells).map(Words::printable).toList();
    Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    rows.add(row);
  }

  @Override
  public String toString() {
    return rows.stream().map(this::line).collect(Collectors.joining("\n", "", "\n"));
  }

  private String line(List<String> row) {
    return IntStream.range(0, widths.length)
        .mapToObj(column -> StringUtils.rightPad(row.get(column), widths[column]))
        .collect(Collectors.joining("  "))
        .stripTrailing();
  }
}
