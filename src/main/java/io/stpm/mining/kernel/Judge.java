package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.core.settings.Choices.Pruning;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import io.stpm.mining.pattern.Thresholds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Decides of each support set whether its pattern is a candidate and whether it is seasonal. It
 * never drops a pattern that a seasonal one extends. It holds a few ints for each dense run of one
 * set, and the patterns found since it last finished.
 *
 * <p>With period 1, density 2, distance 3..9 and two seasons, {1,2,3,4,5,6} is one dense run and
 * not seasonal. It is a candidate all the same, since a longer pattern could have the subset
 * {1,2,5,6}.
 */
final class Judge {
  /** One set of thresholds with the scratch space to apply it. */
  private record Rule(Thresholds thresholds, SeasonSieve sieve, DenseRuns runs, Chains chains) {}

  private final SearchSpec search;
  private final Rule[] rules;
  private final BitSet possible = new BitSet();
  private final boolean boundsSeasons;
  private final long leastSupport;
  private final IntArrayList found = new IntArrayList();
  private final List<Family> families = new ArrayList<>();
  private final long[] patterns;
  private long candidates;
  private long seasonsReported;
  private double bestStrength = -1;
  private List<Season> seasons = List.of();

  Judge(SearchSpec search) {
    this.search = search;
    rules =
        search.thresholds().stream()
            .map(t -> new Rule(t, new SeasonSieve(t), new DenseRuns(t), new Chains(t)))
            .toArray(Rule[]::new);

    boundsSeasons = search.prunes(Pruning.SEASON_BOUND);
    LongStream supports = search.thresholds().stream().mapToLong(Thresholds::minSupport);
    leastSupport = search.prunes(Pruning.MAX_SEASON) ? supports.min().orElseThrow() : 1;
    patterns = new long[rules.length];
  }

  /**
   * Applies the quick tests to the first {@code count} bitmaps, which lie end to end in the array,
   * and returns those that pass. No subset of a failed bitmap is a candidate's support. The answer
   * holds until the next call.
   */
  BitSet sift(long[] bitmaps, int count, int words) {
    possible.clear();
    if (boundsSeasons) {
      for (Rule rule : rules) {
        rule.sieve.sift(bitmaps, count, words, possible);
      }
    } else {
      possible.set(0, count);
    }
    for (int i = possible.nextSetBit(0); i >= 0; i = possible.nextSetBit(i + 1)) {
      possible.set(i, Bits.count(bitmaps, i * words, words) >= leastSupport);
    }
    return possible;
  }

  boolean mayHoldCandidate(long[] granules) {
    return sift(granules, 1, granules.length).get(0);
  }

  /** Counts a possible candidate and returns whether it is one; see also {@link #isSeasonal}. */
  boolean examine(long[] bits, int offset, int words) {
    boolean candidate = false;
    for (int i = 0; i < rules.length; i++) {
      candidate |= apply(i, bits, offset, words);
    }
    candidates += candidate ? 1 : 0;
    return candidate;
  }

  private boolean apply(int index, long[] bits, int offset, int words) {
    Rule rule = rules[index];
    rule.runs.split(bits, offset, words);
    int needed = rule.thresholds.minSeasons();
    if (rule.runs.count() >= needed && rule.chains.longest(rule.runs) >= needed) {
      patterns[index]++;
      seasons = index == 0 ? rule.chains.seasons(rule.runs) : seasons;
      return true;
    }
    return !boundsSeasons || rule.runs.subsetMayBeSeasonal();
  }

  /** Whether the candidate just examined meets the first thresholds, and must be reported. */
  boolean isSeasonal() {
    return !seasons.isEmpty();
  }

  void report(Pattern pattern, int support, Marginals marginals) {
    SeasonalPattern measured = marginals.measure(pattern, support, seasons);
    seasonsReported += seasons.size();
    seasons = List.of();
    bestStrength = Math.max(bestStrength, measured.strength());
    if (search.keepsPatterns()) {
      PatternBatch.pack(measured, found);
    }
  }

  /** Keeps a family of candidates for the next round. */
  void keep(Family family) {
    families.add(family);
  }

  /** Hands over all that was judged since the last call. */
  Outcome finish() {
    Tally tally = new Tally(candidates, patterns.clone(), seasonsReported, bestStrength);
    Outcome outcome =
        new Outcome(tally, List.copyOf(families), new PatternBatch(found.toIntArray()));
    families.clear();
    candidates = 0;
    seasonsReported = 0;
    Arrays.fill(patterns, 0);
    bestStrength = -1;
    found.clear();
    return outcome;
  }
}
