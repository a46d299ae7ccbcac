package io.stpm.findings;

import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import java.io.Serializable;

/**
 * A pattern with its measures but without its list of seasons, which on long data would not fit the
 * driver.
 *
 * @param seasons the number of its seasons
 */
public record Candidate(Pattern pattern, int support, int seasons, double strength, double lift)
    implements Comparable<Candidate>, Serializable {
  public static Candidate of(SeasonalPattern found) {
    return new Candidate(
        found.pattern(), found.support(), found.seasons().size(), found.strength(), found.lift());
  }

  /** Orders as {@link SeasonalPattern} does: the strongest first and, among equals, the simpler. */
  @Override
  public int compareTo(Candidate other) {
    int order = Double.compare(other.strength, strength);
    return order != 0 ? order : pattern.compareTo(other.pattern);
  }
}
