package io.stpm.mining.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.mining.kernel.LocalMiner;
import io.stpm.testing.Case;
import io.stpm.testing.Found;
import io.stpm.testing.Oracle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ApsGrowthTest {
  static LongStream seeds() {
    return LongStream.range(500, 560);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsWhatTheOracleFinds(long seed) {
    Case data = Case.random(seed);
    LocalMiner miner = new LocalMiner(data, 64);
    List<Found> found = new ArrayList<>();

    new ApsGrowth(miner.pieces(), miner.search(List.of(), 1))
        .mine(pattern -> found.add(miner.describe(pattern)));

    Set<Found> expected =
        Oracle.mine(data).stream()
            .map(
                one -> new Found(one.events(), one.relations(), one.support(), one.seasons(), 0, 0))
            .collect(Collectors.toSet());
    assertThat(found).hasSameSizeAs(expected);
    assertThat(new HashSet<>(found)).isEqualTo(expected);
  }
}
