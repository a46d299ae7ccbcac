package io.stpm.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.spark.Workspace;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import io.stpm.testing.Case;
import io.stpm.testing.Found;
import io.stpm.testing.Oracle;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search of spells equals the oracle, under both plans. */
class SpellsTest {
  @TempDir Path scratch;

  @AfterEach
  void forgetBlockSize() {
    Spark.session().sparkContext().setLocalProperty(Workspace.GRANULES_PER_PIECE, null);
  }

  static LongStream seeds() {
    return LongStream.range(0, 10);
  }

  /** The spells of states, and of numbers that are mostly 0, are known without a model. */
  @ParameterizedTest
  @MethodSource("seeds")
  void bothPlansEqualTheOracle(long seed) {
    Random random = new Random(seed);
    int ticks = 4 + random.nextInt(9);
    int length = ticks * (100 + random.nextInt(60));
    String[][] symbols = {
      spells(random, length, "shut", "open", "ajar"),
      spells(random, length, "usual", "high", "low"),
      spells(random, length, "usual", "high", "low")
    };
    Case data =
        new Case(
            List.of("door", "rain", "wind"),
            symbols,
            ticks,
            new Thresholds(2 + random.nextInt(4), 1 + random.nextInt(2), 20, 60, 2),
            new Tolerance(random.nextInt(2), 1),
            3);
    Map<String, Integer> signs = Map.of("usual", 0, "high", 1, "low", -1);
    StringBuilder csv = new StringBuilder("door,rain,wind\n");
    for (int tick = 0; tick < length; tick++) {
      csv.append(Objects.toString(symbols[0][tick], ""))
          .append(',')
          .append(
              symbols[1][tick] == null
                  ? ""
                  : "" + (signs.get(symbols[1][tick]) * (1 + random.nextInt(40))))
          .append(',')
          .append(
              symbols[2][tick] == null
                  ? ""
                  : ""
                      + (100 * signs.get(symbols[2][tick])
                          + (tick % 2 == 0 ? 10 : -10) * random.nextDouble()))
          .append('\n');
    }
    Path file = Run.write(scratch, "in.csv", csv.toString());
    List<String> planted =
        List.of(Arrays.stream(symbols[2]).map(String::valueOf).toArray(String[]::new));
    readSpells(file, "wind", symbols[2]);
    assertThat(
            IntStream.range(0, length)
                .filter(tick -> !planted.get(tick).equals(String.valueOf(symbols[2][tick])))
                .count())
        .isLessThan(length / 20);
    Set<Found> expected = Oracle.mine(data, Set.of("door:shut", "rain:usual", "wind:usual"));

    assertThat(expected).anyMatch(found -> found.events().size() > 1);
    for (String plan : List.of("broadcast", "partitioned")) {
      Spark.session()
          .sparkContext()
          .setLocalProperty(
              Workspace.GRANULES_PER_PIECE, Integer.toString(64 * (1 + random.nextInt(3))));
      Run run =
          Run.mine(
              scratch,
              file,
              data.flags().subList(1, data.flags().size()),
              "--symbolize=spells",
              "--time=none",
              "--key=none",
              "--plan",
              plan);

      assertThat(run.patterns()).as(plan).isEqualTo(expected);
    }
  }

  /**
   * Those of any other series are the model's, so the oracle gets them as {@code inspect} writes
   * them.
   */
  private void readSpells(Path file, String series, String[] symbols) {
    Path folder = scratch.resolve("symbols");
    Run.of("inspect", file, "--symbolize=spells", "--time=none", "--key=none", "--symbols", folder)
        .succeeded();
    Arrays.setAll(symbols, tick -> symbols[tick] == null ? null : "usual");
    Stream.of(folder.toFile().listFiles((unused, name) -> name.startsWith("part-")))
        .flatMap(part -> Run.read(part.toPath()).lines())
        .map(line -> line.replace("\"", "").split(",", -1))
        .filter(cells -> cells[2].equals(series))
        .forEach(
            cells ->
                Arrays.fill(
                    symbols, Integer.parseInt(cells[0]), Integer.parseInt(cells[1]), cells[3]));
  }

  /** Mostly the first symbol, with a few gaps. */
  private static String[] spells(Random random, int length, String usual, String... others) {
    String[] symbols = new String[length];
    Arrays.fill(symbols, usual);
    for (int start = random.nextInt(20); start < length - 6; start += 4 + random.nextInt(24)) {
      Arrays.fill(
          symbols,
          start + 1,
          start + 2 + random.nextInt(4),
          random.nextInt(8) == 0 ? null : others[random.nextInt(others.length)]);
    }
    return symbols;
  }
}
