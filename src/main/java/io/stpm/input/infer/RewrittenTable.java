package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.cell.Missing;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Notes;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table on its way to a plan. Layouts and cells that decoding does not know are first rewritten
 * into ones that it does.
 *
 * @param settings for the table as it is now
 * @param forRecord turns the settings of the plan into those that give it from the source again
 */
record RewrittenTable(
    Table table, Settings settings, Notes notes, UnaryOperator<Settings> forRecord) {

  /** Choices that an earlier release did not make are left to automatic runs. */
  boolean isAutomatic() {
    return !settings.isPinned();
  }

  boolean hasLayout(Layout layout) {
    return settings.all(Options.LAYOUT).contains(layout);
  }

  RewrittenTable rewritten(Origin origin, Chunks.Rewriter rewriter) {
    return new RewrittenTable(
        table.rewritten(origin, rewriter, Missing.of(settings)), settings, notes, forRecord);
  }

  /** The same rows, with the cells of some columns changed. */
  RewrittenTable edited(Origin origin, Map<Integer, CellEdit> edits) {
    return rewritten(
        origin,
        chunk ->
            List.of(
                    chunk.with(
                        IntStream.range(0, chunk.columns().length)
                            .mapToObj(
                                column ->
                                    edits
                                        .getOrDefault(column, cells -> cells)
                                        .of(chunk.column(column)))
                            .toList()))
                .iterator());
  }

  /** A change to each cell of a column. */
  interface CellEdit extends Serializable {
    Cells of(Cells cells);
  }

  RewrittenTable with(Settings others) {
    return new RewrittenTable(table, others, notes, forRecord);
  }

  /** An earlier rewrite is nearer the source, and so has the last word. */
  RewrittenTable recording(UnaryOperator<Settings> change) {
    return new RewrittenTable(
        table, settings, notes, planned -> forRecord.apply(change.apply(planned)));
  }

  /** Whether its cells may tell things apart, and so must stay as they are written. */
  boolean mayNameThings(int column) {
    return table.isLabel(column)
        || table.plainName(column).matches(KeyDetection.KEY_NAME)
        || Stream.of(Options.KEY, Options.NAME_COLUMN)
            .flatMap(option -> settings.all(option).stream())
            .flatMap(names -> Arrays.stream(names.split(",", -1)))
            .anyMatch(name(column)::equalsIgnoreCase);
  }

  String name(int column) {
    return table.columns().get(column);
  }
}
