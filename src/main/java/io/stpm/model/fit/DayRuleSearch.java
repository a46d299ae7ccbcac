package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.tabulate;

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
   * @param core the days by which the rule is told
   * @param bins each reading's day in the rule, or -1
   */
  record Found(RuleHypothesis hypothesis, DayRule core, int[] bins) {
    DayRule rule() {
      return hypothesis.rule();
    }

    boolean isHoliday() {
      return rule().cycle().equals(Cycle.YEAR);
    }

    /** A copy of a value for each reading, with another value on the rule's days. */
    double[] replace(double[] values, double instead) {
      return tabulate(values.length, i -> bins[i] < 0 ? values[i] : instead);
    }
  }

  private record Candidate(RuleHypothesis hypothesis, double z) {
    double logPValue() {
      return Tails.logNormal(z) + Math.log(hypothesis.tried());
    }
  }

  /**
   * The largest p-value of a rule, allowing for all rules. It is lax, since a model may hold more
   * than can be claimed.
   */
  static final double ALPHA = 0.25;

  /** The z-score from which a day is grown into a run. One day in 200 has it by chance. */
  private static final double SEED = 2.8;

  /** The most days of one family that are grown in a round. */
  private static final int SEEDS_OF_FAMILY = 3;

  /**
   * The largest p-value of a new rule's ranks. Three years among the top tenth of all days come
   * near it.
   */
  static final double PROMISING = 1e-3;

  /**
   * The most anchors that are tried. It bounds the cost, at several times the holidays of any
   * country.
   */
  private static final int MOST_TRIALS = 150;

  private final Remainder rest;
  private final AnchorCatalog catalog;
  private final Set<Anchor> spent = new HashSet<>();

  DayRuleSearch(Remainder rest, AnchorCatalog catalog) {
    this.rest = rest;
    this.catalog = catalog;
  }

  /**
   * Scores the residuals that the effects so far leave of the deviations. NaN marks a day that is
   * not to count.
   */
  DayScores scores(Deviations deviations, double[] residuals) {
    double bound =
        Math.max(rest.bound(residuals), 1000 * deviations.rounding() + Double.MIN_NORMAL);
    return new DayScores(rest.signal().times(), residuals, deviations.weights(), bound);
  }

  /**
   * The best rule that has not been tried yet, given the residuals that the effects so far leave
   * and their scores. Its ranks need only be promising, since holidays that are yet to be found
   * still outrank it.
   */
  Optional<Found> next(DayScores scores, Deviations deviations, double[] residuals) {
    for (List<Candidate> candidates = candidates(scores);
        !candidates.isEmpty() && spent.size() < MOST_TRIALS;
        candidates = candidates(scores)) {
      for (Candidate candidate : candidates) {
        RuleHypothesis one = candidate.hypothesis;
        spent.add(one.rule().anchor());
        if (one.standsOutFromFlanks(scores)
            && !one.isOwedToBaseline(scores, deviations, residuals)
            && one.rankPValue(scores) <= PROMISING
            && !one.isOwedToWeekdays(scores, deviations, residuals)) {
          int[] bins = one.rule().binsOf(rest.signal().times());
          return Optional.of(new Found(one, one.core(scores), bins));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The days off that make up for the fixed dates among some rules, where they stand out. Holidays
   * differ in size, so each gets its own. The rest, as in a short history, are tried together.
   */
  List<Found> observed(List<Found> rules, DayScores scores) {
    List<Found> observed = new ArrayList<>();
    List<Anchor.InMonth> others = new ArrayList<>();
    for (Anchor.InMonth date :
        rules.stream().flatMap(one -> one.rule().lastFixedDate().stream()).toList()) {
      daysOff(List.of(date), scores).ifPresentOrElse(observed::add, () -> others.add(date));
    }
    daysOff(others, scores).ifPresent(observed::add);
    return observed;
  }

  private Optional<Found> daysOff(List<Anchor.InMonth> dates, DayScores scores) {
    Optional<Found> best = Optional.empty();
    double most = SEED;
    for (int afterSaturday : new int[] {0, -1, 2}) {
      DayRule rule = new DayRule(new Anchor.Observed(List.copyOf(dates), afterSaturday), 0, 0);
      int[] days = rule.anchor().daysBetween(scores.first, scores.first + scores.known.length);
      double z = scores.z(days);
      if (Math.abs(z) > most) {
        RuleHypothesis hypothesis = new RuleHypothesis(rule, days, z > 0 ? 1 : -1, 2);
        best = Optional.of(new Found(hypothesis, rule, rule.binsOf(rest.signal().times())));
        most = Math.abs(z);
      }
    }
    return best;
  }

  /** The runs that are significant by their mean score, the likeliest first. */
  private List<Candidate> candidates(DayScores scores) {
    List<Candidate> candidates = new ArrayList<>();
    for (AnchorCatalog.Family family : catalog.families()) {
      List<Candidate> seeds = new ArrayList<>();
      double tried = 2 * family.days().length / family.prior();
      for (int i = 0; i < family.days().length; i++) {
        double z = scores.z(family.days()[i]);
        if (Math.abs(z) >= SEED && !spent.contains(family.anchors().get(i))) {
          DayRule day = new DayRule(family.anchors().get(i), 0, 0);
          RuleHypothesis seed = new RuleHypothesis(day, family.days()[i], z > 0 ? 1 : -1, tried);
          seeds.add(new Candidate(seed, Math.abs(z)));
        }
      }
      seeds.sort(Comparator.comparingDouble(seed -> -seed.z));
      seeds.stream().limit(SEEDS_OF_FAMILY).forEach(seed -> candidates.add(grown(seed, scores)));
    }
    candidates.removeIf(candidate -> !(candidate.logPValue() <= Math.log(ALPHA)));
    candidates.sort(Comparator.comparingDouble(Candidate::logPValue));
    return candidates;
  }

  /** The run around a day that differs most from 0, by least squares. */
  private static Candidate grown(Candidate start, DayScores scores) {
    RuleHypothesis seed = start.hypothesis;
    Anchor anchor = seed.rule().anchor();
    int longest = (int) Math.min(RuleEffect.MOST_DAYS, anchor.cycle().length() / 3);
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
    // A run does not grow over a day that another rule mostly has.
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
    // Single days get half of the error rate, and the shares 1 / (4 × length) of longer runs add
    // up to the rest.
    double tried = seed.tried() * (length == 1 ? 2 : 4 * length);
    DayRule run = new DayRule(anchor, first - longest, last - longest);
    double z = best / Math.sqrt(scores.inflation(length));
    return new Candidate(new RuleHypothesis(run, seed.days(), seed.sign(), tried), z);
  }
}
