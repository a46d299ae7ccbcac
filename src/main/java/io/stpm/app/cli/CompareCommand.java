package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.result.StoredResult;
import io.stpm.result.compare.Comparison;
import io.stpm.result.compare.FindingChange.Kind;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/** The command {@code stpm compare}, which lists what has changed between two saved results. */
final class CompareCommand {
  private static final String TOP = "--top";

  private static final String IF_EXISTS = "--if-exists";

  private CompareCommand() {}

  static Specs specs() {
    String top = "How many of each kind to list, the strongest first (default: 10; 1,000 in JSON).";
    return new Specs(
            "List the findings that have changed, and then the patterns.",
            "stpm compare results/2026-01 results/2026-02 --json",
            "stpm compare last-week this-week --fail-on late,missed,stopped")
        .positional("OLD NEW", "2", "Two result folders.")
        .failOn("findings that are stopped, missed, late, gone, new, moved, weaker or stronger")
        .toggle(Specs.JSON, "Print JSON.")
        .valued(TOP, "K", top)
        .valued(
            Specs.OUT, "FILE", "Also write the comparison to this file, on any Hadoop file system.")
        .toggle(Options.OVERWRITE.flag(), "Replace that file if it exists.")
        .toggle(IF_EXISTS, "Succeed if OLD does not exist, as on a schedule's first run.");
  }

  static void run(Call call) throws IOException {
    int listed = call.whole(TOP, call.isOn(Specs.JSON) ? 1000 : 10);
    Set<Kind> failing = call.failOn(Kind.class);
    StoredResult newer = call.result(call.positionals().get(1));
    Storage storage = newer.storage();
    Path older = storage.qualify(call.positionals().get(0));
    String absent = Storage.show(older) + " does not exist, so there is nothing to compare with.";
    Comparison comparison =
        call.isOn(IF_EXISTS) && !storage.exists(older)
            ? Comparison.none(absent)
            : Comparison.of(call.result(call.positionals().get(0)), newer, listed);
    ComparisonText text = new ComparisonText(older, newer.folder(), comparison);
    String printed = call.isOn(Specs.JSON) ? text.json() : text.text();
    call.print(printed);
    boolean overwrites = call.isOn(Options.OVERWRITE.flag());
    call.text(Specs.OUT)
        .ifPresent(file -> save(printed, storage, storage.qualify(file), overwrites));
    List<String> found =
        comparison.findings().stream()
            .filter(some -> some.count() > 0 && failing.contains(some.kind()))
            .map(some -> Words.count(some.count()) + " " + Words.label(some.kind()))
            .toList();
    if (!found.isEmpty()) {
      throw new Alarm("Findings have changed: " + String.join(", ", found) + ".");
    }
  }

  private static void save(String text, Storage storage, Path file, boolean overwrites) {
    String out = "--out " + Storage.show(file);
    try {
      if (storage.exists(file)
          && (!overwrites || storage.fileSystem(file).getFileStatus(file).isDirectory())) {
        throw Refusal.of("%s exists. Give a new file, or add --overwrite to replace a file.", out);
      }
      storage.replaceText(file, text);
    } catch (IOException e) {
      String fix = "Give a file in a folder that you may write to.";
      throw Outage.orRefusal(out + " cannot be written", fix, e);
    }
  }
}
