package io.stpm.app.cli;

import io.stpm.app.pipeline.Watching;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import io.stpm.result.StoredResult;
import io.stpm.result.watch.Alerts;
import io.stpm.result.watch.StoredModels;
import io.stpm.result.watch.Watch;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The command {@code stpm watch}, which holds new rows against a saved result. */
final class WatchCommand {
  /**
   * The alerts that a failure's message quotes, the latest last. A scheduler may show no more than
   * that.
   */
  private static final int MOST_QUOTED = 3;

  private WatchCommand() {}

  static Specs specs() {
    String inputs = "A result folder; and the new rows, or the whole table with them.";
    return new Specs(
            "Say what is unusual in the rows after a result's end, and what is due. Nothing is"
                + " mined again.",
            "stpm watch result today.csv",
            "stpm watch result sales/ --since 2026-03-02 --out alerts --fail-on unusual,missing")
        .positional("RESULT INPUT...", "1..*", inputs)
        .valued(Specs.OUT, "DIR", "Also write the alerts into this folder.")
        .valued(
            "--" + Watch.SINCE,
            "TIME",
            "Leave out the alerts that had ended by this date or time, or by a duration such as 1d"
                + " before the input's end.")
        .valued(
            "--" + Watch.FALSE_ALARMS,
            "DURATION",
            "The time between false alarms, for all series together (default: 30d, and at least 30"
                + " ticks).")
        .failOn("alerts that are unusual, shift, missing, due or late")
        .settings(option -> Watching.OPTIONS.contains(option) || option.equals(Options.OVERWRITE));
  }

  static void run(Call call) throws IOException {
    Set<Alerts.Kind> failing = call.failOn(Alerts.Kind.class);
    Watch watch = Watch.of(call.text("--" + Watch.SINCE), call.text("--" + Watch.FALSE_ALARMS));
    Settings given = call.settings(List.of());
    List<String> paths = call.positionals();
    try (Workspace workspace = call.workspace()) {
      StoredResult result = StoredResult.open(workspace.session(), paths.get(0));
      StoredModels models = StoredModels.open(workspace, result.models());
      Storage storage = workspace.storage();
      Function<String, ResultFolder> claim =
          folder -> ResultFolder.claimForAlerts(storage, folder, given, result.folder());
      try (ResultFolder out = call.text(Specs.OUT).map(claim).orElse(null)) {
        Source rows = Source.of(paths.subList(1, paths.size()));
        Alerts alerts = new Watching(watch, given).run(workspace, result.record(), models, rows);
        if (out != null) {
          alerts.write(storage, out.staging());
          out.commit();
        }
        call.print(alerts.summary() + (out == null ? "" : "Alerts in " + out.name() + ".\n"));
        List<String> found = alerts.described(failing);
        if (!found.isEmpty()) {
          List<String> last = found.subList(Math.max(0, found.size() - MOST_QUOTED), found.size());
          String quoted = Words.printable(String.join(" | ", last));
          throw new Alarm(Words.count(found.size(), "alert") + ": " + quoted);
        }
      }
    }
  }
}
