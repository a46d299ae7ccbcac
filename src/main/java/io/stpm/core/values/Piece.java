package io.stpm.core.values;

import java.io.Serializable;

/** Some of the values of one series. A value is a number, or a text's index in its dictionary. */
public sealed interface Piece extends Serializable permits Readings, TickValues {
  int series();

  /** The tick of the first value, of which there must be one. */
  long firstTick();
}
