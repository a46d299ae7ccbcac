package io.stpm.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.baseline.ApsGrowthRun;
import io.stpm.model.series.Symbols;
import io.stpm.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Repeats the run of a result folder with APS-growth, and writes what it found as a small run.json.
 */
public final class ApsGrowthMain {
  private ApsGrowthMain() {}

  /** The arguments are the earlier result and the folder to write to. */
  public static void main(String[] args) throws IOException {
    Sessions sessions = new Sessions();
    try (Workspace workspace = new Workspace(sessions.get(Optional.empty()), line -> {})) {
      ReadInput input =
          Pipeline.read(
              workspace,
              Request.of(workspace.storage(), List.of(args[0]), Settings.NONE, List.of()));
      Symbols symbols = Pipeline.symbols(workspace, input, input.mainSearch(input.settings()));
      long patterns = ApsGrowthRun.count(workspace, symbols, input.settings(), "APS-growth");
      ObjectNode record = Json.object().put("patterns", patterns).put("plan", "auto");
      record.putObject("settings");
      record.putObject("index");
      record.putArray("stages");
      record.putArray("levels").addObject().put("seconds", workspace.seconds("APS-growth"));
      Files.writeString(
          Files.createDirectories(Path.of(args[1])).resolve("run.json"), Json.pretty(record));
    } finally {
      sessions.close();
    }
  }
}
