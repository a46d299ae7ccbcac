package io.stpm.findings.selection;

import java.io.Serializable;

/**
 * How far a pattern goes beyond what the calendar and its shorter patterns give.
 *
 * @param onsets the granules in which it begins
 * @param byCalendar the same with the series moved that leaves the most of it
 * @param exposure how many times the data's length those shifts add up to
 * @param pValue for this one pattern
 */
public record Excess(int[] onsets, int[] byCalendar, double exposure, double pValue)
    implements Serializable {
  public int seen() {
    return onsets.length;
  }

  public double expected() {
    return byCalendar.length / exposure;
  }

  public double surplus() {
    return seen() - expected();
  }
}
