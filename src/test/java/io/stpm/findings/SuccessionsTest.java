package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seasons that come in one order. */
class SuccessionsTest {
  @TempDir Path scratch;

  /**
   * A cold season, a damp one within it, and then flu. With one calendar of onsets, they move
   * together.
   */
  private Path winters(long seed, boolean together) {
    return ofWinters(seed, together).write(scratch);
  }

  private static World ofWinters(long seed, boolean together) {
    World world = World.ofDays(seed, 14);
    Supplier<double[]> onsets =
        () -> DoubleStream.generate(() -> 14 * world.random().nextGaussian()).limit(16).toArray();
    double[] shared = onsets.get();
    int[][] seasons = {{0, 90, -6}, {21, 56, 6}, {70, 112, 6}};
    List<String> names = List.of("temp", "damp", "flu");
    for (int i = 0; i < seasons.length; i++) {
      double[] own = together ? shared : onsets.get();
      world.with(names.get(i), time -> 20, 1);
      for (int year = 0; year < own.length; year++) {
        int onset = (int) (237 + 365.25 * year + own[year]);
        world.raise(names.get(i), onset + seasons[i][0], onset + seasons[i][1], seasons[i][2]);
      }
    }
    return world;
  }

  private static List<Map<String, String>> successions(Run run) {
    return run.findings().stream().filter(row -> row.get("kind").equals("succession")).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void seasonsThatComeEarlyOrLateTogetherAreToldWithTheirGaps(int seed) {
    assertThat(successions(Run.mine(scratch, winters(seed, true))))
        .singleElement()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("may_be_chance", "false")
                    .containsEntry(
                        "pattern",
                        "temp:low contains damp:high, temp:low overlaps flu:high, damp:high"
                            + " followed_by flu:high"),
            row -> assertThat(row.get("description")).endsWith("They come early or late together"),
            row ->
                assertThat(row.get("evidence"))
                    .startsWith(
                        "high damp begins about 3 weeks after low temp, and high flu 7 weeks after"
                            + " that"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void thoseThatOnlyTheCalendarJoinsAreToldOnlyOfASeriesThatIsAskedAbout(int seed) {
    Path file = winters(seed, false);

    assertThat(successions(Run.mine(scratch, file))).isEmpty();
    assertThat(successions(Run.mine(scratch, file, "--involving=flu")))
        .allSatisfy(
            row -> {
              assertThat(row.get("description"))
                  .endsWith("Only the calendar is known to join them");
              assertThat(row).containsEntry("may_be_chance", "true");
            })
        .extracting(row -> row.get("pattern"))
        .containsExactly("temp:low overlaps flu:high", "damp:high followed_by flu:high");
  }

  @Tag("slow")
  @Test
  void everyKeyIsTried() {
    StringBuilder csv = new StringBuilder("town,time,temp,damp,flu\n");
    for (int town = 0; town < 50; town++) {
      ofWinters(town, true)
          .lines()
          .map(("t" + town + ",")::concat)
          .forEach(line -> csv.append(line).append('\n'));
    }

    Run run = Run.mine(scratch, Run.write(scratch, "towns.csv", csv.toString()), "--max-length=1");

    assertThat(successions(run).get(0).get("description"))
        .containsPattern("in (all|[34]\\d of) 50 towns");
  }
}
