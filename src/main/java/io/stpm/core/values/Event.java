package io.stpm.core.values;

import java.io.Serializable;

/** A series with one of its symbols. */
public record Event(String series, String symbol) implements Serializable {
  @Override
  public String toString() {
    return series + ":" + symbol;
  }
}
