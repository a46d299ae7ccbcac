package io.stpm.mining.search;

import static io.stpm.core.settings.Options.MAX_CANDIDATES;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.search.SearchResult.Round;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The most candidates that one round may have. */
record CandidateLimit(long most) implements Serializable {
  private static final long USUAL = 5_000_000;

  /**
   * The last round may have this many times more candidates, since they are only counted and so
   * cost the driver nothing.
   */
  private static final int LAST_ROUND_FACTOR = 10;

  static CandidateLimit of(Settings settings, boolean lastRound) {
    long usual = lastRound ? LAST_ROUND_FACTOR * USUAL : USUAL;
    return new CandidateLimit(settings.find(MAX_CANDIDATES).map(Long::valueOf).orElse(usual));
  }

  /** A task's outcomes until it alone is over the limit. It stops there, since the run will. */
  Iterator<Outcome> untilOver(Iterator<Outcome> outcomes) {
    AtomicLong candidates = new AtomicLong();
    Iterator<Outcome> counted =
        Lazily.peek(outcomes, one -> candidates.addAndGet(one.tally().candidates()));
    return Lazily.until(() -> candidates.get() > most || !counted.hasNext(), counted::next);
  }

  void check(long candidates, List<Round> before) {
    if (candidates > most) {
      StringBuilder counts = new StringBuilder();
      for (Round round : before) {
        counts.append(
            Words.count(round.tally().candidates()) + " at level " + round.length() + ", ");
      }
      throw Refusal.of(
          "Stopped at level %d, past the limit of %s: %s%,d so far at this one.\n"
              + "Raise --min-density or --min-seasons, lower --max-length, choose fewer --series,"
              + " or raise --max-candidates.",
          before.size() + 1, Words.count(most, "candidate"), counts, candidates);
    }
  }
}
