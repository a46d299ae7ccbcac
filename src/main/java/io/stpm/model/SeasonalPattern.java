package io.stpm.model;

import java.io.Serializable;
import java.util.List;

/** A pattern that returns in seasons, with its measures. */
public record SeasonalPattern(
    Pattern pattern, int support, List<Season> seasons, double strength, double lift)
    implements Comparable<SeasonalPattern>, Serializable {

  /** Strongest first; among equals, the simpler pattern. */
  @Override
  public int compareTo(SeasonalPattern other) {
    int order = Double.compare(other.strength, strength);
    return order != 0 ? order : pattern.compareTo(other.pattern);
  }
}
