package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.cell.Missing;
import io.stpm.input.cell.Profile;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import io.stpm.input.table.TextCellsBuilder;
import io.stpm.model.Refusal;
import io.stpm.util.IntList;
import io.stpm.util.Lazily;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Rewrites a table whose time runs along its columns as one with a row for each reading. */
final class TimeAcross {
  private TimeAcross() {}

  static RewrittenTable unfold(RewrittenTable input) {
    Settings settings = input.settings();
    boolean asked = input.hasLayout(Layout.ACROSS);
    if (!asked && Stream.of(Options.LAYOUT, Options.TIME, Options.SERIES).anyMatch(settings::has)) {
      return input;
    }
    Optional<TimeHeaders> found =
        TimeHeaders.in(input.table())
            .filter(
                headers ->
                    asked || 2 * headers.columns().size() > input.table().columns().size() - 8);
    if (asked && found.isEmpty()) {
      throw new Refusal(
          "--layout across needs columns that are named by dates, years, months or hours, and "
              + input.table().name()
              + " has "
              + Words.some(input.table().columns())
              + ". Check --header-line.");
    }
    if (!asked && !input.isAutomatic() && found.filter(headers -> !headers.certain()).isPresent()) {
      input
          .notes()
          .add(
              "The columns seem to be named by times, and are read as series (if wrong, give"
                  + " --layout across).");
      return input;
    }
    return found.map(headers -> unfold(input, headers)).orElse(input);
  }

  private static RewrittenTable unfold(RewrittenTable input, TimeHeaders headers) {
    Table table = input.table();
    Map<Boolean, List<Integer>> others =
        table
            .indexes()
            .filter(
                column ->
                    Collections.binarySearch(headers.columns(), column) < 0
                        && !table.profile(column).isEmpty())
            .boxed()
            .collect(Collectors.partitioningBy(column -> tellsTheRow(table, column, headers)));
    List<Integer> kept = others.getOrDefault(true, List.of());
    input
        .notes()
        .add(
            "Time runs along the columns, from "
                + input.name(headers.columns().get(0))
                + " to "
                + input.name(headers.columns().get(headers.columns().size() - 1))
                + " (if wrong, give --layout wide).");
    input
        .notes()
        .leftOut(
            "as totals or notes beside those",
            others.getOrDefault(false, List.of()).stream().map(input::name).toList());

    List<Integer> pieces = kept.stream().map(column -> namesIn(input.name(column)).size()).toList();
    Origin rows =
        table
            .origin()
            .with(
                kept.stream().map(input::name).flatMap(name -> namesIn(name).stream()).toList(),
                Map.of());
    List<String> added = List.of(rows.freeName(headers.part()), rows.freeName("value"));
    Origin origin =
        rows.with(Stream.concat(rows.columns().stream(), added.stream()).toList(), Map.of());
    return input
        .rewritten(origin, new Unfolder(kept, pieces, headers.columns(), headers.texts()))
        .with(input.settings().withAll(Options.LAYOUT, List.of()))
        .recording(planned -> planned.with(Options.LAYOUT, Layout.ACROSS));
  }

  private static boolean tellsTheRow(Table table, int column, TimeHeaders headers) {
    boolean afterAll = column > headers.columns().get(headers.columns().size() - 1);
    boolean total = table.plainName(column).matches("(.* )?(annual|total|sum|mean|average|avg)");
    return column < headers.columns().get(0)
        ? !total
        : afterAll
            && (table.isLabel(column)
                || (!table.profile(column).isNumeric()
                    && table.profile(column).count(Profile.Kind.MISSING) == 0));
  }

  /**
   * Eurostat joins the names of its keys with commas, before a backslash and the name of the time.
   */
  private static List<String> namesIn(String name) {
    return name.contains("\\")
        ? List.of(name.substring(0, name.indexOf('\\')).split(",", -1))
        : List.of(name);
  }

  /** Each row becomes one for each of its cells that is not empty. */
  private record Unfolder(
      List<Integer> kept, List<Integer> pieces, List<Integer> ofTimes, List<String> times)
      implements Chunks.Rewriter {
    @Override
    public Iterator<Chunk> of(Chunk chunk) {
      long cells = (long) chunk.rows() * times.size();
      int most = Chunk.mostRows(kept.size() + 2);
      return Lazily.map(
          LongStream.rangeClosed(0, Math.max(0, cells - 1) / most).iterator(),
          index -> of(chunk, index * most, Math.min(cells, (index + 1) * most)));
    }

    private Chunk of(Chunk chunk, long from, long to) {
      IntList rows = new IntList();
      TextCellsBuilder timeCells = new TextCellsBuilder((int) (to - from));
      TextCellsBuilder values = new TextCellsBuilder((int) (to - from));
      for (long cell = from; cell < to; cell++) {
        int row = (int) (cell / times.size());
        int time = (int) (cell % times.size());
        String text = chunk.column(ofTimes.get(time)).text(row);
        if (!Missing.USUAL.isPlaceholder(text)) {
          rows.add(row);
          timeCells.add(times.get(time));
          values.add(text);
        }
      }
      List<Cells> columns = new ArrayList<>();
      for (int i = 0; i < kept.size(); i++) {
        Cells whole = chunk.column(kept.get(i)).select(rows.toArray());
        int count = pieces.get(i);
        IntStream.range(0, count)
            .forEach(
                piece ->
                    columns.add(
                        count == 1 ? whole : whole.texts().map(text -> piece(text, piece, count))));
      }
      columns.addAll(List.of(timeCells.buildOfStrings(), values.buildOfStrings()));
      return chunk.derived(rows.toArray(), columns);
    }

    private static String piece(String text, int index, int count) {
      String[] pieces = text.split(",", count);
      return index < pieces.length ? pieces[index] : "";
    }
  }
}
