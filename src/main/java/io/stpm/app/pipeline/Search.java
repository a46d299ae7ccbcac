package io.stpm.app.pipeline;

import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.mining.search.Checkpoint;
import io.stpm.mining.search.PatternFilter;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.RelatedSeries;
import io.stpm.model.symbol.Symbols;
import java.util.Optional;

/** One search that has been mined, with all its settings as they were resolved. */
public record Search(
    SearchSettings resolved,
    Symbols symbols,
    Patterns patterns,
    PatternFilter filter,
    Optional<RelatedSeries> related,
    Checkpoint checkpoint) {
  public Settings settings() {
    return resolved.options();
  }
}
