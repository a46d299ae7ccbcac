package io.stpm.core.values;

import java.io.Serializable;

/** Some of the events of one series over ticks. */
public sealed interface Events extends Serializable permits EventRuns, EventTicks {
  /** An index into the catalog. */
  int series();

  EventRuns runs();

  /** No event lies before this tick. */
  long firstTick();

  /** No event reaches this tick. */
  long endTick();
}
