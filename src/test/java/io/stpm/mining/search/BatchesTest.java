package io.stpm.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.mining.kernel.Family;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.pattern.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchesTest {
  private static final long LIMIT = 100_000;

  /** Mines batches until the limit is passed; the groups of the first scopes yield nothing. */
  private static List<Long> candidatesAfterEachBatch(int barrenScopes, int yield) {
    Family[] families =
        IntStream.range(0, 20_000)
            .mapToObj(scope -> new Family(scope, Pattern.EMPTY, 1, new int[10], new byte[0]))
            .toArray(Family[]::new);
    Batches batches =
        new Batches(
            Arrays.stream(families).map(family -> new Group(family, 0, 10, 0, 10)).toList(),
            LIMIT,
            2);
    List<Long> totals = new ArrayList<>();
    for (long candidates = 0; batches.hasNext() && candidates <= LIMIT; ) {
      List<Group> groups = batches.next((double) candidates / LIMIT).groups();
      assertThat(groups)
          .isSortedAccordingTo(Comparator.comparingInt(group -> group.family().scope()));
      candidates +=
          yield * groups.stream().filter(group -> group.family().scope() >= barrenScopes).count();
      totals.add(candidates);
    }
    return totals;
  }

  @ParameterizedTest
  @CsvSource({"0,300", "0,20", "15000,300", "10000,40"})
  void aRoundThatPassesItsLimitStopsNearIt(int barrenScopes, int yield) {
    List<Long> totals = candidatesAfterEachBatch(barrenScopes, yield);
    assertThat(totals).hasSizeLessThan(6);
    assertThat(totals.get(totals.size() - 1)).isBetween(LIMIT + 1, LIMIT * 13 / 10);
  }

  @Test
  void aRoundWithinItsLimitIsMinedWholeInFewBatches() {
    assertThat(candidatesAfterEachBatch(0, 1)).hasSizeLessThan(4).endsWith(20_000L);
  }
}
