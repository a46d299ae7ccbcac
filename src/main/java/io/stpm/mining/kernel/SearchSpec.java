package io.stpm.mining.kernel;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Pruning;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import java.io.Serializable;
import java.util.List;

/**
 * What a search looks for.
 *
 * @param thresholds one set, or several that share the search: a pattern is extended while any of
 *     them could be met
 * @param keepsPatterns whether the patterns that meet the first set are wanted, or only counts
 * @param maxLength the longest pattern, or 0 for no limit
 * @param maxOccurrences how many occurrences of one pattern a task may hold at a time
 * @param alwaysObserved whether granules with no instance count in the measures
 */
public record SearchSpec(
    int granules,
    List<Thresholds> thresholds,
    Tolerance tolerance,
    int maxLength,
    List<Pruning> prunings,
    int maxOccurrences,
    boolean alwaysObserved,
    boolean keepsPatterns)
    implements Serializable {

  public boolean prunes(Pruning pruning) {
    return prunings.contains(pruning);
  }

  public boolean isLast(int length) {
    return length == maxLength;
  }

  /** A copy of this search that counts the patterns of other thresholds, and keeps none. */
  public SearchSpec counting(List<Thresholds> cells) {
    return new SearchSpec(
        granules, cells, tolerance, maxLength, prunings, maxOccurrences, alwaysObserved, false);
  }

  void checkOccurrences(int held, int length) {
    if (held > maxOccurrences) {
      throw Refusal.of(
          "A pattern of length %d has more than %s at a time. Use a smaller --granule, --epsilon or"
              + " --max-length, or raise --max-occurrences.",
          length, Words.count(maxOccurrences, "occurrence"));
    }
  }
}
