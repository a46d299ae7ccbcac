package io.stpm.mining;

import io.stpm.model.IntList;
import io.stpm.model.Pattern;
import io.stpm.model.Season;
import io.stpm.model.SeasonalPattern;
import io.stpm.model.Thresholds;
import io.stpm.season.Bits;
import io.stpm.season.Chains;
import io.stpm.season.DenseRuns;
import io.stpm.season.SeasonSieve;
import java.util.Arrays;
import java.util.List;

/** Decides of each support set whether its pattern is a candidate and whether it is seasonal. */
final class Judge {
  /** One set of thresholds with the scratch space to apply it. */
  private record Rule(Thresholds thresholds, SeasonSieve sieve, DenseRuns runs, Chains chains) {}

  private final Search search;
  private final Rule[] rules;
  private final boolean boundsSupport;
  private final boolean boundsSeasons;
  private final long leastSupport;
  private final IntList found = new IntList();
  private final long[] patterns;
  private long candidates;
  private double bestStrength = -1;
  private List<Season> seasons = List.of();

  Judge(Search search) {
    this.search = search;
    rules =
        search.thresholds().stream()
            .map(t -> new Rule(t, new SeasonSieve(t), new DenseRuns(t), new Chains(t)))
            .toArray(Rule[]::new);
    boundsSupport = search.prunes(Pruning.MAX_SEASON);
    boundsSeasons = search.prunes(Pruning.SEASON_BOUND);
    leastSupport =
        boundsSupport
            ? search.thresholds().stream().mapToLong(Thresholds::minSupport).min().orElseThrow()
            : 1;
    patterns = new long[rules.length];
  }

  /** Whether a pattern whose events all lie in these granules could be a candidate. */
  boolean mayHoldCandidate(long[] granules) {
    if (Bits.count(granules, 0, granules.length) < leastSupport) {
      return false;
    }
    for (Rule rule : rules) {
      if (!boundsSeasons || rule.sieve.passes(granules, 0, granules.length)) {
        return true;
      }
    }
    return false;
  }

  /** Counts a pattern and returns whether it is a candidate; see also {@link #isSeasonal}. */
  boolean examine(long[] bits, int offset, int words) {
    int support = Bits.count(bits, offset, words);
    if (support < leastSupport) {
      return false;
    }
    boolean candidate = !boundsSeasons;
    for (int i = 0; i < rules.length; i++) {
      Rule rule = rules[i];
      if (!boundsSeasons || rule.sieve.passes(bits, offset, words)) {
        candidate |= apply(i, bits, offset, words);
      }
    }
    candidates += candidate ? 1 : 0;
    return candidate;
  }

  private boolean apply(int index, long[] bits, int offset, int words) {
    Rule rule = rules[index];
    rule.runs.split(bits, offset, words);
    if (boundsSeasons && !rule.runs.subsetMayBeSeasonal()) {
      return false;
    }
    int needed = rule.thresholds.minSeasons();
    if (rule.runs.count() >= needed && rule.chains.longest(rule.runs) >= needed) {
      patterns[index]++;
      seasons = index == 0 ? rule.chains.seasons(rule.runs) : seasons;
    }
    return true;
  }

  /** Whether the candidate just examined meets the first thresholds, and must be reported. */
  boolean isSeasonal() {
    return !seasons.isEmpty();
  }

  void report(Pattern pattern, int support, Marginals marginals) {
    SeasonalPattern measured = marginals.measure(pattern, support, seasons);
    seasons = List.of();
    bestStrength = Math.max(bestStrength, measured.strength());
    if (search.keepsPatterns()) {
      PatternBatch.pack(measured, found);
    }
  }

  /** Hands over all that was judged since the last call. */
  Outcome finish(List<Family> families) {
    Outcome outcome =
        new Outcome(
            new Tally(candidates, patterns.clone(), bestStrength),
            families,
            new PatternBatch(found.toArray()));
    candidates = 0;
    Arrays.fill(patterns, 0);
    bestStrength = -1;
    found.clear();
    return outcome;
  }
}
