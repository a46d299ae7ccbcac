package io.stpm.mining.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.Pruning;
import io.stpm.mining.kernel.LocalMiner.Packing;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import io.stpm.testing.Case;
import io.stpm.testing.Found;
import io.stpm.testing.Oracle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelTest {
  private static final List<Pruning> ALL = List.of(Pruning.values());

  static LongStream seeds() {
    return LongStream.range(0, 200);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyPathAndPruningEqualsTheOracle(long seed) {
    Case data = Case.random(seed);
    Set<Found> expected = Oracle.mine(data);
    SplittableRandom random = new SplittableRandom(seed);
    for (Packing packing : Packing.values()) {
      LocalMiner miner = new LocalMiner(data, 64 << random.nextInt(3));
      List<Pruning> prunings =
          packing == Packing.CHOSEN || data.maxLength() % 5 == 0
              ? ALL
              : ALL.stream().filter(unused -> random.nextBoolean()).toList();
      long words = random.nextBoolean() ? 1 << 20 : 200;
      List<Found> found =
          miner.patterns(
              miner.mine(miner.search(prunings, 100_000), packing, random.nextBoolean(), words));
      assertThat(found).hasSameSizeAs(expected);
      assertThat(new HashSet<>(found)).as("%s, %s", packing, prunings).isEqualTo(expected);
    }
  }

  @Test
  void theRandomCasesHaveLongPatternsRepeatsAndEveryRelation() {
    List<Found> found =
        seeds()
            .mapToObj(seed -> new LocalMiner(Case.random(seed), 64))
            .flatMap(miner -> miner.patterns(miner.mine()).stream())
            .toList();
    assertThat(found)
        .anyMatch(pattern -> pattern.events().size() >= 4 && pattern.relations().contains("O"));
    assertThat(found)
        .anyMatch(pattern -> new HashSet<>(pattern.events()).size() < pattern.events().size());
  }

  @Test
  void theRunningExampleHasItsKnownPatterns() throws IOException {
    Case example =
        Case.read(
            Path.of("data-samples/running-example.csv"), 3, new Thresholds(2, 3, 4, 10, 2), 0);
    LocalMiner miner = new LocalMiner(example, 64);
    List<Found> found = miner.patterns(miner.mine());
    assertThat(
            found.stream()
                .collect(Collectors.groupingBy(p -> p.events().size(), Collectors.counting())))
        .isEqualTo(Map.of(1, 7L, 2, 12L, 3, 6L, 4, 1L));
    Found worked =
        found.stream()
            .filter(p -> p.events().equals(List.of("M:1", "N:1")))
            .findAny()
            .orElseThrow();
    assertThat(worked.seasons()).isEqualTo(List.of(List.of(1, 6, 5), List.of(10, 13, 3)));
    assertThat((double) worked.strength() / 1e9).isCloseTo(0.5185, within(5e-5));
    assertThat((double) worked.lift() / 1e9).isCloseTo(1.1570, within(5e-5));
  }

  @Test
  void flickeringSeriesKeepOneOccurrenceForEachInstance() {
    int ticks = 600;
    String[][] symbols = new String[2][ticks * 5];
    for (int tick = 0; tick < ticks * 5; tick++) {
      boolean inSeason = tick / ticks % 2 == 0;
      symbols[0][tick] = inSeason ? "s" + tick % 2 : null;
      symbols[1][tick] = inSeason ? "s" + tick / 3 % 2 : null;
    }
    LocalMiner miner =
        new LocalMiner(
            new Case(
                List.of("a", "b"),
                symbols,
                ticks,
                new Thresholds(1, 1, 1, 5, 3),
                new Tolerance(0, 1),
                5),
            64);

    List<Found> found =
        miner.patterns(miner.mine(miner.search(ALL, ticks / 2), Packing.CHOSEN, false, 1 << 20));

    assertThat(found).anyMatch(pattern -> pattern.events().equals(Collections.nCopies(5, "a:s0")));
    assertThatThrownBy(() -> miner.mine(miner.search(ALL, 10), Packing.CHOSEN, false, 1 << 20))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("--max-occurrences");
  }
}
