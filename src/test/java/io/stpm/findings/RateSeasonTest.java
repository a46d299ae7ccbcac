package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.Signal;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateSeasonTest {
  /** Thirty weeks of days, from a Monday on. */
  private static Optional<SeasonalEffect> of(IntPredicate happens) {
    double[] noons = IntStream.range(0, 210).mapToDouble(day -> 4.5 + day).toArray();
    double[] shares =
        IntStream.range(0, 210).mapToDouble(day -> happens.test(day) ? 1 : 0).toArray();
    return RateSeason.of(new Signal(noons, shares), Cycle.WEEK);
  }

  @Test
  void aSeasonMayWrapRoundTheEndOfItsCycle() {
    SeasonalEffect season = of(day -> day % 7 == 6 || day % 7 == 0).orElseThrow();
    assertThat(((Stretches) season.time()).stretches()).containsExactly(new Stretch(6, 2));
    assertThat(season.size().values().inside()).isEqualTo(1);
    assertThat(season.size().values().outside()).isZero();
    assertThat(season.consistency().held()).isEqualTo(season.consistency().seen()).isEqualTo(31);
  }

  @Test
  void aRateThatIgnoresTheCycleHasNone() {
    assertThat(of(day -> day % 5 == 0)).isEmpty();
  }
}
