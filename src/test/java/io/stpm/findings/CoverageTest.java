package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.values.EventRuns;
import io.stpm.mining.kernel.SequencesBuilder;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.series.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CoverageTest {
  @Test
  void seriesWithTheSameGapsMeetLessOftenOnceOneIsMoved() {
    List<EventRuns> series = new ArrayList<>();
    for (int event = 0; event < 2; event++) {
      EventRuns.Builder runs = new EventRuns.Builder(event, 0);
      runs.add(8L + event, 50L - 2L * event, event);
      series.add(runs.build());
    }
    long[] borders = LongStream.rangeClosed(0, 90).map(granule -> 6 * granule).toArray();
    Coverage coverage =
        new Coverage(
            SequencesBuilder.build(new Scope(0, 0, new int[] {0, 1}), 0, borders, series),
            0,
            540,
            false);
    Pattern pattern = new Pattern(new int[] {0, 1}, new byte[] {(byte) Relation.CONTAINS.code()});

    assertThat(coverage.together(pattern, 0, 0)).isEqualTo(39);
    assertThat(coverage.together(pattern, 1, 10)).isEqualTo(31);
    assertThat(coverage.together(pattern, 1, -10)).isEqualTo(30);
  }
}
