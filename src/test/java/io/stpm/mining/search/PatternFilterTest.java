package io.stpm.mining.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.mining.pattern.Thresholds;
import io.stpm.mining.pattern.Tolerance;
import io.stpm.testing.Case;
import io.stpm.testing.Found;
import io.stpm.testing.Oracle;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each filter and each cell of a sweep equals the oracle's result, filtered or mined on its own.
 */
class PatternFilterTest {
  @TempDir Path scratch;

  /** Seeds whose results have patterns of three events or more. */
  static Stream<Case> cases() {
    return LongStream.iterate(0, seed -> seed + 1)
        .mapToObj(Case::random)
        .filter(
            data ->
                data.ticks() <= 7
                    && Oracle.mine(data).stream().filter(found -> found.events().size() > 2).count()
                        > 20)
        .limit(3);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachFilterEqualsFilteringTheFullResult(Case data) {
    Path file = Run.write(scratch, "in.csv", data.csv());
    Set<Found> all = Oracle.mine(data);
    Map<String, Predicate<Found>> filters =
        Map.of(
            "--involving=a", found -> found.series().contains("a"),
            "--involving=b:z,a:x",
                found -> found.events().contains("b:z") || found.events().contains("a:x"),
            "--min-length=3", found -> found.events().size() >= 3,
            "--distinct-series", found -> found.series().size() == found.events().size(),
            "--min-strength=0.70001", found -> found.strength() >= 700_010_000,
            "--min-lift=1.05001", found -> found.lift() >= 1_050_010_000,
            "--closed",
                found ->
                    all.stream()
                        .noneMatch(
                            other -> other.support() == found.support() && contains(other, found)),
            "--maximal", found -> all.stream().noneMatch(other -> contains(other, found)),
            "--closed --involving=a --distinct-series",
                found ->
                    found.series().contains("a")
                        && found.series().size() == found.events().size()
                        && all.stream()
                            .noneMatch(
                                other ->
                                    other.support() == found.support() && contains(other, found)));

    filters.forEach(
        (flags, kept) ->
            assertThat(
                    Run.minePatterns(scratch, file, data.flags(), List.of(flags.split(" ", -1)))
                        .patterns())
                .as(flags)
                .isEqualTo(all.stream().filter(kept).collect(Collectors.toSet())));
    Set<Found> top = Run.minePatterns(scratch, file, data.flags(), "--top=7").patterns();
    assertThat(all).containsAll(top);
    assertThat(top.stream().map(Found::strength))
        .containsExactlyInAnyOrderElementsOf(
            all.stream().map(Found::strength).sorted(Comparator.reverseOrder()).limit(7).toList());
  }

  /** Whether some of the longer pattern's events, with their relations, are the shorter pattern. */
  private static boolean contains(Found longer, Found shorter) {
    int length = longer.events().size();
    return length > shorter.events().size()
        && IntStream.range(0, 1 << length)
            .anyMatch(
                subset -> {
                  int[] kept =
                      IntStream.range(0, length).filter(i -> (subset & (1 << i)) != 0).toArray();
                  StringBuilder relations = new StringBuilder();
                  for (int right = 1; right < kept.length; right++) {
                    for (int left = 0; left < right; left++) {
                      relations.append(
                          longer
                              .relations()
                              .charAt(kept[right] * (kept[right] - 1) / 2 + kept[left]));
                    }
                  }
                  return Arrays.stream(kept)
                          .mapToObj(longer.events()::get)
                          .toList()
                          .equals(shorter.events())
                      && shorter.relations().contentEquals(relations);
                });
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachCellOfASweepEqualsMiningItAlone(Case data) {
    List<String> fixed =
        data.flags().stream()
            .filter(flag -> !flag.matches("--(max-period|min-density|min-seasons|epsilon)=.*"))
            .toList();

    JsonNode cells =
        Run.of(
                "sweep",
                Run.write(scratch, "in.csv", data.csv()),
                fixed,
                "--max-period=1,3",
                "--min-density=1,3",
                "--min-seasons=2,4",
                "--epsilon=0,1",
                "--json")
            .json()
            .get("cells");

    assertThat(cells).hasSize(16);
    for (JsonNode cell : cells) {
      Thresholds thresholds =
          new Thresholds(
              cell.get("max_period").asInt(),
              cell.get("min_density").asInt(),
              data.thresholds().minDistance(),
              data.thresholds().maxDistance(),
              cell.get("min_seasons").asInt());
      assertThat(cell.get("patterns").asInt())
          .as("%s", cell)
          .isEqualTo(
              Oracle.mine(
                      data.with(
                          thresholds,
                          new Tolerance(
                              cell.get("epsilon").asInt(), data.tolerance().minOverlap())))
                  .size());
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void approximateEqualsExactAmongTheKeptPairs(Case data) {
    Path file = Run.write(scratch, "in.csv", data.csv());
    List<JsonNode> pairs =
        Run.of("correlate", file, "--symbolize=none", "--json")
            .succeeded()
            .out()
            .lines()
            .map(Run::parse)
            .toList();
    Set<Set<String>> kept =
        pairs.stream()
            .filter(pair -> pair.get("kept").asBoolean())
            .map(pair -> Set.of(pair.get("x").asText(), pair.get("y").asText()))
            .collect(Collectors.toSet());
    Set<Found> expected =
        Oracle.mine(data).stream()
            .filter(
                found ->
                    found.series().stream()
                        .allMatch(
                            one ->
                                kept.stream().anyMatch(pair -> pair.contains(one))
                                    && found.series().stream()
                                        .allMatch(
                                            other ->
                                                other.equals(one)
                                                    || kept.contains(Set.of(one, other)))))
            .collect(Collectors.toSet());

    assertThat(kept).hasSize((pairs.size() + 1) / 2);
    for (String more : List.of("--plan=partitioned", "--pruning=max-season")) {
      Run run = Run.minePatterns(scratch, file, data.flags(), "--algorithm=approximate", more);
      assertThat(run.patterns()).isNotEmpty().isEqualTo(expected);
      assertThat(run.record().at("/approximate/pruned_pairs").asInt())
          .isEqualTo(pairs.size() - kept.size());
    }
  }

  @Test
  void occurrencesListEachGranuleOfTheSupportWithItsIntervals() {
    Run run =
        Run.minePatterns(
            scratch,
            "data-samples/running-example.csv",
            "--granule=3",
            "--max-period=2",
            "--min-density=3",
            "--distance=4..10",
            "--min-seasons=2",
            "--occurrences");

    List<JsonNode> rows = run.rows("occurrences");
    List<JsonNode> worked =
        rows.stream()
            .filter(row -> row.get("pattern").asText().equals("M:1 contains N:1"))
            .toList();

    assertThat(rows).hasSize(run.patterns().stream().mapToInt(Found::support).sum());
    assertThat(worked.stream().map(row -> row.get("position").asInt()))
        .containsExactly(1, 3, 4, 5, 6, 9, 10, 11, 13);
    assertThat(
            worked.stream()
                .filter(row -> !row.get("in_season").asBoolean())
                .map(row -> row.get("position").asInt()))
        .containsExactly(9);
    assertThat(worked.get(0).get("intervals").toString())
        .isEqualTo(
            "[{\"series\":\"M\",\"symbol\":\"1\",\"start\":\"0\",\"end\":\"3\"},{\"series\":\"N\",\"symbol\":\"1\",\"start\":\"0\",\"end\":\"2\"}]");
  }

  @Test
  void severalGranulesGiveOneResultEach() {
    Run run = Run.mine(scratch, Run.SEATTLE, "--granule=1w,1mo").succeeded();
    for (String granule : List.of("1w", "1mo")) {
      assertThat(Run.patternsIn(run.folder().resolve("granule-" + granule)))
          .isNotEmpty()
          .isEqualTo(Run.minePatterns(scratch, Run.SEATTLE, "--granule", granule).patterns());
    }
    assertThat(run.err()).containsOnlyOnce("Read ").containsOnlyOnce("Fitted");
  }
}
