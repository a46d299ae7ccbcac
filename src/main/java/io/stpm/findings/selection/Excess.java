package io.stpm.findings.selection;

import java.io.Serializable;

/**
 * How far a pattern goes beyond what the calendar and its shorter patterns give.
 *
 * @param onsets the granules in which the pattern begins
 * @param byCalendar its onsets with that series shifted whose shifts leave the most of it
 * @param exposure how many times the data's length those shifts add up to
 * @param pValue the p-value of this one pattern, with no allowance for other tests
 */
public record Excess(int[] onsets, int[] byCalendar, double exposure, double pValue)
    implements Serializable {
  public int seen() {
    return onsets.length;
  }

  /** The number of onsets that the calendar alone gives, in data of the actual length. */
  public double expected() {
    return byCalendar.length / exposure;
  }

  public double surplus() {
    return seen() - expected();
  }
}
