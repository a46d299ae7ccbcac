package io.stpm.core.settings;

/** What becomes of a series' tick values before they are cut into symbols. */
public enum Transform {
  /** Whichever of the others suits the series; it is settled before any is applied. */
  AUTO,
  NONE,
  /** Subtracts the level over one cycle. */
  DETREND,
  /** Divides by that level. */
  RATIO,
  /** Takes the rise per tick since the reading before. */
  DIFFERENCE,
  /** Takes what the series' model leaves, in units of its usual spread: see {@code Residuals}. */
  RESIDUAL;

  public boolean changesValues() {
    return this != AUTO && this != NONE;
  }

  /** Whether it changes values and needs no model for that. */
  public boolean isArithmetic() {
    return changesValues() && this != RESIDUAL;
  }
}
