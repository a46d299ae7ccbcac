package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.testing.Noise;
import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BorrowingTest {
  @TempDir Path scratch;

  private static final LocalDate END = LocalDate.of(2023, 8, 31);

  private interface Usual {
    double at(int key, LocalDate day);
  }

  /** A file of keys whose histories all end together. */
  private Path write(String heading, int keys, IntUnaryOperator days, Usual usual, double noise) {
    Random random = new Random(7);
    StringBuilder csv = new StringBuilder("date," + heading + ",sales\n");
    for (int key = 0; key < keys; key++) {
      for (int before = 0; before < days.applyAsInt(key); before++) {
        LocalDate day = END.minusDays(before);
        long sales = Math.round(usual.at(key, day) * Math.exp(noise * random.nextGaussian()));
        csv.append(day).append(",s").append(key).append(',').append(sales).append('\n');
      }
    }
    return Run.write(scratch, "sales.csv", csv.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "shop"})
  void aYoungKeyTakesTheYearOfTheKeysThatItResembles(String heading) {
    Usual usual =
        (key, day) ->
            (200 + 30 * key)
                * Math.exp(0.45 * World.yearly(day.atStartOfDay(), key % 2 == 0 ? 200 : 20));
    Path file = write(heading, 10, key -> key < 8 ? 1100 : 180, usual, 0.08);

    Run run = Run.mine(scratch, file, "--expected", "1y", "--max-length", 1);

    for (JsonNode row : run.rows("expected")) {
      String name = row.path("key").asText("") + row.get("series").asText();
      int key = Integer.parseInt(name.replaceAll("\\D", ""));
      double wanted = usual.at(key, LocalDate.parse(row.get("time").asText().substring(0, 10)));
      assertThat(row.get("expected").asDouble()).isCloseTo(wanted, withinPercentage(15));
    }
    assertThat(run.out())
        .containsPattern("The shape of the year is borrowed from other keys: s8\\S* and s9");
    assertThat(run.rows("seasons")).noneMatch(row -> row.toString().contains("\"s8\""));
  }

  private static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek().getValue() > 5;
  }

  @Test
  void twoHundredShortHistoriesShowTheirWeekend() {
    Path file =
        write(
            "store", 200, key -> 21, (key, day) -> (100 + key) * (isWeekend(day) ? 1.3 : 1), 0.25);

    Run run = Run.mine(scratch, file, "--max-length", 1);

    assertThat(run.findings().get(0).get("description"))
        .matches(
            "sales is high every week, Saturday and Sunday, in 1\\d\\d of 200 stores: about"
                + " [23]\\d% more .*");
  }

  @Test
  void keysThatShareTheirNoiseCountOnce() {
    double[] weather = Noise.WHITE.draw(new Random(3), 21);
    Usual usual = (key, day) -> 300 + 30 * weather[(int) (END.toEpochDay() - day.toEpochDay())];

    assertThat(
            Run.mine(scratch, write("store", 200, key -> 21, usual, 0.1), "--max-length", 1)
                .claims())
        .isEmpty();
  }
}
