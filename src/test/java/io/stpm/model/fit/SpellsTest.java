package io.stpm.model.fit;

import static io.stpm.model.fit.Planted.daily;
import static io.stpm.model.fit.Planted.fit;
import static io.stpm.model.fit.Planted.yearly;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.model.stats.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpellsTest {

  @Test
  void aSpellBeginsPastTheOuterThresholdAndLastsPastTheInner() {
    assertThat(Spells.marks(new double[] {2, 2.4, 1.6, 2, 1.4, 2, -3, 3, -1.6, -2.4, -1.6, 0}))
        .containsExactly(0, 1, 1, 1, 0, 0, -1, 1, 0, -1, -1, 0);
  }

  @Test
  void aColdWeekInSummerIsASpellAndWinterIsNone() {
    Signal signal = daily(2000, time -> 10 + 15 * yearly(time), 1);
    // The yearly wave is near its top on these days.
    IntStream.range(700, 707).forEach(day -> signal.values()[day] -= 8);
    double[] marks = Spells.of(fit(signal), signal).values();
    assertThat(Arrays.copyOfRange(marks, 700, 707)).containsOnly(-1);
    assertThat(Samples.mean(Samples.map(marks, Math::abs))).isLessThan(0.05);
  }

  @Test
  void aSeriesOfMostlyOneValueHasASpellWhereverItHasAnother() {
    Signal signal = daily(5, 5, 9, 5, 1, 5, 5, 5.1);
    assertThat(Spells.of(fit(signal), signal).values()).containsExactly(0, 0, 1, 0, -1, 0, 0, 1);
  }
}
