package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Hashes;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.Signal;
import io.stpm.testing.Fits;
import io.stpm.testing.Noise;
import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On data with no seasons, at most one run in 20 makes any claim. */
class FalseClaimsTest {
  private static final List<TemporalAmount> STEPS =
      List.of(Duration.ofDays(1), Duration.ofDays(7), Period.ofMonths(1), Duration.ofHours(1));

  @TempDir Path scratch;

  /** From two cycles to about eight, at each step. */
  private static Stream<LocalDateTime> times(int seed) {
    int fewest = List.of(731, 105, 24, 24 * 14).get(seed % STEPS.size());
    return World.every(
        STEPS.get(seed % STEPS.size()),
        "2011-03-01",
        fewest + new Random(Hashes.mix(1, seed)).nextInt(3 * fewest));
  }

  private static Noise noise(int seed) {
    return List.of(Noise.values()).get(seed / STEPS.size() % Noise.values().length);
  }

  /** Five fields, or five keys that share most of their noise. */
  private static List<double[]> columns(int seed, boolean together, int size) {
    Random random = new Random(Hashes.mix(2, seed));
    double[] shared = noise(seed).draw(random, size);
    return Stream.generate(() -> noise(seed).draw(random, size))
        .limit(5)
        .map(
            own ->
                together
                    ? IntStream.range(0, size).mapToDouble(i -> shared[i] + 0.3 * own[i]).toArray()
                    : own)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Tag("slow")
  void fewDataSetsOfEachKindDrawAClaimOfASeason(boolean together) {
    int ofEachKind = Integer.getInteger("stpm.noiseRuns", 80);
    Map<Noise, Integer> misled = new EnumMap<>(Noise.class);
    for (int seed = 0; seed < ofEachKind * Noise.values().length; seed++) {
      double[] days =
          times(seed).mapToDouble(time -> (double) Micros.of(time) / Span.DAY + 0.02).toArray();
      FitContext context = Fits.context(new Signal(days, days));
      List<SeriesTests> tests = new ArrayList<>();
      for (double[] values : columns(seed, together, days.length)) {
        String name = "s" + tests.size();
        Fits.tests(together ? name : "", together ? "x" : name, new Signal(days, values), context)
            .ifPresent(tests::add);
      }
      QValues q = QValues.ofSeasons(FieldTests.of(tests, Cycle.CALENDAR), true);
      boolean claims =
          tests.stream()
              .flatMap(one -> TestedSeason.of(one, q).stream())
              .anyMatch(TestedSeason::isClaim);
      misled.merge(noise(seed), claims ? 1 : 0, Integer::sum);
    }

    System.out.println(
        "Of " + ofEachKind + " data sets of each kind, these draw a claim: " + misled);
    assertThat(misled.values()).allMatch(count -> count <= ofEachKind / 20);
  }

  /** The first claim of a whole run on one data set, if it makes any. */
  private Stream<String> firstClaim(int seed) {
    boolean together = seed >= 240;
    World world = new World(seed, times(seed));
    List<double[]> columns = columns(seed, together, world.size());
    StringBuilder csv = new StringBuilder(together ? "site,time,x" : "time,s0,s1,s2,s3,s4");
    for (int i = 0; i < columns.size(); i++) {
      double[] column = columns.get(i);
      String key = "\nsite" + i + ",";
      world.byRow(together ? "x" : "s" + i, row -> column[row]);
      if (together || i == columns.size() - 1) {
        world.lines().forEach(line -> csv.append(together ? key : "\n").append(line));
      }
    }
    Path file = Run.write(scratch, "noise" + seed + ".csv", csv.toString());
    return ManyRuns.claims(file, Map.of("max-length", 2, "key", together ? "site" : "none"))
        .limit(1)
        .map(row -> noise(seed) + ": " + row.getAs("description"));
  }

  @Test
  @Tag("slow")
  void fewOf360RunsMakeAClaimOfAnyKind() {
    List<String> claims = ManyRuns.ofSeeds(360, this::firstClaim);
    System.out.println("Runs on noise with a claim: " + claims.size() + " of 360: " + claims);
    assertThat(claims).hasSizeLessThanOrEqualTo(360 / 20);
  }

  @Test
  void withNothingToClaimARunSaysWhy() {
    Run walks =
        Run.mine(
            scratch, World.ofDays(1, 6).with("a", Noise.WALK).with("b", Noise.WALK).write(scratch));
    Run brief = Run.mine(scratch, World.ofDays(1, 0.03).with("a", Noise.WHITE).write(scratch));
    Run year =
        Run.mine(
            scratch,
            World.ofDays(1, 1.2).with("a", time -> World.yearly(time, 9), 0.2).write(scratch));

    assertThat(walks.claims()).isEmpty();
    assertThat(walks.out())
        .contains(
            "No cycle stands out: a week, a month, a year and other periods were tried in 2"
                + " series");
    assertThat(brief.succeeded().out()).contains("Too few cycles to tell");
    assertThat(year.succeeded().out()).contains("A yearly season would need two years of data.");
  }
}
