package io.stpm.result;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Event;
import io.stpm.core.values.Events;
import io.stpm.model.symbol.Catalog;
import io.stpm.model.symbol.Symbols;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/** The symbols of every series, as rows of intervals. */
public final class SymbolRows {
  private SymbolRows() {}

  public static ResultTable of(Workspace workspace, Symbols data) {
    Broadcast<Catalog> catalog = data.shared();
    Ticks ticks = data.range().ticks();
    return new ResultTable(
        workspace,
        Schemas.SYMBOLS,
        data.events()
            .map(Events::runs)
            .flatMap(
                runs ->
                    Lazily.map(
                        IntStream.range(0, runs.size())
                            .filter(run -> catalog.value().mines(runs.events()[run]))
                            .iterator(),
                        run -> {
                          Event event = catalog.value().events().get(runs.events()[run]);
                          return new Object[] {
                            ticks.label(runs.starts()[run]),
                            ticks.endLabel(runs.end(run)),
                            event.series(),
                            event.symbol()
                          };
                        })));
  }
}
