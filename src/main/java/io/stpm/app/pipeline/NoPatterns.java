package io.stpm.app.pipeline;

import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.settings.MinNmi;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Survey;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.search.EmptyResultHint;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import java.util.Optional;

/** Says why a search reports nothing, and what would help. */
final class NoPatterns {
  private NoPatterns() {}

  static String why(Workspace workspace, Search search, Optional<Survey> survey) {
    MinNmi least = search.settings().minNmi();
    Optional<String> unrelated = search.related().flatMap(related -> related.whyNone(least));
    if (unrelated.isPresent()) {
      return unrelated.get();
    }
    Patterns patterns = search.patterns();
    if (patterns.found().count() > 0) {
      return search.filter().whyNone(patterns.found().count());
    }
    if (patterns.ofSpells()) {
      return "No spell returns in enough seasons.";
    }
    Thresholds limits = patterns.rules().thresholds();
    EmptyResultHint hint =
        workspace.stage(
            "diagnosis", () -> EmptyResultHint.of(workspace, patterns.database(), limits));
    return hint.cause() + " " + remedy(hint, patterns.rules(), survey);
  }

  private static String remedy(EmptyResultHint hint, SeasonRules rules, Optional<Survey> survey) {
    if (survey.isEmpty() || !survey.get().fieldsWithCycleOf(rules).isEmpty()) {
      return hint.remedy();
    }
    if (survey.get().cycles().isEmpty()) {
      return "No series was seen to have a season, so looser thresholds may only find chance.";
    }
    Cycle commonest = survey.get().cycles().get(0);
    String fix = "leave out the granule and the thresholds, and the run fits them to that.";
    return "The seasons come every " + CalendarWords.length(commonest) + ": " + fix;
  }
}
