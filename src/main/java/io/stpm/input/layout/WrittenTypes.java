package io.stpm.input.layout;

import io.stpm.input.cell.Profile.Kind;
import io.stpm.input.census.TimeSurvey;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.NumberCells;
import io.stpm.input.table.Table;
import io.stpm.input.table.TimeCells;
import io.stpm.time.Stamping;
import java.util.Arrays;

/** The types in which an input has its times and its keys. */
final class WrittenTypes {
  private WrittenTypes() {}

  static Stamping.Type ofTime(Table table, TimeSurvey survey) {
    if (!survey.extent().withOffset().isEmpty()) {
      return Stamping.Type.INSTANT;
    }
    return Arrays.stream(survey.time().columns())
            .anyMatch(column -> table.column(column).profile().has(Kind.DATE_AND_TIME))
        ? Stamping.Type.WALL_CLOCK
        : Stamping.Type.DATE;
  }

  /** A key such as 007 is text, and so are digits that a source with types holds as text. */
  static boolean hasWholeKeys(Table table, int key, SeriesIds ids) {
    // Any 18 digits fit into a long.
    return ids.keys().stream().allMatch(text -> text.matches("0|-?[1-9]\\d{0,17}"))
        && (table.column(key).isLabel()
            || !table
                .chunks()
                .summarize(
                    part -> part.hasNext() && isTypedText(part.next(), key), Boolean::logicalOr));
  }

  private static boolean isTypedText(Chunk chunk, int column) {
    return Arrays.stream(chunk.columns()).anyMatch(TimeCells.class::isInstance)
        && !(chunk.column(column) instanceof NumberCells);
  }
}
