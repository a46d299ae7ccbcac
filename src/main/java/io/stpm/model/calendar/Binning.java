package io.stpm.model.calendar;

import java.io.Serializable;

/** A function from a time to a bin, of which a calendar effect has a value for each. */
public sealed interface Binning extends Serializable permits PhaseByContext, DayRule {
  Cycle cycle();

  int bins();

  /** For ascending times; -1 for one in no bin. */
  int[] binsOf(double[] times);
}
