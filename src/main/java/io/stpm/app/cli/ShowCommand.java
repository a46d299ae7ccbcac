package io.stpm.app.cli;

import io.stpm.app.pipeline.LatestOccurrences;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Effect;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.findings.selection.Candidate;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.result.StoredPatterns;
import io.stpm.result.StoredResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import picocli.CommandLine.Model.CommandSpec;

/** {@code stpm show}. */
final class ShowCommand implements Command {
  private static final String CYCLE = "--cycle";
  private static final int USUALLY_LISTED = 20;
  private static final int OCCURRENCES_SHOWN = 10;

  @Override
  public String name() {
    return "show";
  }

  @Override
  public CommandSpec spec() {
    return new Specs(
            "List the patterns of a saved result, the strongest first, or show one of them. Nothing"
                + " is mined again.",
            "stpm show result --involving sales --min-length 2 --closed",
            "stpm show result --cycle spells --top 50",
            "stpm show result 'wind:high contains rain:high'")
        .positional(
            "RESULT [PATTERN]",
            "1..2",
            "A result folder; and a pattern, for its seasons and its latest occurrences.")
        .valued(
            CYCLE,
            "CYCLE|spells",
            "Whose table to read (default: the main cycle's; for a pattern, each that has it).")
        .toggle(Specs.JSON, "Print JSON.")
        .settings(ShowCommand::isFilter)
        .build();
  }

  private static boolean isFilter(Option<?> option) {
    return option.effect() == Effect.SELECTION || option.equals(Options.INVOLVING);
  }

  @Override
  public void run(Call call) {
    Settings filters =
        call.settings(Options.all().stream().filter(option -> !isFilter(option)).toList());
    boolean ofOne = call.positionals().size() > 1;
    if (ofOne && Options.all().stream().anyMatch(filters::has)) {
      throw new Refusal(
          "Filters are for the list of patterns. Leave out either them or the pattern.");
    }
    try (Workspace workspace = call.workspace()) {
      StoredResult result = StoredResult.open(workspace.session(), call.positionals().get(0));
      Optional<Integer> search = call.text(CYCLE).map(result.record()::indexOfCycle);
      if (ofOne) {
        List<ShownPattern> shown =
            find(workspace, result, search, call.positionals().get(1).strip());
        call.print(
            call.isOn(Specs.JSON)
                ? ShownPattern.json(shown)
                : shown.stream().map(ShownPattern::text).collect(Collectors.joining("\n")));
      } else {
        PatternList list = list(workspace, result, search.orElse(0), filters);
        call.print(call.isOn(Specs.JSON) ? list.json() : list.text());
      }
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
        kept.map(Candidate::of).takeOrdered(filters.find(Options.TOP).orElse(USUALLY_LISTED)));
  }

  private static List<ShownPattern> find(
      Workspace workspace, StoredResult result, Optional<Integer> given, String text) {
    LatestOccurrences occurrences = new LatestOccurrences(workspace, result);
    List<ShownPattern> shown = new ArrayList<>();
    for (int search :
        given
            .map(IntStream::of)
            .orElse(IntStream.rangeClosed(0, result.record().further().size()))
            .toArray()) {
      StoredPatterns table = new StoredPatterns(result, search);
      table
          .find(text)
          .ifPresent(
              row ->
                  shown.add(
                      new ShownPattern(
                          table.record(), row, occurrences.of(search, row, OCCURRENCES_SHOWN))));
    }
    if (shown.isEmpty()) {
      throw new Refusal(
          Storage.show(result.folder())
              + " has no pattern "
              + Words.quote(text)
              + given
                  .map(search -> " under " + CYCLE + " " + result.record().ofSearch(search).name())
                  .orElse("")
              + ". Give it as one argument, just as 'stpm show' lists it.");
    }
    return shown;
  }
}
