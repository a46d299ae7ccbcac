package io.stpm.core.spark;

/**
 * Spark settings that fix sizes which are otherwise derived, so that tests can put borders
 * anywhere.
 */
public enum Tuning {
  /** The granules in a piece of the sequence database. */
  GRANULES_PER_PIECE("spark.stpm.granulesPerBlock"),
  /** The most values of a key or a series that one task brings together. */
  VALUES_TOGETHER("spark.stpm.valuesTogether");

  private final String key;

  Tuning(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }
}
