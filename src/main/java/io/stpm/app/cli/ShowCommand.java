package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Effect;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.findings.Candidate;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.result.Json;
import io.stpm.result.StoredPatterns;
import io.stpm.result.StoredResult;
import io.stpm.result.report.KeyFindings;
import io.stpm.result.watch.LatestModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/**
 * The command {@code stpm show}, which lists a saved result's patterns or links, or shows a
 * pattern.
 */
final class ShowCommand {
  private static final String CYCLE = "--cycle";
  private static final String LINKS = "--links";
  private static final String KEY = "--key";
  private static final int USUALLY_LISTED = 20;
  private static final int OCCURRENCES_SHOWN = 10;

  private ShowCommand() {}

  static Specs specs() {
    return new Specs(
            "List the patterns of a saved result, the strongest first, or show one of them. Nothing"
                + " is mined again.",
            "stpm show result --involving sales --min-length 2 --closed",
            "stpm show result --cycle spells --top 50",
            "stpm show result --links --involving sales",
            "stpm show result --key 7 --out store-7.html",
            "stpm show result 'wind:high contains rain:high'")
        .positional(
            "RESULT [PATTERN]",
            "1..2",
            "A result folder; and a pattern, for its seasons and its latest occurrences.")
        .valued(
            CYCLE,
            "CYCLE|spells",
            "Whose table to read (default: the main cycle's; for a pattern, each that has it).")
        .toggle(
            LINKS, "List the links instead, the direct ones first. It takes --involving and --top.")
        .valued(KEY, "KEY", "List one key's seasons and links instead; with no keys, one series'.")
        .valued(Specs.OUT, "FILE", "With --key, also write its page to this new file.")
        .toggle(Specs.JSON, "Print JSON.")
        .settings(ShowCommand::isFilter);
  }

  private static boolean isFilter(Option<?> option) {
    return option.effect() == Effect.SELECTION || option.equals(Options.INVOLVING);
  }

  static void run(Call call) throws IOException {
    Settings filters =
        call.settings(Options.all().stream().filter(option -> !isFilter(option)).toList());
    boolean ofOne = call.positionals().size() > 1;
    if (ofOne && Options.all().stream().anyMatch(filters::has)) {
      throw new Refusal(
          "Filters are for the list of patterns. Leave out either them or the pattern.");
    }
    Stream<Option<?>> ofPatterns =
        Options.all().stream()
            .filter(one -> !one.equals(Options.INVOLVING) && !one.equals(Options.TOP));
    if (call.isOn(LINKS)
        && (ofOne || call.text(CYCLE).isPresent() || ofPatterns.anyMatch(filters::has))) {
      throw new Refusal("--links takes only --involving, --top and --json. Leave out the rest.");
    }
    boolean asksMore =
        ofOne
            || call.isOn(LINKS)
            || call.text(CYCLE).isPresent()
            || Options.all().stream().anyMatch(filters::has);
    if (call.text(KEY).isPresent() ? asksMore : call.text(Specs.OUT).isPresent()) {
      throw new Refusal(
          "--out goes with --key, which takes only that and --json. Leave out the rest.");
    }
    StoredResult result = call.result(call.positionals().get(0));
    if (call.text(KEY).isPresent()) {
      showKey(call, result, call.text(KEY).orElseThrow());
      return;
    }
    if (call.isOn(LINKS)) {
      LinkList list =
          LinkList.of(
              result,
              filters.all(Options.INVOLVING),
              filters.find(Options.TOP).orElse(USUALLY_LISTED));
      call.print(call.isOn(Specs.JSON) ? list.json() : list.text());
      return;
    }
    try (Workspace workspace = new Workspace(result.spark().get(), call.progress()::println)) {
      Optional<Integer> search = call.text(CYCLE).map(result.record()::indexOfCycle);
      if (ofOne) {
        String pattern = call.positionals().get(1).strip();
        List<ShownPattern> shown = find(workspace, result, search, pattern);
        call.print(call.isOn(Specs.JSON) ? ShownPattern.json(shown) : ShownPattern.text(shown));
      } else {
        PatternList list = list(workspace, result, search.orElse(0), filters);
        call.print(call.isOn(Specs.JSON) ? list.json() : list.text());
      }
    }
  }

  private static void showKey(Call call, StoredResult result, String key) throws IOException {
    KeyFindings own = KeyFindings.of(result, key);
    call.print(
        call.isOn(Specs.JSON)
            ? Json.pretty(own)
            : own.text(result.record().settings().has(Options.ZONE)));
    Path file = call.text(Specs.OUT).map(result.storage()::qualify).orElse(null);
    if (file != null && result.storage().exists(file)) {
      throw Refusal.of("--out %s exists. Give a new file.", Storage.show(file));
    } else if (file != null) {
      List<LatestModel> models = LatestModel.ofKey(result.storage(), result.models(), key);
      result.storage().writeText(file, own.page(result.record(), key, models));
    }
  }

  private static PatternList list(
      Workspace workspace, StoredResult result, int search, Settings filters) {
    StoredPatterns table = new StoredPatterns(result, search);
    JavaRDD<SeasonalPattern> kept =
        table.filtered(workspace, filters.withAll(Options.TOP, List.of()));
    return new PatternList(
        result.record(),
        table.record(),
        table.index().events(),
        kept.count(),
        Parcels.first(
            kept.map(Candidate::of),
            filters.find(Options.TOP).orElse(USUALLY_LISTED),
            Candidate::compareTo));
  }

  private static List<ShownPattern> find(
      Workspace workspace, StoredResult result, Optional<Integer> given, String text) {
    LatestOccurrences occurrences = new LatestOccurrences(workspace, result);
    List<ShownPattern> shown = new ArrayList<>();
    IntStream all = IntStream.rangeClosed(0, result.record().further().size());
    for (int search : given.map(IntStream::of).orElse(all).toArray()) {
      StoredPatterns table = new StoredPatterns(result, search);
      Row row = table.find(text).orElse(null);
      if (row != null) {
        shown.add(
            new ShownPattern(table.record(), row, occurrences.of(search, row, OCCURRENCES_SHOWN)));
      }
    }
    if (shown.isEmpty()) {
      Optional<String> cycle = given.map(search -> result.record().ofSearch(search).name());
      String under = cycle.map(name -> " under " + CYCLE + " " + name).orElse("");
      throw Refusal.of(
          "%s has no pattern %s%s. Give it as one argument, just as 'stpm show' lists it.",
          Storage.show(result.folder()), Words.quote(text), under);
    }
    return shown;
  }
}
