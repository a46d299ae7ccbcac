package io.stpm.mining.pattern;

import io.stpm.mining.pattern.SeasonalPattern.Season;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A pattern that returns in seasons, with its measures. */
public record SeasonalPattern(
    Pattern pattern, int support, List<Season> seasons, double strength, double lift)
    implements Comparable<SeasonalPattern>, Serializable {
  /** A season from its first to its last position, both 1-based, and how many positions it has. */
  public record Season(int first, int last, int density) implements Serializable {}

  /** Whether a position lies within one of the seasons. */
  public boolean isInSeason(int position) {
    Season point = new Season(position, position, 0);
    int found = Collections.binarySearch(seasons, point, Comparator.comparingInt(Season::last));
    return found >= 0 || (~found < seasons.size() && seasons.get(~found).first() <= position);
  }

  /** Orders the strongest pattern first, and among equals the simpler one. */
  @Override
  public int compareTo(SeasonalPattern other) {
    int order = Double.compare(other.strength, strength);
    return order != 0 ? order : pattern.compareTo(other.pattern);
  }
}
