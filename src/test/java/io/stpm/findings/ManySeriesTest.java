package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Hashes;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Days;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.Signal;
import io.stpm.model.stats.Samples;
import io.stpm.testing.Fits;
import io.stpm.testing.Noise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Among 2,000 series with true seasons, at most one run in 20 makes a false claim. No threshold was
 * set on these kinds of noise, which are none of {@link Noise}'s.
 */
class ManySeriesTest {
  private static final int SERIES = 2000;
  private static final int DAYS = 3 * 365;
  private static final int FIRST = 17_000;

  private enum Unseen {
    /** Calm and stormy times, as of prices (GARCH). */
    CLUSTERED,
    /** Counts with a rate that varies (negative binomial). */
    COUNTS,
    /** Noise that swings to and fro with no steady period (AR(2)). */
    SWINGING,
    /** Sudden rises that fade (shot noise). */
    SHOTS,
    /** A sum of memories of many lengths (1/f). */
    PINK;

    double[] draw(Random random) {
      double[] values = new double[DAYS];
      double[] state = {1, 0, 0, 0};
      for (int i = 2; i < DAYS; i++) {
        double white = random.nextGaussian();
        values[i] =
            switch (this) {
              case CLUSTERED -> {
                state[0] = 0.05 + 0.12 * values[i - 1] * values[i - 1] + 0.83 * state[0];
                yield Math.sqrt(state[0]) * white;
              }
              case COUNTS -> Math.floor(Math.log(random.nextDouble()) / Math.log(0.7)) / 2.8;
              case SWINGING -> 0.9 * values[i - 1] - 0.4 * values[i - 2] + 0.7 * white;
              case SHOTS -> {
                state[1] = 0.8 * state[1] + (random.nextInt(25) == 0 ? 3 : 0);
                yield state[1] + 0.5 * white;
              }
              case PINK -> {
                Arrays.setAll(
                    state,
                    k ->
                        (1 - Math.pow(4, -k)) * state[k] + Math.pow(2, -k) * random.nextGaussian());
                yield Arrays.stream(state).sum() / 1.7;
              }
            };
      }
      return values;
    }
  }

  /** A summer, a weekend, and in every second run a Christmas. */
  private static double usual(double time, boolean christmas) {
    int day = Days.of(time);
    return 50
        + 2.5 * Math.cos(2 * Math.PI * (Days.ofYear(day) - 200) / 365)
        + (Days.isBusinessDay(day) ? 0 : 2)
        - (christmas && Days.ofYear(day) == 358 ? 10 : 0);
  }

  /** Whether the series is, without its noise, as a claim says in each of its windows. */
  private static boolean isTrue(TestedSeason claim, boolean christmas) {
    double[] year = Samples.tabulate(364, i -> FIRST + i + 0.5);
    if (claim.time() instanceof DayRule rule) {
      return christmas
          && rule.windowsFrom(FIRST).stream()
              .allMatch(
                  one ->
                      IntStream.range((int) one.start(), (int) one.end())
                          .anyMatch(day -> Days.ofYear(day) == 358));
    }
    boolean weekly = claim.cycle().equals(Cycle.WEEK);
    DoubleUnaryOperator own =
        time ->
            weekly
                ? (Days.isBusinessDay(Days.of(time)) ? 0 : 1)
                : Math.cos(2 * Math.PI * (Days.ofYear(Days.of(time)) - 200) / 365);
    double mean = Samples.mean(Samples.map(year, own));
    return (weekly || claim.cycle().equals(Cycle.YEAR))
        && claim.time().windowsFrom(FIRST).stream()
            .filter(one -> one.start() > FIRST && one.end() < FIRST + claim.cycle().length())
            .allMatch(
                one ->
                    own.applyAsDouble((one.start() + one.end()) / 2) > mean
                        == claim.effect().high());
  }

  private static List<String> falseClaims(int seed) {
    double[] times = Samples.tabulate(DAYS, i -> FIRST + i + 0.5);
    FitContext context = Fits.context(new Signal(times, times));
    Unseen noise = Unseen.values()[seed % Unseen.values().length];
    boolean christmas = seed % 2 == 1;
    double[] usual = Samples.map(times, time -> usual(time, christmas));
    List<SeriesTests> tests = new ArrayList<>();
    for (int i = 0; i < SERIES; i++) {
      double[] values = MathArrays.ebeAdd(usual, noise.draw(new Random(Hashes.mix(seed, i))));
      Fits.tests("", "v" + i, new Signal(times, values), context).ifPresent(tests::add);
    }
    QValues q = QValues.ofSeasons(FieldTests.of(tests, Cycle.CALENDAR), true);
    List<TestedSeason> claims =
        tests.stream()
            .flatMap(one -> TestedSeason.of(one, q).stream())
            .filter(TestedSeason::isClaim)
            .toList();
    assertThat(claims).hasSizeGreaterThan(2 * SERIES);
    return claims.stream()
        .filter(claim -> !isTrue(claim, christmas))
        .map(claim -> noise + " " + claim.event() + " " + claim.time() + " q=" + claim.q())
        .toList();
  }

  @Test
  @Tag("slow")
  void fewRunsMakeAFalseClaim() {
    int runs = Integer.getInteger("stpm.manySeriesRuns", 20);
    List<List<String>> misled =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(ManySeriesTest::falseClaims)
            .filter(some -> !some.isEmpty())
            .toList();
    System.out.println("Runs with a false claim: " + misled.size() + " of " + runs);
    assertThat(misled).hasSizeLessThanOrEqualTo(runs / 20);
  }
}
