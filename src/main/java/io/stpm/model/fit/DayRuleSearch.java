package io.stpm.model.fit;

import static io.stpm.model.fit.FitParameters.RULES;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.stats.Tails;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds holidays and other rules by superposed epoch analysis (Chree, 1913): the residuals are
 * averaged around each anchor's days. The anchors that stand out most are grown into runs, and all
 * compete on their p-value times the number of their like (a weighted Bonferroni correction).
 */
final class DayRuleSearch {
  /**
   * A rule that has been found.
   *
   * @param bins for each reading, its day in the rule or -1
   */
  record Found(RuleHypothesis hypothesis, DayRule core, int[] bins) {
    DayRule rule() {
      return hypothesis.rule();
    }

    boolean isHoliday() {
      return rule().cycle().equals(Cycle.YEAR);
    }
  }

  private record Candidate(RuleHypothesis hypothesis, double z) {
    double logPValue() {
      return Tails.logNormal(z) + Math.log(hypothesis.tried());
    }
  }

  private final Remainder rest;
  private final AnchorCatalog catalog;
  private final Set<Anchor> spent = new HashSet<>();

  DayRuleSearch(Remainder rest, AnchorCatalog catalog) {
    this.rest = rest;
    this.catalog = catalog;
  }

  /** Of what the effects so far leave of the deviations; NaN for a day that is not to count. */
  DayScores scores(Deviations deviations, double[] residuals) {
    double bound =
        Math.max(rest.bound(residuals), 1000 * deviations.rounding() + Double.MIN_NORMAL);
    return new DayScores(rest.signal().times(), residuals, deviations.weights(), bound);
  }

  /**
   * The best rule in such residuals. Its ranks need only be promising, since holidays that are yet
   * to be found still outrank it.
   */
  Optional<Found> next(Deviations deviations, double[] residuals) {
    DayScores scores = scores(deviations, residuals);
    for (List<Candidate> candidates = candidates(scores);
        !candidates.isEmpty() && spent.size() < RULES.mostTrials();
        candidates = candidates(scores)) {
      for (Candidate candidate : candidates) {
        RuleHypothesis one = candidate.hypothesis;
        spent.add(one.rule().anchor());
        if (one.standsOutFromFlanks(scores)
            && !one.isOwedToBaseline(scores, deviations, residuals)
            && one.rankPValue(scores) <= RULES.promising()
            && !one.isOwedToWeekdays(scores, deviations, residuals)) {
          return Optional.of(
              new Found(one, one.core(scores), one.rule().binsOf(rest.signal().times())));
        }
      }
    }
    return Optional.empty();
  }

  /** The likeliest first. */
  private List<Candidate> candidates(DayScores scores) {
    List<Candidate> candidates = new ArrayList<>();
    for (AnchorCatalog.Family family : catalog.families()) {
      List<Candidate> seeds = new ArrayList<>();
      double tried = 2 * family.days().length / family.prior();
      for (int i = 0; i < family.days().length; i++) {
        double z = scores.z(family.days()[i]);
        if (Math.abs(z) >= RULES.seed() && !spent.contains(family.anchors().get(i))) {
          DayRule day = new DayRule(family.anchors().get(i), 0, 0);
          seeds.add(
              new Candidate(
                  new RuleHypothesis(day, family.days()[i], z > 0 ? 1 : -1, tried), Math.abs(z)));
        }
      }
      seeds.sort(Comparator.comparingDouble(seed -> -seed.z));
      for (Candidate seed : seeds.subList(0, Math.min(seeds.size(), RULES.seedsOfFamily()))) {
        Candidate grown = grown(seed.hypothesis, scores);
        if (grown.logPValue() <= Math.log(RULES.level())) {
          candidates.add(grown);
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::logPValue));
    return candidates;
  }

  /** The run around a day that differs most from 0, by least squares. */
  private static Candidate grown(RuleHypothesis seed, DayScores scores) {
    Anchor anchor = seed.rule().anchor();
    int longest = (int) Math.min(RULES.longest(), anchor.cycle().length() / 3);
    double[] sums = new double[2 * longest];
    double[] counts = new double[2 * longest];
    int[] taken = new int[2 * longest];
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1];
      counts[i] = counts[i - 1];
      for (int day : seed.days()) {
        int index = anchor.plus(day, i - longest) - scores.first;
        if (index >= 0 && index < scores.known.length) {
          sums[i] += seed.sign() * scores.clipped[index];
          counts[i] += scores.known[index];
          taken[i] += scores.taken[index] ? 1 : -scores.known[index];
        }
      }
    }
    int first = longest;
    int last = longest;
    double best = 0;
    // It does not grow over a day that another rule mostly has.
    for (int from = longest; from > 0 && (from == longest || taken[from] <= 0); from--) {
      for (int to = longest; to < from + longest && (to == longest || taken[to] <= 0); to++) {
        double z = (sums[to] - sums[from - 1]) / Math.sqrt(counts[to] - counts[from - 1]);
        if (z > best + 1e-9) {
          best = z;
          first = from;
          last = to;
        }
      }
    }
    int length = last - first + 1;
    // Single days get half the level, and the shares 1 / (4 × length) of longer runs add up to the
    // rest.
    double tried = seed.tried() * (length == 1 ? 2 : 4 * length);
    return new Candidate(
        new RuleHypothesis(
            new DayRule(anchor, first - longest, last - longest), seed.days(), seed.sign(), tried),
        best / Math.sqrt(scores.inflation(length)));
  }
}
