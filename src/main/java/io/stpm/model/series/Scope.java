package io.stpm.model.series;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A range of event ids that may form patterns with each other: those of one key, or all of them.
 *
 * @param seriesOfEvent the series of each event in turn, numbered from 0 within the scope
 * @param unmined the events that only show where a series has a reading, ascending
 */
public record Scope(int id, int firstEvent, int[] seriesOfEvent, int[] unmined)
    implements Serializable {
  public Scope(int id, int firstEvent, int[] seriesOfEvent) {
    this(id, firstEvent, seriesOfEvent, new int[0]);
  }

  public boolean mines(int event) {
    return Arrays.binarySearch(unmined, event) < 0;
  }

  public int events() {
    return seriesOfEvent.length;
  }

  public int series() {
    return seriesOfEvent.length == 0 ? 0 : seriesOfEvent[seriesOfEvent.length - 1] + 1;
  }

  public int[] eventIds() {
    return IntStream.range(firstEvent, firstEvent + events()).toArray();
  }

  public boolean holds(int event) {
    return event >= firstEvent && event < firstEvent + events();
  }

  public int seriesOf(int event) {
    return seriesOfEvent[event - firstEvent];
  }
}
