package io.stpm.result.compare;

import static io.stpm.testing.World.yearly;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.settings.Choices.Format;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.model.calendar.Cycle;
import io.stpm.result.Json;
import io.stpm.result.RowText;
import io.stpm.result.RunJson;
import io.stpm.result.Schemas;
import io.stpm.result.StoredResult;
import io.stpm.result.compare.FindingChange.Kind;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.World;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code stpm compare} tells of findings, and when it fails. */
class ChangesTest {
  private static final int FIRST_SNAPSHOT = 5 * 365 + 40;

  @TempDir Path scratch;

  private static boolean isWeekend(LocalDateTime time) {
    return time.getDayOfWeek().getValue() > 5;
  }

  /** From March 2011. The snapshots span the summer of 2016. */
  private static World shop(long seed, Predicate<LocalDateTime> hasSummer) {
    World world = World.ofDays(seed, 6);
    double[] weather = world.noise(0.6);
    double[] own = world.noise(0);
    return world
        .with(
            "ices",
            time -> 40 + (hasSummer.test(time) ? 30 * Math.max(0, yearly(time, 200) - 0.4) : 0),
            3)
        .with("visits", time -> (isWeekend(time) ? 130 : 100) + 8 * yearly(time, 340), 12)
        .byRow("heat", row -> 12 + 8 * yearly(world.time(row), 190) + 3 * weather[row])
        .byRow("drinks", row -> 50 + 3 * weather[Math.max(0, row - 2)] + 5 * own[row])
        .with("returns", time -> 9, 2);
  }

  private Path snapshot(List<World> shops, int days, Object... flags) {
    String rows =
        Stream.iterate(0, shop -> shop + 1)
            .limit(shops.size())
            .flatMap(shop -> shops.get(shop).lines().limit(days).map(line -> line + ",s" + shop))
            .collect(Collectors.joining("\n", shops.get(0).header() + ",shop\n", ""));
    Path file = Run.write(scratch, UUID.randomUUID() + ".csv", rows);
    return Run.mine(scratch, file, List.of(flags)).succeeded().folder();
  }

  /** The changes from each of 20 weeks to the next, mined as the weekly DAG does. */
  private List<List<FindingChange>> weeks(List<World> shops) throws IOException {
    Path first = snapshot(shops, FIRST_SNAPSHOT, "--max-length=2");
    List<List<FindingChange>> weeks = new ArrayList<>();
    Path before = first;
    for (int week = 1; week < 20; week++) {
      Path now = snapshot(shops, FIRST_SNAPSHOT + 7 * week, "--config", first);
      weeks.add(changes(before, now));
      before = now;
    }
    return weeks;
  }

  private static List<FindingChange> changes(Path older, Path newer) throws IOException {
    return FindingChanges.between(open(older), open(newer), true, 100).stream()
        .flatMap(some -> some.weightiest().stream())
        .toList();
  }

