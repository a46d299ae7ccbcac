package io.stpm.result.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rates that a watch states hold on data that the mining has not seen. */
@Tag("slow")
class CalibrationTest {
  private static final int PAST = 1096;
  private static final int WATCHED = 720;

  @TempDir Path scratch;

  static Stream<Arguments> worlds() {
    return Stream.of(Shops.Scatter.values())
        .flatMap(scatter -> Stream.of(1, 30, 1000).map(keys -> Arguments.of(scatter, keys)));
  }

  @ParameterizedTest
  @MethodSource("worlds")
  void falseAlarmsComeAtAboutTheRateAskedFor(Shops.Scatter scatter, int keys) {
    int runs = keys == 1 ? 3 : 1;
    Map<Integer, Long> alarms = new TreeMap<>();
    for (int seed = 0; seed < runs; seed++) {
      Shops shops = Shops.of(seed, keys, PAST + WATCHED, scatter);
      Run mined = Run.mine(scratch, shops.write(scratch, 0, PAST));
      Path rows = shops.write(scratch, PAST, PAST + WATCHED);
      for (int days : List.of(10, 30)) {
        alarms.merge(
            days,
            Shops.alerts(mined, rows, "--false-alarms", days + "d").stream()
                .filter(row -> row.get("kind").matches("unusual|shift"))
                .count(),
            Long::sum);
      }
    }
    alarms.forEach(
        (days, count) ->
            assertThat((double) count * days / (runs * WATCHED))
                .as("once in %d days", days)
                .isBetween(1 / 3.0, 2.0));
  }

  /** Three days after a gale comes a jam, with some chance. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.7, 0.95})
  void whatIsDueComesAsOftenAsStated(double chance) {
    World world = World.ofDays(2, 20);
    double[] gales =
        world.random().doubles(world.size()).map(draw -> draw < 0.05 ? 1 : 0).toArray();
    double[] jams =
        IntStream.range(0, world.size())
            .mapToDouble(
                row -> row >= 3 && world.random().nextDouble() < chance ? gales[row - 3] : 0)
            .toArray();
    world
        .byRow("wind", row -> 20 + 2 * world.random().nextGaussian() + 14 * gales[row])
        .byRow("jams", row -> 50 + 4 * world.random().nextGaussian() + 28 * jams[row]);
    Run mined =
        Run.mine(
            scratch,
            Run.write(
                scratch,
                "past.csv",
                world.header()
                    + "\n"
                    + world.lines().limit(world.size() / 2).collect(Collectors.joining("\n"))));
    List<Map<String, String>> due =
        Shops.alerts(mined, world.write(scratch)).stream()
            .filter(row -> row.get("kind").equals("due") && row.get("open").equals("false"))
            .toList();
    ToIntFunction<String> row =
        time ->
            (int)
                ChronoUnit.DAYS.between(
                    world.time(0), OffsetDateTime.parse(time).toLocalDateTime());
    double came =
        due.stream()
            .mapToDouble(
                one ->
                    Arrays.stream(
                            jams, row.applyAsInt(one.get("start")), row.applyAsInt(one.get("end")))
                        .max()
                        .orElseThrow())
            .average()
            .orElseThrow();
    double stated =
        due.stream()
            .mapToDouble(one -> Double.parseDouble(one.get("hit_rate")))
            .average()
            .orElseThrow();
    assertThat(due)
        .hasSizeGreaterThan(100)
        .allMatch(
            one ->
                one.get("description")
                    .matches(
                        "after high wind on \\d+ \\w+ \\d+, high jams is due on \\d+ \\w+ \\d+;"
                            + " that followed .*"));
    assertThat(stated).isCloseTo(came, within(0.1));
  }
}
