package io.stpm.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Words;
import io.stpm.core.storage.Storage;
import io.stpm.result.Json;
import io.stpm.result.compare.Comparison;
import io.stpm.result.compare.FindingChange;
import io.stpm.result.compare.FindingChanges;
import io.stpm.result.compare.PatternChanges;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** A comparison as {@code stpm compare} prints it. */
record ComparisonText(Path older, Path newer, Comparison comparison) {
  String json() {
    ObjectNode json = Json.object();
    json.put("old_result", Storage.show(older)).put("new_result", Storage.show(newer));
    comparison.warnings().forEach(json.putArray("warnings")::add);
    ObjectNode findings = json.putObject("findings");
    for (FindingChanges.OfKind some : comparison.findings()) {
      ObjectNode ofKind = findings.putObject(Words.label(some.kind())).put("count", some.count());
      ArrayNode changes = ofKind.putArray("changes");
      some.weightiest().forEach(change -> put(change, changes.addObject()));
    }
    for (PatternChanges.OfKind some : comparison.patterns()) {
      ObjectNode ofKind = json.putObject(Words.label(some.kind())).put("count", some.count());
      ofKind.putPOJO("patterns", some.strongest());
    }
    return Json.pretty(json);
  }

  private static void put(FindingChange change, ObjectNode json) {
    change.series().forEach(json.put("kind", change.findingKind()).putArray("series")::add);
    putSide("old", change.before(), json);
    putSide("new", change.after(), json);
  }

  private static void putSide(String name, FindingChange.Side side, ObjectNode json) {
    if (!side.description().isEmpty()) {
      json.put(name + "_description", side.description());
    }
    if (Double.isFinite(side.size())) {
      json.put(name + "_size", side.size());
    }
  }

  String text() {
    StringBuilder text = new StringBuilder();
    comparison.warnings().forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
    text.append(text.length() == 0 ? "" : "\n");
    List<FindingChanges.OfKind> changed =
        comparison.findings().stream().filter(some -> some.count() > 0).toList();
    text.append(changed.isEmpty() ? "No finding is known to have changed.\n\n" : "");
    for (FindingChanges.OfKind some : changed) {
      text.append(heading(some.kind(), some.count(), "finding"));
      some.weightiest().forEach(change -> text.append(Words.printable(line(change)).indent(2)));
      text.append('\n');
    }
    text.append("In the tables of patterns, chance included:\n");
    for (PatternChanges.OfKind some : comparison.patterns()) {
      text.append('\n').append(heading(some.kind(), some.count(), "pattern"));
      TextTable table = new TextTable("strength", "seasons", "pattern");
      for (PatternChanges.Changed one : some.strongest()) {
        String seasons = one.oldSeasons() + " -> " + one.newSeasons();
        table.add(Words.decimal(one.strength(), 2), seasons, one.pattern());
      }
      text.append(some.strongest().isEmpty() ? "" : table.toString().indent(2));
    }
    return text.toString();
  }

  private static String heading(Enum<?> kind, long count, String noun) {
    String title = Words.capitalized(Words.label(kind).replace('_', ' '));
    return title + ": " + Words.count(count, noun) + "\n";
  }

  private static String line(FindingChange change) {
    String after = change.after().description();
    double ratio = change.after().size() / change.before().size();
    return switch (change.kind()) {
      case GONE -> change.before().description();
      case MOVED -> after + "; before, " + change.before().description();
      case STRONGER, WEAKER -> after + "; " + Words.decimal(ratio, 1) + " times its size before";
      default -> after;
    };
  }
}
