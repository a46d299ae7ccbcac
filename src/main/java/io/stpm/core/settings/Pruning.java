package io.stpm.core.settings;

/** The ways to skip patterns that cannot be seasonal. None of them changes the result. */
public enum Pruning {
  MAX_SEASON,
  TRANSITIVITY,
  SEASON_BOUND
}
