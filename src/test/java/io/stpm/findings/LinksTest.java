package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
  @TempDir Path scratch;

  private List<String> links(Path file, String... flags) {
    return Run.mine(scratch, file, "--max-length=1", List.of(flags)).claims().stream()
        .filter(claim -> claim.startsWith("spells"))
        .toList();
  }

  private static double before(double[] values, int row, int lag) {
    return values[Math.max(0, row - lag)];
  }

  @Test
  void aCommonCauseLinksItsEffectsToItselfAndNotToEachOther() {
    World world = World.ofDays(1, 5);
    double[] rain = world.noise(0.4);
    world
        .byRow("rain", row -> 20 + 4 * rain[row])
        .byRow("runoff", row -> 50 + 8 * before(rain, row, 2) + 5 * world.random().nextGaussian())
        .byRow(
            "visitors",
            row -> 400 - 40 * before(rain, row, 7) + 25 * world.random().nextGaussian());

    assertThat(links(world.write(scratch)))
        .containsExactlyInAnyOrder(
            "spells of high rain are followed by higher runoff about 2 days later",
            "spells of high rain are followed by lower visitors about 1 week later");
  }

  @Test
  void aLinkMayChangeItsSignWithTheYear() {
    World world = World.ofDays(2, 6);
    double[] weather = world.noise(0.7);
    IntToDoubleFunction temp =
        row -> 15 + 11 * World.yearly(world.time(row), 197) + 3 * weather[row];
    world
        .byRow("temp", temp)
        .byRow(
            "load",
            row ->
                500
                    + 20 * Math.abs(temp.applyAsDouble(row) - 15)
                    - (world.time(row).getDayOfWeek().getValue() > 5 ? 80 : 0)
                    + 25 * world.random().nextGaussian());

    assertThat(links(world.write(scratch)))
        .containsExactlyInAnyOrder(
            "spells of high temp come with higher load, from May to September",
            "spells of high temp come with lower load, from November to March");
  }

  @Test
  void aFloodComesDownARiverFromKeyToKey() {
    double[] rain = World.ofDays(3, 6).noise(0.6);
    StringBuilder csv = new StringBuilder("gauge,time,flow\n");
    Map.of("upper", 0, "lower", 3)
        .forEach(
            (gauge, lag) -> {
              World world = World.ofDays(4 + lag, 6);
              world
                  .byRow(
                      "flow",
                      row -> 100 + 12 * before(rain, row, lag) + 7 * world.random().nextGaussian())
                  .lines()
                  .forEach(line -> csv.append(gauge).append(',').append(line).append('\n'));
            });

    assertThat(links(Run.write(scratch, "river.csv", csv.toString()), "--key=gauge"))
        .containsExactly(
            "spells of high upper/flow are followed by higher lower/flow about 3 days later");
  }

  @Test
  void arithmeticBetweenColumnsIsNoLink() {
    World world = World.ofDays(5, 3);
    List<double[]> parts =
        Stream.generate(
                () ->
                    Arrays.stream(world.noise(0.5))
                        .map(value -> 100 * Math.exp(0.15 * value))
                        .toArray())
            .limit(6)
            .toList();
    IntStream.range(0, 6).forEach(i -> world.byRow("part" + i, row -> parts.get(i)[row]));
    world
        .byRow("ratio", row -> 100 * parts.get(0)[row] / parts.get(1)[row])
        .byRow("total", row -> parts.get(2)[row] + parts.get(3)[row] + parts.get(4)[row])
        .byRow(
            "recent",
            row ->
                IntStream.range(0, 28)
                    .mapToDouble(lag -> before(parts.get(5), row, lag))
                    .average()
                    .orElseThrow());

    assertThat(links(world.write(scratch))).isEmpty();
  }
}
