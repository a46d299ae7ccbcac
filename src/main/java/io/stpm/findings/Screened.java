package io.stpm.findings;

import io.stpm.findings.PatternFinding.Excess;
import io.stpm.mining.pattern.Pattern;
import java.util.Optional;

/**
 * A pattern of one key that goes on to the test for a season.
 *
 * @param excess its result in the {@link ShiftTest}; empty for a timing, which faces none
 * @param q its q-value in that test, or 0
 */
record Screened(Candidate candidate, Optional<Excess> excess, double q) {
  Pattern pattern() {
    return candidate.pattern();
  }
}
