package io.stpm.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.compare.Comparison;
import io.stpm.config.Options;
import io.stpm.model.Refusal;
import io.stpm.result.Json;
import io.stpm.result.StoredResult;
import io.stpm.spark.Workspace;
import io.stpm.storage.Outage;
import io.stpm.storage.Storage;
import io.stpm.util.Words;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Model.CommandSpec;

/** {@code stpm compare}. */
final class CompareCommand implements Command {
  private static final String TOP = "--top";
  private static final String IF_EXISTS = "--if-exists";

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public CommandSpec spec() {
    return new Specs(
            "List the patterns that are new, gone, or have gained a season.",
            "stpm compare results/2026-01 results/2026-02 --json")
        .positional("OLD NEW", "2", "Two result folders.")
        .toggle(Specs.JSON, "Print JSON.")
        .valued(
            TOP,
            "K",
            "How many of each kind to list, the strongest first (default: 10; 1,000 in JSON).")
        .valued(
            Specs.OUT, "FILE", "Also write the comparison to this file, on any Hadoop file system.")
        .toggle(Options.OVERWRITE.flag(), "Replace that file if it exists.")
        .toggle(IF_EXISTS, "Succeed if OLD does not exist, as on a schedule's first run.")
        .build();
  }

  @Override
  public void run(Call call) throws IOException {
    int listed = call.whole(TOP, call.isOn(Specs.JSON) ? 1000 : 10);
    SparkSession spark = call.spark();
    StoredResult newer = StoredResult.open(spark, call.positionals().get(1));
    Storage storage = Workspace.storageOf(spark);
    Path older = storage.qualify(call.positionals().get(0));
    if (call.isOn(IF_EXISTS) && !storage.exists(older)) {
      String warning =
          Storage.show(older) + " does not exist, so there is nothing to compare with.";
      deliver(
          call,
          storage,
          call.isOn(Specs.JSON)
              ? json(older, newer.folder(), Comparison.none(warning))
              : "Warning: " + warning + "\n");
      return;
    }
    StoredResult stored = StoredResult.open(spark, call.positionals().get(0));
    Comparison comparison = Comparison.of(stored, newer, listed);
    deliver(
        call,
        storage,
        call.isOn(Specs.JSON)
            ? json(stored.folder(), newer.folder(), comparison)
            : text(comparison));
  }

  private static void deliver(Call call, Storage storage, String text) {
    call.print(text);
    call.text(Specs.OUT)
        .map(storage::qualify)
        .ifPresent(
            file -> {
              try {
                if (storage.exists(file)
                    && (!call.isOn(Options.OVERWRITE.flag())
                        || storage.fileSystem(file).getFileStatus(file).isDirectory())) {
                  throw new Refusal(
                      "--out "
                          + Storage.show(file)
                          + " exists. Give a new file, or add --overwrite to replace a file.");
                }
                storage.replaceText(file, text);
              } catch (IOException e) {
                throw Outage.orRefusal(
                    "--out " + Storage.show(file) + " cannot be written",
                    "Give a file in a folder that you may write to.",
                    e);
              }
            });
  }

  private static String json(Path older, Path newer, Comparison comparison) {
    ObjectNode json =
        Json.object().put("old_result", Storage.show(older)).put("new_result", Storage.show(newer));
    comparison.warnings().forEach(json.putArray("warnings")::add);
    for (Comparison.Change change : comparison.changes()) {
      ArrayNode patterns =
          json.putObject(Words.label(change.kind()))
              .put("count", change.count())
              .putArray("patterns");
      for (Comparison.Changed one : change.strongest()) {
        patterns
            .addObject()
            .put("pattern", one.pattern())
            .put("strength", one.strength())
            .put("old_seasons", one.oldSeasons())
            .put("new_seasons", one.newSeasons());
      }
    }
    return Json.pretty(json);
  }

  private static String text(Comparison comparison) {
    StringBuilder text = new StringBuilder();
    comparison.warnings().forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
    for (Comparison.Change change : comparison.changes()) {
      text.append(text.length() == 0 ? "" : "\n")
          .append(Words.capitalized(Words.label(change.kind()).replace('_', ' ')))
          .append(": ")
          .append(Words.count(change.count(), "pattern"))
          .append('\n');
      TextTable table = new TextTable("strength", "seasons", "pattern");
      change
          .strongest()
          .forEach(
              one ->
                  table.add(
                      Words.decimal(one.strength(), 2),
                      one.oldSeasons() + " -> " + one.newSeasons(),
                      one.pattern()));
      text.append(change.strongest().isEmpty() ? "" : table.toString().indent(2));
    }
    return text.toString();
  }
}
