package io.stpm.core.spark;

import java.io.Serializable;

/** A shuffle key: one numbered stretch of time of one series, scope or tile. */
public record Page(int owner, long index) implements Serializable {
  /** Deals the pages of one owner round the partitions, and starts each owner somewhere else. */
  @Override
  public int hashCode() {
    return owner * 1_000_003 + Long.hashCode(index);
  }
}
