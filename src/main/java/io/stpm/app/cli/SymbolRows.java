package io.stpm.app.cli;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Event;
import io.stpm.core.values.EventRuns;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Symbols;
import io.stpm.result.ResultTable;
import io.stpm.result.Schemas;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** The symbols of every series, as rows of intervals. */
final class SymbolRows {
  private SymbolRows() {}

  static ResultTable of(Workspace workspace, Symbols data) {
    Shared<Catalog> catalog = data.shared();
    Ticks ticks = data.range().ticks();
    JavaRDD<Object[]> rows = data.events().flatMap(one -> rows(one.runs(), catalog.value(), ticks));
    return new ResultTable(workspace, Schemas.SYMBOLS, rows);
  }

  private static Iterator<Object[]> rows(EventRuns runs, Catalog catalog, Ticks ticks) {
    IntStream mined = IntStream.range(0, runs.size()).filter(i -> catalog.mines(runs.events()[i]));
    return Lazily.map(mined.iterator(), run -> row(runs, run, catalog, ticks));
  }

  private static Object[] row(EventRuns runs, int run, Catalog catalog, Ticks ticks) {
    Event event = catalog.events().get(runs.events()[run]);
    String start = ticks.label(runs.starts()[run]);
    return new Object[] {start, ticks.endLabel(runs.end(run)), event.series(), event.symbol()};
  }
}
