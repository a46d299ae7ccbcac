package io.stpm.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.spark.Workspace;
import io.stpm.testing.Case;
import io.stpm.testing.Found;
import io.stpm.testing.Oracle;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Spark equals the oracle under any plan, block size, partitioning and row order. */
class PlansTest {
  @TempDir Path scratch;

  static LongStream seeds() {
    return LongStream.range(300, 324);
  }

  @org.junit.jupiter.api.AfterEach
  void forgetBlockSize() {
    Spark.session().sparkContext().setLocalProperty(Workspace.GRANULES_PER_PIECE, null);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothPlansEqualTheOracle(long seed) {
    Case data = Case.random(seed);
    Random random = new Random(seed);
    Set<Found> expected = Oracle.mine(data);
    List<String> lines = data.csv().lines().toList();
    List<String> rows =
        new ArrayList<>(
            IntStream.range(1, lines.size())
                .mapToObj(row -> (row - 1) + "," + lines.get(row))
                .toList());
    Collections.shuffle(rows, random);
    int files = 1 + random.nextInt(4);
    for (int file = 0; file < files; file++) {
      Run.write(
          scratch,
          "in/" + file + ".csv",
          "tick,"
              + lines.get(0)
              + "\n"
              + String.join(
                  "\n",
                  rows.subList(file * rows.size() / files, (file + 1) * rows.size() / files)));
    }
    for (String plan : List.of("broadcast", "partitioned")) {
      Spark.session()
          .sparkContext()
          .setLocalProperty(
              Workspace.GRANULES_PER_PIECE, Integer.toString(64 * (1 + random.nextInt(3))));
      String pruning =
          data.maxLength() % 5 == 0
              ? "all"
              : List.of("all", "none", "max-season", "transitivity", "season-bound")
                  .get(random.nextInt(5));

      Run run =
          Run.minePatterns(
              scratch,
              scratch.resolve("in"),
              data.flags(),
              "--step=1",
              "--plan",
              plan,
              "--pruning",
              pruning);

      if (data.thresholds().minSpan() > data.granules()) {
        run.refused("No pattern can");
        assertThat(expected).isEmpty();
      } else {
        assertThat(run.patterns()).as("%s, pruning %s", plan, pruning).isEqualTo(expected);
        assertThat(run.record().get("plan").asText()).isEqualTo(plan);
      }
    }
  }

  @Test
  void keysAreMinedApartOrTogether() {
    List<String> lines = Run.read(Run.SEATTLE).lines().toList();
    StringBuilder both = new StringBuilder("city," + lines.get(0) + "\n");
    lines.stream()
        .skip(1)
        .forEach(line -> both.append("A,").append(line).append("\nB,").append(line).append('\n'));
    Path file = Run.write(scratch, "cities.csv", both.toString());
    Set<Found> alone = Run.minePatterns(scratch, Run.SEATTLE, "--max-length=2").patterns();

    Set<Found> apart =
        Run.minePatterns(scratch, file, "--max-length=2", "--plan=partitioned").patterns();
    Set<Found> together =
        Run.minePatterns(scratch, file, "--max-length=2", "--across-keys").patterns();

    assertThat(apart)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of("A/", "B/")
                .flatMap(
                    key ->
                        alone.stream()
                            .map(
                                found ->
                                    new Found(
                                        found.events().stream().map(event -> key + event).toList(),
                                        found.relations(),
                                        found.support(),
                                        found.seasons(),
                                        found.strength(),
                                        found.lift())))
                .toList());
    assertThat(together)
        .containsAll(apart)
        .anyMatch(found -> found.events().equals(List.of("A/temp_max:high", "B/temp_max:high")));
  }

  @Test
  void aCheckpointAndCompareHeedAnOptionThatChangesOnlyTheScopes() {
    List<String> lines = Run.read(Run.SEATTLE).lines().toList();
    Path file =
        Run.write(
            scratch,
            "in.csv",
            lines.stream()
                .skip(1)
                .map(line -> "A," + line + "\nB," + line + "\n")
                .collect(Collectors.joining("", "city," + lines.get(0) + "\n", "")));
    List<Object> flags = List.of(file, "--granule=1w", "--checkpoint", scratch.resolve("saved"));
    Run.minePatterns(scratch, flags, "--max-candidates=440").refused("level 3");

    Run.minePatterns(scratch, flags, "--across-keys").refused("other settings");
    Run apart = Run.minePatterns(scratch, file, "--granule=1w", "--max-length=1");
    Run across = Run.minePatterns(scratch, file, "--granule=1w", "--max-length=1", "--across-keys");
    assertThat(Run.of("compare", apart.folder(), across.folder()).out())
        .contains("--across-keys differs: not set, then true.");
  }

  @Test
  void anExplosionStopsWithTheCountsAndTheFlagsThatHelp() {
    Run run = Run.minePatterns(scratch, Run.SEATTLE, "--max-candidates=100");
    run.refused("level 2", "15 at level 1", "--min-density", "--max-candidates");
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aStoppedRunResumesFromItsCheckpointAndOnlyWithTheSameInput() {
    Path checkpoint = scratch.resolve("checkpoint");
    // Level 2 has 217 candidates and level 3 has more.
    Run.minePatterns(scratch, Run.SEATTLE, "--checkpoint", checkpoint, "--max-candidates=220")
        .refused("level 3");
    Path changed =
        Run.write(scratch, "changed.csv", Run.read(Run.SEATTLE).replaceFirst("drizzle", "snow"));
    Run.minePatterns(scratch, changed, "--checkpoint", checkpoint).refused("another input");
    Run.minePatterns(scratch, Run.SEATTLE, "--checkpoint", checkpoint, "--min-seasons=4")
        .refused("other settings");
    Run.minePatterns(scratch, Run.SEATTLE, "--checkpoint", scratch).refused("holds other files");

    Run resumed = Run.minePatterns(scratch, Run.SEATTLE, "--checkpoint", checkpoint);

    assertThat(resumed.err()).containsPattern("Level 2.*from the checkpoint");
    assertThat(resumed.patterns()).isEqualTo(Run.minePatterns(scratch, Run.SEATTLE).patterns());
    assertThat(checkpoint).doesNotExist();
  }
}
