package io.stpm.model.series;

import io.stpm.core.settings.Layout;
import io.stpm.core.spark.Shared;
import io.stpm.core.time.TickRange;
import io.stpm.core.values.Events;
import org.apache.spark.api.java.JavaRDD;

/**
 * An input as events over ticks: all that a search needs of it, whatever its granule and
 * thresholds.
 *
 * @param events in pieces, none of them empty
 * @param byScope whether each series is one piece, and those of a scope are neighbours in a
 *     partition
 * @param size about how many values the input has or, where only spells are mined, how many
 *     stretches
 */
public record Symbols(
    Shared<Catalog> shared,
    JavaRDD<Events> events,
    boolean byScope,
    TickRange range,
    Layout layout,
    long size,
    SpellCensus spells) {

  public Catalog catalog() {
    return shared.value();
  }
}
