package io.stpm.findings.selection;

import java.io.Serializable;
import java.util.List;

/**
 * The data of the chart that shows what one series of a pattern did in the latest occurrences. For
 * a state, the values are shares of the time.
 *
 * @param event the place of the series' event in the pattern
 * @param mean the series' mean during that event
 * @param expected the mean that its model expected then
 * @param views the readings around each of the last few occurrences
 */
public record Scene(int event, boolean isState, double mean, double expected, List<View> views)
    implements Serializable {
  /** The readings from one tick up to another, in even steps; NaN where there is none. */
  public record View(long from, long to, double[] values, double[] expected)
      implements Serializable {}
}
