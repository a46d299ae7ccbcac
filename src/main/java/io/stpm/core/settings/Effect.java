package io.stpm.core.settings;

/**
 * What a setting changes, from which run records, checkpoints and comparisons know what to heed.
 */
public enum Effect {
  /**
   * What is read, or which defaults are taken. Such a setting is not compared itself; the series,
   * cuts, instances and thresholds that it leads to are.
   */
  READING,
  /** Which patterns the search finds. */
  PATTERNS,
  /** Which candidates a round holds, but never which patterns. */
  CANDIDATES,
  /** Which of the patterns found are reported. */
  SELECTION,
  /** How the work is done or written, or what is added to it. */
  METHOD,
  /** Only how this one call behaves, so the result does not record it. */
  CALL,
  /** How a source is reached, which may take a password. */
  SECRET;

  /** Whether a checkpoint made under another value is of no use. */
  public boolean changesRounds() {
    return this == PATTERNS || this == CANDIDATES;
  }

  /** Whether results under different values cannot be compared without a warning. */
  public boolean changesResult() {
    return this == PATTERNS || this == SELECTION;
  }

  public boolean isRecorded() {
    return this != CALL && this != SECRET;
  }
}
