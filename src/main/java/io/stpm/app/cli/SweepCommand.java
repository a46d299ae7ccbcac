package io.stpm.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.RunRecords;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.search.Sweep;
import io.stpm.model.series.Symbols;
import io.stpm.result.Json;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import io.stpm.result.report.Summary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The command {@code stpm sweep}, which counts the patterns for a grid of thresholds. */
final class SweepCommand {
  private SweepCommand() {}

  static Specs specs() {
    return new Specs(
            "Count patterns for a grid of thresholds. --max-period, --min-density, --min-seasons"
                + " and --epsilon take lists.",
            "stpm sweep weather.csv --max-period 1,2,4 --min-density 3,6 --min-seasons 2,3,4")
        .toggle(Specs.JSON, "Print JSON.")
        .reading(option -> option.topic() != Option.Topic.RESULT);
  }

  static void run(Call call) {
    call.checkHasInput();
    Map<Option<?>, List<String>> axes = new HashMap<>();
    for (Option<?> axis : Sweep.AXES) {
      call.text(axis.flag()).ifPresent(list -> axes.put(axis, List.of(list.split(",", -1))));
    }
    Settings firstCell = Sweep.grid(call.settings(Sweep.AXES), axes).get(0);
    try (Workspace workspace = call.workspace()) {
      ReadInput input = call.read(workspace, firstCell);
      SearchSettings search = input.mainSearch(input.settings());
      Symbols symbols = Pipeline.symbols(workspace, input, search);
      List<Sweep.Cell> cells = Sweep.run(workspace, symbols, Sweep.grid(input.settings(), axes));
      RunRecord record = new RunRecords(workspace, input).ofInput(search, symbols);
      String text = Summary.ofInput(record) + "\n" + table(cells);
      call.print(call.isOn(Specs.JSON) ? RunJson.withCells(record, json(cells)) : text);
    }
  }

  private static ArrayNode json(List<Sweep.Cell> cells) {
    ArrayNode list = Json.object().arrayNode();
    for (Sweep.Cell cell : cells) {
      Thresholds thresholds = cell.thresholds();
      ObjectNode row = list.addObject().put("max_period", thresholds.maxPeriod());
      row.put("min_density", thresholds.minDensity()).put("min_seasons", thresholds.minSeasons());
      row.put("epsilon", cell.tolerance().epsilon());
      row.put("patterns", Arrays.stream(cell.patterns()).sum());
      Arrays.stream(cell.patterns()).forEach(row.putArray("by_length")::add);
    }
    return list;
  }

  private static TextTable table(List<Sweep.Cell> cells) {
    TextTable table =
        new TextTable(
            "max-period", "min-density", "min-seasons", "epsilon", "patterns", "by length");
    for (Sweep.Cell cell : cells) {
      Thresholds thresholds = cell.thresholds();
      table.add(
          Words.count(thresholds.maxPeriod()),
          Words.count(thresholds.minDensity()),
          Words.count(thresholds.minSeasons()),
          Words.count(cell.tolerance().epsilon()),
          Words.count(Arrays.stream(cell.patterns()).sum()),
          Arrays.stream(cell.patterns()).mapToObj(Words::count).collect(Collectors.joining(" + ")));
    }
    return table;
  }
}
