package io.stpm.input.plan;

import io.stpm.core.Notes;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One way to read a table or its time, which competes with others by its score.
 *
 * @param score how well the values bear it out, with about 1 for a plain table; names add a little
 * @param claim what it assumes, as the start of a sentence
 * @param flag the flag that asks for it
 */
record Proposal<T>(T plan, double score, String claim, String flag) {
  /**
   * Scores this close are a near tie: a column's name or place would add more than this, so only
   * noise parts them.
   */
  private static final double CLOSE = 0.1;

  /** The plan of the best proposal, and the first of equals. A close second is noted. */
  static <T> Optional<T> best(Collection<Proposal<T>> proposals, Notes notes) {
    List<Proposal<T>> ranked =
        proposals.stream().sorted(Comparator.comparingDouble(one -> -one.score)).toList();
    if (ranked.size() > 1 && ranked.get(1).score > ranked.get(0).score - CLOSE) {
      notes.add("Nearly as likely: %s (%s).", ranked.get(1).claim, ranked.get(1).flag);
    }
    return ranked.stream().findFirst().map(Proposal::plan);
  }
}
