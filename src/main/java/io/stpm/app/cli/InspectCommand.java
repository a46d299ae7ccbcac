package io.stpm.app.cli;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.RunRecords;
import io.stpm.app.pipeline.Searches;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.model.series.Symbols;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import io.stpm.result.report.Summary;
import java.io.IOException;
import java.util.List;

/** The command {@code stpm inspect}, which shows how the input is understood. */
final class InspectCommand {
  private static final String SYMBOLS = "--symbols";
  private static final int SERIES_SHOWN = 200;

  private InspectCommand() {}

  static Specs specs() {
    String symbols = "Write the symbols into this new folder, as CSV in the intervals layout.";
    return new Specs(
            "Show how the input is understood, without mining.",
            "stpm inspect weather.csv",
            "stpm inspect weather.csv --json --symbols symbols")
        .toggle(Specs.JSON, "Print JSON, which --config also takes.")
        .valued(SYMBOLS, "DIR", symbols)
        .reading(InspectCommand::takes);
  }

  /** Whether an option bears on how the input is understood. */
  static boolean takes(Option<?> option) {
    return option.topic() == Option.Topic.INPUT || option.topic() == Option.Topic.SEASONS;
  }

  static void run(Call call) throws IOException {
    call.checkHasInput();
    Settings flags = call.settings(List.of());
    try (Workspace workspace = call.workspace()) {
      ReadInput input = call.read(workspace, flags);
      Searches.Prepared main = Pipeline.prepare(workspace, input);
      Symbols symbols = main.symbols();
      RunRecord record = new RunRecords(workspace, input).ofInput(main.settings(), symbols);
      for (String path : call.texts(SYMBOLS)) {
        try (ResultFolder folder = ResultFolder.claimNew(workspace.storage(), path)) {
          SymbolRows.of(workspace, symbols).write(folder.staging(), Format.CSV);
          folder.commit();
        }
      }
      String text = Summary.ofInput(record) + "\n" + series(record.series());
      call.print(call.isOn(Specs.JSON) ? RunJson.write(record) : text);
    }
  }

  private static String series(List<RunRecord.Series> series) {
    TextTable table = new TextTable("series", "type", "missing", "method", "symbols and cuts");
    for (RunRecord.Series one : series.subList(0, Math.min(SERIES_SHOWN, series.size()))) {
      Double share = one.missingShare();
      String missing = share != null ? Words.decimal(100 * share, 1) + "%" : "";
      String transform = one.transform().changesValues() ? Words.label(one.transform()) + ", " : "";
      table.add(one.name(), one.type(), missing, transform + one.method(), symbols(one));
    }
    int more = series.size() - SERIES_SHOWN;
    return table + (more > 0 ? "And " + Words.count(more) + " more, which --json lists.\n" : "");
  }

  /**
   * A series' symbols with the cuts between them, such as "low <= 12.2 < medium <= 19.4 < high".
   */
  private static String symbols(RunRecord.Series series) {
    List<String> symbols = series.symbols();
    double[] cuts = series.cuts();
    if (cuts == null) {
      return Words.some(symbols);
    }
    StringBuilder text = new StringBuilder(symbols.get(0));
    for (int i = 1; i < symbols.size(); i++) {
      text.append(" <= ").append(Words.rounded(cuts[i - 1])).append(" < ").append(symbols.get(i));
    }
    return text.toString();
  }
}
