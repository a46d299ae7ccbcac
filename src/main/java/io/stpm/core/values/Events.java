package io.stpm.core.values;

import java.io.Serializable;

/** Some of the events of one series over ticks. */
public sealed interface Events extends Serializable permits EventRuns, EventTicks {
  /** The series' index in the catalog. */
  int series();

  EventRuns runs();

  /** A tick before which there is no event. */
  long firstTick();

  /** A tick that no event reaches. */
  long endTick();
}
