package io.stpm.app.pipeline;

import io.stpm.core.spark.Workspace;
import io.stpm.findings.season.Survey;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.mining.search.EmptyResultHint;
import io.stpm.mining.search.PatternFilter;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.SeasonRules;
import java.util.Optional;

/** Says why a search reports nothing, and what would help. */
final class NoPatterns {
  private NoPatterns() {}

  static String why(Workspace workspace, Search search, Optional<Survey> survey) {
    return search
        .related()
        .flatMap(related -> related.whyNone(search.settings().minNmi()))
        .orElseGet(() -> why(workspace, search.patterns(), search.filter(), survey));
  }

  private static String why(
      Workspace workspace, Patterns patterns, PatternFilter filter, Optional<Survey> survey) {
    if (patterns.found().count() > 0) {
      return filter.whyNone(patterns.found().count());
    }
    if (patterns.ofSpells()) {
      return "No spell returns in enough seasons.";
    }
    EmptyResultHint hint =
        workspace.stage(
            "diagnosis",
            () ->
                EmptyResultHint.of(workspace, patterns.database(), patterns.rules().thresholds()));
    return hint.cause() + " " + remedy(hint, patterns.rules(), survey);
  }

  private static String remedy(EmptyResultHint hint, SeasonRules rules, Optional<Survey> survey) {
    if (survey.isEmpty() || !survey.get().fieldsWithCycleOf(rules).isEmpty()) {
      return hint.remedy();
    }
    return survey.get().cycles().stream()
        .findFirst()
        .map(
            cycle ->
                "The seasons come every "
                    + CalendarWords.length(cycle)
                    + ": leave out the granule and the thresholds, and the run fits them to that.")
        .orElse("No series was seen to have a season, so looser thresholds may only find chance.");
  }
}
