package io.stpm.app.cli;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.search.Correlation;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Symbols;
import io.stpm.result.RowText;
import io.stpm.result.Schemas;
import java.util.List;

/**
 * The command {@code stpm correlate}, which lists the pairs of series by their mutual information.
 */
final class CorrelateCommand {

  private CorrelateCommand() {}

  static Specs specs() {
    return new Specs(
            "List each pair of series as CSV, the best first: its two NMIs, the paper's bound mu,"
                + " and whether approximate mining keeps it.",
            "stpm correlate weather.csv --min-nmi top:25%")
        .toggle(Specs.JSON, "Print JSON lines.")
        .reading(option -> InspectCommand.takes(option) || option.equals(Options.MIN_NMI));
  }

  static void run(Call call) {
    call.checkHasInput();
    Settings flags = call.settings(List.of());
    try (Workspace workspace = call.workspace()) {
      ReadInput input = call.read(workspace, flags);
      input.notes().warnings().forEach(warning -> call.progress().println("Warning: " + warning));
      Settings settings = input.settings();
      Symbols symbols = Pipeline.symbols(workspace, input, input.mainSearch(settings));
      Correlation pairs =
          Correlation.of(workspace, symbols, settings.minNmi(), input.rules(settings));
      List<Catalog.Series> series = symbols.catalog().series();
      RowText text = new RowText(Schemas.PAIRS, call.isOn(Specs.JSON) ? Format.JSON : Format.CSV);
      call.print(text.header());
      while (pairs.bestFirst().hasNext()) {
        Correlation.Pair pair = pairs.bestFirst().next();
        String first = series.get(pair.first()).name();
        String second = series.get(pair.second()).name();
        Double bound = Double.isFinite(pair.bound()) ? pair.bound() : null;
        boolean kept = pairs.keeps(pair);
        call.print(
            text.line(first, second, pair.nmi().ofFirst(), pair.nmi().ofSecond(), bound, kept));
      }
    }
  }
}
