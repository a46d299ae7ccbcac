package io.stpm.mining.pattern;

import io.stpm.core.Words;

/**
 * How an interval stands to a later one. The codes rise with the end of the earlier interval, so
 * the kernel can compute a code by counting the limits that this end has passed.
 */
public enum Relation {
  FOLLOWED_BY(0),
  OVERLAPS(2),
  CONTAINS(3);

  /** The code of two intervals that overlap too little to be related. */
  public static final int NONE = 1;

  /** A bit for the code of each relation. */
  public static final int ALL = 0b1101;

  /** The number of codes, including {@link #NONE}. */
  public static final int CODES = 4;

  private final int code;
  private final String label = Words.label(this);

  Relation(int code) {
    this.code = code;
  }

  public String label() {
    return label;
  }

  public int code() {
    return code;
  }

  public static Relation of(int code) {
    return switch (code) {
      case 0 -> FOLLOWED_BY;
      case 2 -> OVERLAPS;
      case 3 -> CONTAINS;
      default -> throw new IllegalArgumentException("No relation has the code " + code);
    };
  }
}
