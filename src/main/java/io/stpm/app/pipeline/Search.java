package io.stpm.app.pipeline;

import io.stpm.core.settings.Settings;
import io.stpm.mining.search.Checkpoint;
import io.stpm.mining.search.PatternFilter;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.RelatedSeries;
import io.stpm.model.symbol.Symbols;
import java.util.Optional;

/**
 * The search of one cycle.
 *
 * @param settings all as resolved
 */
public record Search(
    Settings settings,
    Symbols symbols,
    Patterns patterns,
    PatternFilter filter,
    Optional<RelatedSeries> related,
    Checkpoint checkpoint) {}
