package io.stpm.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.StpmException;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.DayOfWeek;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an automatic run chooses, what one with thresholds does not, and how both repeat. */
class AutomaticRunsTest {
  @TempDir Path scratch;

  private Path shop() {
    return World.ofDays(1, 5)
        .with(
            "sales",
            time ->
                100 * World.years(time)
                    + 20 * World.yearly(time, 350)
                    + (time.getDayOfWeek().getValue() > 5 ? 30 : 0),
            3)
        .with("heat", time -> World.yearly(time, 200), 0.3)
        .write(scratch);
  }

  @Test
  void aRunJsonRepeatsEveryCycleAndEveryFinding() {
    Run first = Run.mine(scratch, shop()).succeeded();
    Run again = Run.mine(scratch, "--config", first.folder()).succeeded();

    assertThat(again.patterns()).isNotEmpty().isEqualTo(first.patterns());
    assertThat(Run.patternsIn(again.folder().resolve("cycle-1w")))
        .isNotEmpty()
        .isEqualTo(Run.patternsIn(first.folder().resolve("cycle-1w")));
    assertThat(again.findings()).isEqualTo(first.findings());
    assertThat(first.record().get("series").findValuesAsText("transform"))
        .containsExactly("none", "detrend");
  }

  @Test
  void aRepeatChoosesTheTransformOfANewSeries() {
    Path old = World.ofDays(1, 5).with("heat", time -> World.yearly(time, 200), 0.3).write(scratch);
    Run first = Run.mine(scratch, old, "--max-length=1").succeeded();

    assertThat(
            Run.mine(scratch, shop(), "--config", first.folder())
                .record()
                .get("series")
                .findValuesAsText("transform"))
        .containsExactly("none", "detrend");
  }

  @Test
  void aRunWithThresholdsSearchesOnceAndTransformsNothingButFindsEveryCycle() {
    Run run = Run.mine(scratch, shop(), "--granule=1w");

    assertThat(run.record().has("further")).isFalse();
    assertThat(run.record().get("series").findValuesAsText("transform")).containsOnly("none");
    assertThat(run.claims()).contains("sales is high every week, Saturday and Sunday");
    assertThat(
            Run.mine(scratch, shop(), "--granule=1w", "--transform=auto")
                .record()
                .at("/series/1/transform")
                .asText())
        .isEqualTo("detrend");
  }

  @Test
  void aSeriesWithItsOwnSymbolsIsNotTransformed() {
    assertThat(
            Run.mine(scratch, shop(), "--symbolize=sales=quantile:4")
                .record()
                .get("series")
                .findValuesAsText("transform"))
        .containsOnly("none");
  }

  @Test
  void givenCyclesAreTheOnlyOnes() {
    Run weekly = Run.mine(scratch, shop(), "--cycle=1w");
    Run both = Run.mine(scratch, shop(), "--cycle=1w,1y");

    assertThat(weekly.claims()).isNotEmpty().allMatch(claim -> claim.contains("every week"));
    assertThat(Run.mine(scratch, "--config", weekly.folder()).claims()).isEqualTo(weekly.claims());
    assertThat(both.record().get("further").findValuesAsText("folder")).containsExactly("cycle-1y");
  }

  @Test
  void aResultOpensEachCycleAndCanBeReplaced() {
    String folder = scratch.resolve("out").toString();
    try (Result fresh =
        Stpm.builder().set("overwrite", "true").build().mine(Spark.session(), shop().toString())) {
      fresh.save(folder);
      fresh.save(folder);
      Result loaded = Result.load(Spark.session(), folder);

      assertThat(loaded.cycles()).isEqualTo(fresh.cycles()).containsExactly("1y", "1w");
      assertThat(loaded.patterns("1w").toJSON().collectAsList())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(fresh.patterns("1w").toJSON().collectAsList());
      assertThat(
              Result.load(Spark.session(), folder + "/cycle-1w")
                  .highlights()
                  .select("cycle")
                  .distinct()
                  .first()
                  .getString(0))
          .isEqualTo("1w");
      assertThatThrownBy(() -> loaded.patterns("1d"))
          .isInstanceOf(StpmException.class)
          .hasMessageContaining("Choose from 1y, 1w");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--transform=x=difference | 1 2 2, 2 4 -1, 4 5 2, 5 7 -1, 7 8 2, 8 9 -1",
        "--lag=x=2 | 2 3 1, 3 4 3, 4 5 2, 5 6 1, 6 7 3, 7 8 2, 8 9 1",
        "--transform=detrend | 0 1 -1, 1 2 1, 2 3 0, 3 4 -1, 4 5 1, 5 6 0, 6 7 -1, 7 8 1, 8 9 0",
        "--transform=ratio | 0 1 0.5, 1 2 1.5, 2 3 1, 3 4 0.5, 4 5 1.5, 5 6 1, 6 7 0.5, 7 8 1.5, 8"
            + " 9 1"
      })
  void transformsAndLagsGiveTheseValues(String flag, String intervals) {
    Path file = Run.write(scratch, "x.csv", "x\n" + "1\n3\n2\n".repeat(3));
    Path symbols = scratch.resolve("symbols");
    Run.of(
            "inspect",
            file,
            "--time=none",
            "--granule=1",
            "--cycle=3",
            "--symbolize=values",
            flag,
            "--symbols",
            symbols)
        .succeeded();

    assertThat(
            Run.read(symbols.resolve("part-00000.csv"))
                .lines()
                .skip(1)
                .map(line -> line.replace("\"x\",", "").replace("\"", "").replace(',', ' ')))
        .containsExactly(intervals.split(", ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--transform=smooth | one of auto, none, detrend",
        "--transform=weather=detrend | holds text",
        "--transform=temp_min=ratio | has negative values",
        "--transform=rain=ratio | no series 'rain'",
        "--lag=14d | as in heat=14d",
        "--lag=wind=1h | at least the step",
        "--lag=wind=9y | less than the whole"
      })
  void aSenselessTransformOrLagIsRefused(String flag, String message) {
    Run.mine(scratch, Run.SEATTLE, flag).refused(message);
  }

  @Test
  void anEmptyResultNamesTheCycleThatTheDataHas() {
    Path weekly =
        World.ofDays(2, 3)
            .with("a", time -> time.getDayOfWeek() == DayOfWeek.MONDAY ? 1 : 0, 0)
            .write(scratch);

    assertThat(Run.mine(scratch, weekly, "--granule=1w").succeeded().out())
        .contains("No seasonal patterns.", "The seasons come every week");
  }
}
