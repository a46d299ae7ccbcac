package io.stpm.core.settings;

/** How a table holds its series. */
public enum Layout {
  WIDE,
  LONG,
  INTERVALS,
  SEQUENCES,
  /** Time runs along the columns. It is rewritten as a long table before it is planned. */
  ACROSS,
  /** A row is something that happened. It is rewritten as a wide table. */
  EVENTS;

  /** Whether a granule with no instance of a series is still an observation of it. */
  public boolean isAlwaysObserved() {
    return this == INTERVALS || this == SEQUENCES;
  }
}
