package io.stpm.mining.search;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.mining.kernel.Outcome;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** The most candidates that one level may have. */
record CandidateLimit(long most) implements Serializable {
  private static final long USUAL = 5_000_000;

  /** Those of the last level are only counted, and so cost the driver nothing. */
  private static final int LAST_LEVEL_FACTOR = 10;

  static CandidateLimit of(Settings settings, boolean lastLevel) {
    return new CandidateLimit(
        settings
            .find(Options.MAX_CANDIDATES)
            .map(Long::valueOf)
            .orElse(USUAL * (lastLevel ? LAST_LEVEL_FACTOR : 1)));
  }

  /** A task that alone is over the limit stops, since the run will. */
  Iterator<Outcome> untilOver(Iterator<Outcome> outcomes) {
    AtomicLong candidates = new AtomicLong();
    return Lazily.until(
        () -> candidates.get() > most || !outcomes.hasNext(),
        () -> {
          Outcome outcome = outcomes.next();
          candidates.addAndGet(outcome.tally().candidates());
          return outcome;
        });
  }

  void check(long candidates, List<Level> before) {
    if (candidates > most) {
      String counts =
          before.stream()
              .map(
                  level ->
                      Words.count(level.tally().candidates())
                          + " at level "
                          + level.length()
                          + ", ")
              .collect(Collectors.joining());
      throw new Refusal(
          "Stopped at level "
              + (before.size() + 1)
              + ", past the limit of "
              + Words.count(most, "candidate")
              + ": "
              + counts
              + Words.count(candidates)
              + " so far at this one.\n"
              + "Raise --min-density or --min-seasons, lower --max-length, choose fewer --series,"
              + " or raise --max-candidates.");
    }
  }
}
