package io.stpm.core.settings;

/** What a cell such as {@code 80.6#} or {@code 12 kWh} is read as. */
public enum MarkedCells {
  NUMBER,
  TEXT
}
