package io.stpm.core.time;

import java.io.Serializable;

/** The ticks from the first reading to the last, both included. */
public record TickRange(Ticks ticks, long first, long last) implements Serializable {
  public long count() {
    return last - first + 1;
  }
}
