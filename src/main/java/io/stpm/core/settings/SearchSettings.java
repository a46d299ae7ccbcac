package io.stpm.core.settings;

import java.util.Map;

/**
 * What one search does: its options, and what was chosen for single series beyond those.
 *
 * @param cuts by the exact name of a series
 * @param transforms by the exact name of a series
 * @param ofSpells whether this is the search of spells that a run adds to those of its cycles
 */
public record SearchSettings(
    Settings options,
    Map<String, SymbolMethod> cuts,
    Map<String, Transform> transforms,
    boolean ofSpells) {
  /** A search for which nothing has been chosen. */
  public static SearchSettings of(Settings options) {
    return new SearchSettings(options, Map.of(), Map.of(), false);
  }

  public SearchSettings with(Settings others) {
    return new SearchSettings(others, cuts, transforms, ofSpells);
  }

  /** A new way to make symbols drops the cuts and the transforms that were chosen. */
  public SearchSettings overruledBy(Settings newer) {
    boolean recut = newer.has(Options.SYMBOLIZE) || newer.has(Options.TRANSFORM);
    return (recut ? of(options) : this).with(options.overruledBy(newer));
  }
}
