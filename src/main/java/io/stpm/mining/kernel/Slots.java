package io.stpm.mining.kernel;

import java.io.Serializable;

/**
 * The distinct intervals of a block, in ticks from their granule's origin and in sequence order: by
 * start, then longer first. An instance names its interval by an index into these.
 */
public record Slots(int[] start, int[] end) implements Serializable {
  public int count() {
    return start.length;
  }
}
