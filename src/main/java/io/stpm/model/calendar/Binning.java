package io.stpm.model.calendar;

import java.io.Serializable;

/** A function from a time to a bin, for a calendar effect to have a value in each bin. */
public sealed interface Binning extends Serializable permits PhaseByContext, DayRule {
  Cycle cycle();

  int bins();

  /** The bin of each of these ascending times, or -1 for a time in no bin. */
  int[] binsOf(double[] times);
}
