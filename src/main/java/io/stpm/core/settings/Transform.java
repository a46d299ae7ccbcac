package io.stpm.core.settings;

/** What becomes of a series' tick values before they are cut. Each is read off its model. */
public enum Transform {
  /** Whichever of the others suits the series; it is settled before any is applied. */
  AUTO,
  NONE,
  /** Subtracts the model's level. */
  DETREND,
  /** Divides by the model's level. */
  RATIO,
  /** Takes the rise a tick, across a counter's resets. */
  DIFFERENCE,
  /** Takes what the model leaves, in units of its usual spread. */
  RESIDUAL;

  public boolean changesValues() {
    return this != AUTO && this != NONE;
  }
}
