package io.stpm.input.infer;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.input.cell.ColumnWords;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.WrittenTime;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.util.Lazily;
import io.stpm.util.Words;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stops a run whose guesses would more likely give nonsense than not, and shows what was
 * understood.
 */
final class PlanChecks {
  private static final int ROWS_SHOWN = 3;
  private static final int COLUMNS_SHOWN = 6;

  /** A few rows of the first part that has any. */
  @DefaultSerializer(RecordSerializer.class)
  record FirstRows(int part, List<String> rows) implements Serializable {
    static FirstRows of(Iterator<Chunk> chunks) {
      return Lazily.stream(chunks)
          .filter(chunk -> chunk.rows() > 0)
          .findFirst()
          .map(
              chunk ->
                  new FirstRows(
                      chunk.part(),
                      IntStream.range(0, Math.min(ROWS_SHOWN, chunk.rows()))
                          .mapToObj(
                              row ->
                                  line(
                                      Arrays.stream(chunk.columns()).map(cells -> cells.text(row))))
                          .toList()))
          .orElse(new FirstRows(Integer.MAX_VALUE, List.of()));
    }
  }

  private PlanChecks() {}

  /** For a table in which no time was found. */
  static void checkTimeless(RewrittenTable input) {
    Table table = input.table();
    Optional<String> like =
        table
            .indexes()
            .filter(column -> !table.profile(column).isEmpty() && !table.isLabel(column))
            .filter(
                column ->
                    ColumnWords.isTime(table.plainName(column))
                        ? !isMeasured(table, column)
                        : hasCellsLikeTimes(table.profile(column)))
            .mapToObj(input::name)
            .findFirst();
    if (like.isPresent() && input.isAutomatic()) {
      throw refusal(
          table,
          Words.quote(like.get())
              + " looks like the time of "
              + table.name()
              + ", but cannot be read as one.",
          "Name the time with --time, and how it is written with --time-format; or give --time none"
              + " to take each row as a tick.");
    }
    input.notes().add("No time column was found, so each row is a tick (--time).");
  }

  /** A "response time" is a measurement. */
  private static boolean isMeasured(Table table, int column) {
    return table.profile(column).isNumeric()
        && table.plainName(column).contains(" ")
        && !ColumnChecks.isOrdered(table, column);
  }

  private static boolean hasCellsLikeTimes(Profile profile) {
    return !profile.isNumeric()
        && profile.oddVary()
        && (profile.isMostly(Profile.Kind.TIME_OF_DAY)
            || profile.odd().keySet().stream()
                .allMatch(
                    text ->
                        text.length() < 40
                            && text.matches(
                                "(.*\\D)?(19|20)\\d\\d(\\D.*)?|\\d\\d?[/.-]\\d\\d?([/.-]\\d\\d)?("
                                    + " .*)?")));
  }

  /** Refuses series whose names are mostly dates, or the words of a sentence. */
  static void checkNames(RewrittenTable input, SeriesIds ids, Layout layout) {
    if (layout != Layout.WIDE
        || !input.isAutomatic()
        || Stream.of(Options.LAYOUT, Options.SERIES, Options.HEADER_LINE)
            .anyMatch(input.settings()::has)) {
      return;
    }
    List<String> names = ids.fields().stream().map(Field::name).toList();
    long dates =
        names.stream()
            .filter(
                name ->
                    WrittenTime.isDate(name)
                        || name.matches("(19|20)\\d\\d([/-]\\d\\d(\\d\\d)?)?|\\d\\d?:\\d\\d"))
            .count();
    boolean prose =
        names.stream().noneMatch(name -> name.contains(" "))
            && ColumnWords.isProse(String.join(" ", names))
            && names.size() < 60;
    if (2 * dates > names.size() || prose) {
      throw refusal(
          input.table(),
          "The series of "
              + input.table().name()
              + " would be named by "
              + (prose ? "the words of a sentence." : "dates."),
          "Give the line of the names with --header-line, and the first of data with --data-line;"
              + " or give --layout wide if this is right.");
    }
  }

  private static Refusal refusal(Table table, String cause, String fix) {
    FirstRows first =
        table
            .chunks()
            .summarize(FirstRows::of, (one, other) -> one.part <= other.part ? one : other);
    return new Refusal(
        cause
            + " It was understood as:\n  "
            + line(table.columns().stream())
            + "\n  "
            + String.join("\n  ", first.rows)
            + "\n"
            + fix);
  }

  private static String line(Stream<String> cells) {
    return cells.limit(COLUMNS_SHOWN).map(Words::quote).collect(Collectors.joining(" | "));
  }
}
