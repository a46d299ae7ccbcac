package io.stpm.input.source;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a file of delimited text is written.
 *
 * @param headerLine the line of the names, or 0
 * @param skippedLines how many lines stand before the first row
 * @param header the cells of the line of names; all empty where there is none
 * @param names those cells, with what other lines of the header add
 * @param units the unit of each cell, or empty
 * @param timeCell the cell that holds each row's date or year, or -1
 * @param fewestCells how many cells a row must have
 */
public record Dialect(
    String encoding,
    char delimiter,
    int headerLine,
    int skippedLines,
    List<String> header,
    List<String> names,
    List<String> units,
    int timeCell,
    int fewestCells)
    implements Serializable {

  /** The dialect of another file like this one, with nothing but a line of names above its rows. */
  Dialect withNames(List<String> others) {
    List<String> noUnits = Collections.nCopies(others.size(), "");
    return new Dialect(
        encoding, delimiter, 1, 1, others, others, noUnits, timeCell, upToLastName(others));
  }

  /** How many cells there are up to the last that has a name; all, if none has. */
  static int upToLastName(List<String> names) {
    IntStream named = IntStream.range(0, names.size()).filter(cell -> !names.get(cell).isEmpty());
    return named.max().orElse(names.size() - 1) + 1;
  }
}
