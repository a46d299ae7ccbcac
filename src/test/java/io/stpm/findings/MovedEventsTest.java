package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.values.EventRuns;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.SequencesBuilder;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.Tolerance;
import io.stpm.model.series.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Moving an event in the kernel is the same as moving its series in the data. */
class MovedEventsTest {
  private static final int TICKS = 6;
  private static final int GRANULES = 90;
  private static final long[] BORDERS =
      LongStream.rangeClosed(0, GRANULES).map(granule -> granule * TICKS).toArray();
  private static final SearchSpec SEARCH =
      new SearchSpec(GRANULES, List.of(), new Tolerance(0, 1), 2, List.of(), 1000, false, true);

  private static Sequences sequences(boolean[][] holds) {
    List<EventRuns> series = new ArrayList<>();
    for (int event = 0; event < holds.length; event++) {
      EventRuns.Builder runs = new EventRuns.Builder(event, 0);
      for (int tick = 0; tick < holds[event].length; tick++) {
        if (holds[event][tick]) {
          runs.add(tick, tick + 1L, event);
        }
      }
      series.add(runs.build());
    }
    return SequencesBuilder.build(new Scope(0, 0, new int[] {0, 1}), 0, BORDERS, series);
  }

  @ParameterizedTest
  @ValueSource(ints = {-25, -6, 1, 12, 40})
  void aMovedEventIsFoundWhereItsMovedSeriesWouldBe(int shift) {
    Random random = new Random(shift);
    boolean[][] holds = new boolean[2][TICKS * GRANULES];
    for (boolean[] series : holds) {
      for (int tick = 1; tick < series.length; tick++) {
        series[tick] = series[tick - 1] ^ (random.nextInt(3) == 0);
      }
    }
    boolean[] moved = new boolean[holds[1].length];
    for (int tick = Math.max(0, shift);
        tick < Math.min(moved.length, moved.length + shift);
        tick++) {
      moved[tick] = holds[1][tick - shift];
    }
    MovedEvents inKernel =
        new MovedEvents(
            sequences(holds), BORDERS, new int[] {0, 1}, new long[] {3, shift}, true, SEARCH);
    MovedEvents inData =
        new MovedEvents(
            sequences(new boolean[][] {holds[0], moved}),
            BORDERS,
            new int[] {0, 1},
            new long[0],
            true,
            SEARCH);

    for (Relation relation : Relation.values()) {
      for (int[] events : new int[][] {{0, 1}, {1, 0}}) {
        Pattern pattern = new Pattern(events, new byte[] {(byte) relation.code()});
        assertThat(inKernel.onsets(pattern, events[0] == 1 ? 0 : 1, 1))
            .isNotEmpty()
            .isEqualTo(inData.onsets(pattern));
      }
    }
  }

  @Test
  void aSpellOfManyGranulesCountsOnceAndSharedGapsCountLess() {
    boolean[][] holds = new boolean[2][TICKS * GRANULES];
    Arrays.fill(holds[0], 8, 50, true);
    Arrays.fill(holds[1], 9, 48, true);
    Sequences piece = sequences(holds);
    Pattern pattern = new Pattern(new int[] {0, 1}, new byte[] {(byte) Relation.CONTAINS.code()});
    Coverage coverage = new Coverage(piece, 0, BORDERS[GRANULES], false);

    assertThat(
            new MovedEvents(piece, BORDERS, new int[] {0, 1}, new long[0], true, SEARCH)
                .onsets(pattern))
        .containsExactly(1);
    assertThat(coverage.together(pattern, 0, 0)).isEqualTo(39);
    assertThat(coverage.together(pattern, 1, 10)).isEqualTo(31);
    assertThat(coverage.together(pattern, 1, -10)).isEqualTo(30);
  }
}
