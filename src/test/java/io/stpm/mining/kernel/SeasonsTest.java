package io.stpm.mining.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.testing.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonsTest {
  @Test
  void oneSieveServesKeysOfAnyLengthInTurn() {
    SeasonSieve sieve = new SeasonSieve(new Thresholds(1, 3, 2, 40, 2));
    for (int words : new int[] {300, 10, 300, 1}) {
      long[] bits = new long[words];
      bits[words - 1] = 0x0F000F;
      BitSet passes = new BitSet();
      sieve.sift(bits, 1, words, passes);
      assertThat(passes.get(0)).isTrue();
    }
  }

  @Test
  void chainsEqualTheOracleAndNoBoundRejectsASeasonalSubset() {
    SplittableRandom random = new SplittableRandom(1);
    int seasonal = 0;
    for (int trial = 0; trial < 6000; trial++) {
      int period = 1 + random.nextInt(random.nextInt(5) == 0 ? 90 : 9);
      int minDistance = random.nextInt(80);
      Thresholds thresholds =
          new Thresholds(
              period,
              1 + random.nextInt(6),
              minDistance,
              minDistance + random.nextInt(150),
              1 + random.nextInt(5));
      double share = Math.min(0.9, 2 * random.nextDouble() / period);
      List<Integer> support =
          IntStream.rangeClosed(1, 700)
              .filter(unused -> random.nextDouble() < share)
              .boxed()
              .collect(Collectors.toCollection(ArrayList::new));
      // The oracle tries every chain, of which there must not be too many.
      List<List<Integer>> dense = Oracle.denseRuns(support, thresholds);
      support.removeIf(position -> dense.size() > 14 && position >= dense.get(14).get(0));
      // The first word belongs to a neighbour, and must not be read.
      long[] bits = new long[12];
      bits[0] = -1;
      support.forEach(position -> Bits.set(bits, 63 + position));
      List<List<Integer>> expected = Oracle.seasons(support, thresholds);

      DenseRuns runs = new DenseRuns(thresholds);
      Chains chains = new Chains(thresholds);
      runs.split(bits, 1, 11);
      assertThat(chains.longest(runs)).isEqualTo(expected.size());
      if (runs.subsetMayBeSeasonal()) {
        BitSet passes = new BitSet();
        new SeasonSieve(thresholds).sift(Arrays.copyOfRange(bits, 1, 12), 1, 11, passes);
        assertThat(passes.get(0)).as("%s", thresholds).isTrue();
      }
      if (expected.size() >= thresholds.minSeasons()) {
        seasonal++;
        assertThat(chains.seasons(runs))
            .isEqualTo(
                expected.stream()
                    .map(s -> new Season(s.get(0), s.get(s.size() - 1), s.size()))
                    .toList());
        random.ints(random.nextInt(200), 64, 764).forEach(bit -> Bits.set(bits, bit));
        runs.split(bits, 1, 11);
        assertThat(runs.subsetMayBeSeasonal()).as("a superset under %s", thresholds).isTrue();
      }
    }
    assertThat(seasonal).isGreaterThan(1000);
  }

  @Test
  void theSieveRejectsManyLongSetsAndNoneThatTheBoundAccepts() {
    SplittableRandom random = new SplittableRandom(2);
    int passed = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Thresholds thresholds =
          new Thresholds(
              1 + random.nextInt(8),
              1 + random.nextInt(4),
              5,
              20 + random.nextInt(100),
              2 + random.nextInt(9));
      long[] bits = new long[300];
      random.ints(random.nextInt(600), 0, 64 * 40).forEach(bit -> Bits.set(bits, bit));
      BitSet asShort = new BitSet();
      BitSet asLong = new BitSet();
      new SeasonSieve(thresholds).sift(bits, 1, 40, asShort);
      new SeasonSieve(thresholds).sift(bits, 1, 300, asLong);
      DenseRuns runs = new DenseRuns(thresholds);
      runs.split(bits, 0, 300);
      assertThat(asLong.get(0) || !(asShort.get(0) || runs.subsetMayBeSeasonal())).isTrue();
      passed += asLong.cardinality();
    }
    assertThat(passed).isBetween(200, 1800);
  }

  @ParameterizedTest
  @CsvSource({"2,3,4,4,2", "1,3,4,4,0", "2,4,4,4,0", "2,3,5,9,1", "2,3,1,3,1", "4,3,1,9,1"})
  void everyThresholdIncludesItsBoundary(int period, int density, int min, int max, int seasons) {
    Thresholds thresholds = new Thresholds(period, density, min, max, 2);
    DenseRuns runs = new DenseRuns(thresholds);
    runs.split(new long[] {0b1_0101_0001_0101L}, 0, 1);
    assertThat(new Chains(thresholds).longest(runs)).isEqualTo(seasons);
  }
}
