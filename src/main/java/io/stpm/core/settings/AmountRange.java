package io.stpm.core.settings;

import io.stpm.core.time.Amount;

/** A range of lengths, such as {@code 90..270} or {@code 120d..330d}. */
public record AmountRange(Amount min, Amount max) {
  public static AmountRange of(long min, long max) {
    return new AmountRange(Amount.of(min), Amount.of(max));
  }

  @Override
  public String toString() {
    return min + ".." + max;
  }
}