  private static StoredResult open(Path folder) {
    return StoredResult.open(Spark.session(), folder.toString());
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void steadyDataChangesInAtMostOneOfTwentyWeeks(int keys) throws IOException {
    List<World> shops =
        Stream.iterate(1, seed -> seed + 1)
            .limit(keys)
            .map(seed -> shop(seed, time -> true))
            .toList();

    assertThat(weeks(shops)).filteredOn(week -> !week.isEmpty()).hasSizeLessThanOrEqualTo(1);
  }

  @Tag("slow")
  @Test
  void aSeasonThatStaysAwayIsToldWithinWeeksAndNotEveryWeek() throws IOException {
    List<List<FindingChange>> weeks = weeks(List.of(shop(1, time -> time.getYear() < 2016)));

    assertThat(weeks.stream().flatMap(List::stream))
        .hasSizeBetween(1, 3)
        .allMatch(change -> change.series().equals(List.of("ices")));
    assertThat(weeks.subList(0, 12).stream().flatMap(List::stream))
        .anyMatch(change -> change.kind() == Kind.LATE);
  }

  @Tag("slow")
  @Test
  void eachKindOfChangeIsFoundInMinedResults() throws IOException {
    Path[] results = new Path[2];
    for (int side = 0; side < 2; side++) {
      boolean later = side == 1;
      World world = World.ofDays(side, 6);
      double[] leader = world.noise(0.5);
      double[] own = world.noise(0);
      world
          .with("same", time -> 20 + 5 * yearly(time, 100), 2)
          .with("comes", time -> 20 + (later && isWeekend(time) ? 6 : 0), 2)
          .with("goes", time -> 20 + (!later && isWeekend(time) ? 6 : 0), 2)
          .with("moves", time -> time.getMonthValue() == (later ? 9 : 6) ? 30 : 20, 2)
          .with("grows", time -> 20 + (time.getMonthValue() == 4 ? (later ? 16 : 8) : 0), 2)
          .with("fades", time -> 20 + (time.getMonthValue() == 11 ? (later ? 8 : 16) : 0), 2)
          .with("ends", time -> isWeekend(time) && !(later && time.getYear() > 2015) ? 28 : 20, 2)
          .byRow("leads", row -> leader[row])
          .byRow("follows", row -> own[row] + (later ? leader[Math.max(0, row - 3)] : 0));
      results[side] = Run.mine(scratch, world.write(scratch), "--max-length=1").folder();
    }

    assertThat(changes(results[0], results[1]).stream().map(one -> one.kind() + " " + one.series()))
        .containsOnly(
            "NEW [comes]",
            "GONE [goes]",
            "MOVED [moves]",
            "STRONGER [grows]",
            "WEAKER [fades]",
            "STOPPED [ends]",
            "NEW [follows, leads]");
  }

  /** A row of {@code seasons/}: a series that is clearly high in one month of each year. */
  private static ObjectNode season(String series, Month month, double size) {
    ObjectNode row = Json.object().put("series", series).put("symbol", "high").put("cycle", "1y");
    row.put("cycle_days", Cycle.YEAR.length()).put("usual_time", CalendarWords.name(month));
    LocalDate first = LocalDate.of(2018, month, 1);
    row.putArray("windows")
        .addObject()
        .put("start", first + "T00:00:00Z")
        .put("end", first.plusMonths(1) + "T00:00:00Z");
    row.put("mean_inside", 20 + size).put("mean_outside", 20).put("explained", 0.5);
    return row.put("q_value", 0).put("status", "on_time").put("status_p_value", 1);
  }

  /** A row of {@code patterns/}, with a season in the January of each of these years. */
  private static ObjectNode pattern(String series, int... years) {
    ObjectNode row = Json.object().put("pattern", series + ":high").put("strength", 0.5);
    row.putArray("events").addObject().put("series", series).put("symbol", "high");
    row.putArray("relations");
    ArrayNode seasons = row.putArray("seasons");
    for (int year : years) {
      seasons
          .addObject()
          .put("start", year + "-01-01T00:00:00Z")
          .put("end", year + "-02-01T00:00:00Z");
    }
    return row;
  }

  /** A result that is written by hand, so that nothing is mined. */
  private Path result(int maxLength, List<ObjectNode> seasons, ObjectNode... patterns) {
    Path folder = scratch.resolve("length-" + maxLength);
    ObjectNode record = Json.object().put("format_version", RunJson.FORMAT_VERSION);
    record.putObject("settings").put("format", "json").put("max-length", maxLength);
    Run.write(folder, "run.json", record.toString());
    Run.write(folder, "_SUCCESS", "");
    Run.write(folder, "highlights.csv", new RowText(Schemas.HIGHLIGHTS, Format.CSV).header());
    Run.write(folder, "seasons/part-0.json", lines(seasons));
    Run.write(folder, "patterns/part-0.json", lines(List.of(patterns)));
    return folder;
  }

  private static String lines(List<ObjectNode> rows) {
    return rows.stream().map(row -> row + "\n").collect(Collectors.joining());
  }

  @Test
  void eachKindOfChangeIsTold() {
    Path older =
        result(
            1,
            List.of(
                season("same", Month.MAY, 8),
                season("goes", Month.MAY, 8),
                season("moves", Month.JUNE, 8),
                season("grows", Month.MAY, 8),
                season("fades", Month.MAY, 16),
                season("ends", Month.MAY, 8)),
            pattern("same", 2016, 2017),
            pattern("goes", 2016),
            pattern("gains", 2016),
            pattern("slides", 2016, 2017));
    Path newer =
        result(
            2,
            List.of(
                season("same", Month.MAY, 9),
                season("comes", Month.MAY, 8),
                season("moves", Month.SEPTEMBER, 8),
                season("grows", Month.MAY, 16),
                season("fades", Month.MAY, 8),
                season("ends", Month.MAY, 8).put("status", "stopped").put("status_p_value", 1e-6)),
            pattern("same", 2016, 2017),
            pattern("comes", 2016),
            pattern("gains", 2015, 2016),
            pattern("slides", 2017, 2018));

    Run failed = Run.of("compare", older, newer, "--fail-on=late,stopped");
    JsonNode json = Run.of("compare", older, newer, "--fail-on=late", "--json").json();

    assertThat(failed.status()).isEqualTo(3);
    assertThat(failed.err()).matches("stpm: Findings have changed: 1 stopped\\.\\R");
    assertThat(failed.out())
        .startsWith("Warning")
        .containsSubsequence(
            "Stopped: 1 finding", "ends", "Gone: 1 finding", "goes", "New: 1 finding", "comes")
        .containsSubsequence("Moved: 1 finding", "moves is high every 1y, September")
        .containsSubsequence(
            "Weaker: 1 finding", "fades", "Stronger: 1 finding", "grows", "times its size")
        .containsSubsequence(
            "New: 1 pattern", "0 -> 1", "comes:high", "Gone: 1 pattern", "1 -> 0", "goes:high")
        .containsSubsequence("Gained a season: 2 patterns", "gains:high", "slides:high")
        .doesNotContain("same");
    assertThat(json.at("/findings/moved/changes/0/old_description").asText()).contains("June");
  }

  @Test
  void anUnknownKindIsRefusedAndAnOldResultIsWarnedOf() {
    String old = "src/test/resources/results/format-2";

    Run.of("compare", old, old, "--fail-on=lost").refused("'lost'", "stopped, missed, late");
    assertThat(Run.of("compare", old, old, "--fail-on=any").succeeded().out())
        .contains(
            "Findings are not compared", "No finding is known to have changed.", "New: 0 patterns");
  }
}
