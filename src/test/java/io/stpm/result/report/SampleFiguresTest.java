package io.stpm.result.report;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.result.Json;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Works out the figures of the samples' summaries and reports from the raw readings, by plain means
 * that share nothing with the model. Each must have the right sign, and be near in size.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SampleFiguresTest {
  private static final List<String> SAMPLES = List.of("chicago-daily", "seattle-weather");

  /** Figures are at the latest level, so they are held against so many of the last years. */
  private static final int YEARS = 4;

  private static final List<String> ORDINALS = List.of("first", "second", "third", "fourth");

  private static final Map<String, Integer> AFTER_EASTER =
      Map.of("Good Friday", -2, "Easter Saturday", -1, "Easter Sunday", 0, "Easter Monday", 1);

  private final Map<String, Run> runs = new HashMap<>();

  @BeforeAll
  void mine(@TempDir Path scratch) {
    for (String sample : SAMPLES) {
      runs.put(
          sample,
          Run.mine(scratch, "data-samples/" + sample + ".csv", "--occurrences").succeeded());
    }
  }

  private static NavigableMap<LocalDate, Double> readings(String sample, String series) {
    List<String[]> rows =
        Run.read(Path.of("data-samples", sample + ".csv"))
            .lines()
            .map(line -> line.split(",", -1))
            .toList();
    int column = List.of(rows.get(0)).indexOf(series);
    NavigableMap<LocalDate, Double> readings = new TreeMap<>();
    rows.stream()
        .skip(1)
        .filter(row -> !row[column].isEmpty())
        .forEach(row -> readings.put(LocalDate.parse(row[0]), Double.valueOf(row[column])));
    return readings;
  }

  private static double mean(Map<LocalDate, Double> readings, Predicate<LocalDate> days) {
    return readings.keySet().stream()
        .filter(days)
        .mapToDouble(readings::get)
        .average()
        .orElse(Double.NaN);
  }

  private static NavigableMap<LocalDate, Double> lately(NavigableMap<LocalDate, Double> readings) {
    return readings.tailMap(readings.lastKey().minusYears(YEARS), false);
  }

  private Stream<Map<String, String>> claims(String sample, String kind) {
    return runs.get(sample).findings().stream()
        .filter(row -> row.get("kind").equals(kind) && row.get("may_be_chance").equals("false"));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static JsonNode event(Map<String, String> row, int index) {
    JsonNode events = Run.parse(row.get("events"));
    return events.get(Math.floorMod(index, events.size()));
  }

  private static LocalDate day(JsonNode time) {
    return LocalDate.parse(time.asText().substring(0, 10));
  }

  /** The days at the same place in their cycle as one of a finding's windows. */
  private static Predicate<LocalDate> inWindows(Map<String, String> row) {
    Function<LocalDate, Object> place =
        row.get("cycle").equals("1w") ? LocalDate::getDayOfWeek : MonthDay::from;
    Set<Object> places = new HashSet<>();
    for (JsonNode window : Run.parse(row.get("windows"))) {
      day(window.get("start")).datesUntil(day(window.get("end"))).map(place).forEach(places::add);
    }
    return day -> places.contains(place.apply(day));
  }

  /** Easter Sunday, by the anonymous Gregorian algorithm. */
  private static LocalDate easter(int year) {
    int century = year / 100;
    int moon =
        (19 * (year % 19) + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15)
            % 30;
    int days = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - moon - year % 4) % 7;
    return LocalDate.of(year, 3, 22)
        .plusDays(moon + days - 7L * ((year % 19 + 11 * moon + 22 * days) / 451));
  }

  private static Month month(String name) {
    return Month.valueOf(name.toUpperCase(Locale.ROOT));
  }

  /** The days of a year that some words name, such as "24 December to 1 January". */
  private static List<LocalDate> daysOf(String words, int year) {
    String name = words.replaceFirst(" \\(.*", "");
    Matcher after = Pattern.compile("(.*) and the (day|(\\d+) days) (after|before)").matcher(name);
    Matcher nth = Pattern.compile("the (\\w+) (\\w+day) of (\\w+)").matcher(name);
    Matcher dates =
        Pattern.compile("(\\d+)(?: (\\w+))??(?: (?:to|and) (\\d+))? (\\p{Upper}\\w+)")
            .matcher(name);
    if (name.startsWith("a day off")) {
      return daysOf(name.replaceAll("a day off for | on a weekend", ""), year).stream()
          .filter(day -> day.getDayOfWeek() == DayOfWeek.SUNDAY)
          .map(day -> day.plusDays(1))
          .toList();
    } else if (after.matches()) {
      int more = after.group(3) == null ? 1 : Integer.parseInt(after.group(3));
      LocalDate first =
          daysOf(after.group(1), year).get(0).minusDays(after.group(4).equals("after") ? 0 : more);
      return first.datesUntil(first.plusDays(more + 1)).toList();
    } else if (nth.matches()) {
      int ordinal = nth.group(1).equals("last") ? -1 : ORDINALS.indexOf(nth.group(1)) + 1;
      DayOfWeek weekday = DayOfWeek.valueOf(nth.group(2).toUpperCase(Locale.ROOT));
      return List.of(
          LocalDate.of(year, month(nth.group(3)), 1)
              .with(TemporalAdjusters.dayOfWeekInMonth(ordinal, weekday)));
    } else if (dates.matches()) {
      Month last = month(dates.group(4));
      LocalDate from =
          LocalDate.of(
              year,
              dates.group(2) == null ? last : month(dates.group(2)),
              Integer.parseInt(dates.group(1)));
      LocalDate to =
          dates.group(3) == null
              ? from
              : LocalDate.of(year, last, Integer.parseInt(dates.group(3)));
      return from.datesUntil(to.plusYears(to.isBefore(from) ? 1 : 0).plusDays(1)).toList();
    }
    int[] ends =
        Stream.of(name.split(" (to|and) "))
            .mapToInt(end -> requireNonNull(AFTER_EASTER.get(end), words))
            .toArray();
    return IntStream.rangeClosed(ends[0], ends[ends.length - 1])
        .mapToObj(easter(year)::plusDays)
        .toList();
  }

  /**
   * How far some special days lie from the median of the same weekdays in the three weeks on each
   * side, over so many of the last years.
   */
  private static SummaryStatistics departures(
      NavigableMap<LocalDate, Double> readings, String words, boolean relative, int years) {
    SummaryStatistics departures = new SummaryStatistics();
    int last = readings.lastKey().getYear();
    for (int year = last - years; year <= last; year++) {
      for (LocalDate day : daysOf(words, year)) {
        if (readings.containsKey(day)) {
          double usual = StatUtils.percentile(sameWeekdays(readings, day), 50);
          departures.addValue(
              relative ? 100 * (readings.get(day) / usual - 1) : readings.get(day) - usual);
        }
      }
    }
    return departures;
  }

  private static double[] sameWeekdays(Map<LocalDate, Double> readings, LocalDate day) {
    return IntStream.of(-3, -2, -1, 1, 2, 3)
        .mapToObj(weeks -> readings.get(day.plusWeeks(weeks)))
        .filter(Objects::nonNull)
        .mapToDouble(one -> one)
        .toArray();
  }

  /** An effect that has changed is told as it is lately, so the nearest of three spans counts. */
  private static SummaryStatistics nearest(
      NavigableMap<LocalDate, Double> readings, String words, boolean relative, double size) {
    return IntStream.of(YEARS, 7, 14)
        .mapToObj(years -> departures(readings, words, relative, years))
        .min(Comparator.comparingDouble(one -> Math.abs(one.getMean() - size)))
        .orElseThrow();
  }

  /** A size has the sign of the readings', and is within a quarter of it, or within their noise. */
  private static void isBorneOut(String what, double size, double seen, double error) {
    assertThat(size * seen).as("%s: %s, where the readings give %s", what, size, seen).isPositive();
    assertThat(size)
        .as(what)
        .isCloseTo(seen, within(0.25 * Math.max(Math.abs(seen), Math.abs(size)) + 2 * error));
  }

  private static void isBorneOut(String what, double size, SummaryStatistics seen) {
    isBorneOut(
        what, size, seen.getMean(), seen.getStandardDeviation() / Math.sqrt((double) seen.getN()));
  }

  private static Predicate<LocalDate> holidays(
      List<Map<String, String>> rows, String series, NavigableMap<LocalDate, Double> all) {
    Set<LocalDate> days = new HashSet<>();
    for (Map<String, String> row : rows) {
      if (row.get("description").matches(series + " .*on such days otherwise.*")) {
        IntStream.rangeClosed(all.firstKey().getYear() - 1, all.lastKey().getYear())
            .forEach(year -> days.addAll(daysOf(row.get("usual_time"), year)));
      }
    }
    return days::contains;
  }

  @ParameterizedTest
  @FieldSource("SAMPLES")
  void seasonsHaveTheMeansOfTheirReadings(String sample) {
    List<Map<String, String>> rows = claims(sample, "event").toList();
    for (Map<String, String> row : rows) {
      String series = event(row, 0).get("series").asText();
      String what = row.get("description");

      NavigableMap<LocalDate, Double> all = readings(sample, series);
      double inside = number(row, "mean_inside");
      double outside = number(row, "mean_outside");
      Predicate<LocalDate> then = inWindows(row);
      if (what.contains("on such days otherwise")) {
        isBorneOut(
            what, inside - outside, nearest(all, row.get("usual_time"), false, inside - outside));
        Predicate<LocalDate> days = holidays(List.of(row), series, all);
        assertThat(inside)
            .as(what)
            .isCloseTo(mean(all.tailMap(all.lastKey().minusYears(7)), days), withinPercentage(25));
      } else {
        // A holiday has a finding of its own, and is no part of a season's figures.
        Predicate<LocalDate> plain = holidays(rows, series, all).negate();
        isBorneOut(
            what,
            inside - outside,
            mean(all, plain.and(then)) - mean(all, plain.and(then.negate())),
            0);
        assertThat(inside).as(what).isCloseTo(mean(lately(all), then), withinPercentage(25));
        assertThat(outside)
            .as(what)
            .isCloseTo(mean(lately(all), then.negate()), withinPercentage(25));
      }
    }
    assertThat(rows).hasSizeGreaterThan(3);
  }

  @Test
  void theReportsSpecialDaysAreHeldAgainstTheirOwnWeekdays() {
    String page = Run.read(runs.get("chicago-daily").folder().resolve("report.html"));
    Matcher data = Pattern.compile("(?s)<script id=\"data\"[^>]*>(.*?)</script>").matcher(page);
    assertThat(data.find()).isTrue();
    int checked = 0;
    for (JsonNode model : Run.parse(data.group(1)).findParents("days")) {
      for (JsonNode day : model.get("days")) {
        String words = day.get("name").asText();
        boolean relative = day.get("label").asText().endsWith("%");
        isBorneOut(
            words,
            day.get("size").asDouble(),
            nearest(
                readings("chicago-daily", model.get("name").asText()),
                words,
                relative,
                day.get("size").asDouble()));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(15);
  }

  /** The mean of the readings within ten days of each day's date, in any year. */
  private static Map<LocalDate, Double> climate(Map<LocalDate, Double> readings) {
    Map<Integer, Double> ofDate = new HashMap<>();
    Function<Integer, Double> mean =
        date ->
            mean(
                readings,
                day -> Math.abs(Math.IEEEremainder(day.getDayOfYear() - date, 365)) <= 10);
    return readings.keySet().stream()
        .collect(
            Collectors.toMap(day -> day, day -> ofDate.computeIfAbsent(day.getDayOfYear(), mean)));
  }

  @Test
  void aPatternsCountsAreThoseOfTheSeasonThatItNames() {
    Run run = runs.get("chicago-daily");
    List<JsonNode> occurrences = run.rows("spells/occurrences");
    List<Map<String, String>> rows = claims("chicago-daily", "pattern").toList();
    for (Map<String, String> row : rows) {
      List<JsonNode> own =
          occurrences.stream()
              .filter(one -> one.get("pattern").asText().equals(row.get("pattern")))
              .toList();
      Set<LocalDate> days = new HashSet<>();
      long inSeason = 0;
      for (JsonNode one : own) {
        JsonNode last = one.get("intervals").get(one.get("intervals").size() - 1);
        inSeason += inWindows(row).test(day(last.get("start"))) ? 1 : 0;
        day(last.get("start"))
            .datesUntil(day(last.get("end")))
            .filter(inWindows(row))
            .forEach(days::add);
      }
      NavigableMap<LocalDate, Double> readings =
          readings("chicago-daily", event(row, -1).get("series").asText());
      double usual = mean(climate(readings), days::contains);

      assertThat(number(row, "times_seen")).isCloseTo((double) inSeason, withinPercentage(15));
      assertThat(number(row, "times_expected")).isBetween(0.0, number(row, "times_seen") / 1.5);
      assertThat(number(row, "mean_outside")).isCloseTo(usual, withinPercentage(25));
      isBorneOut(
          row.get("description"),
          number(row, "mean_inside") - number(row, "mean_outside"),
          mean(readings, days::contains) - usual,
          0);
    }
    assertThat(rows).isNotEmpty();
  }

  @ParameterizedTest
  @FieldSource("SAMPLES")
  void aLinksFollowerDepartsAsItsReadingsDo(String sample) {
    List<Map<String, String>> rows =
        claims(sample, "link")
            .filter(row -> event(row, 0).get("symbol").asText().equals("high"))
            .toList();
    for (Map<String, String> row : rows) {
      Map<LocalDate, Double> leader = readings(sample, event(row, 0).get("series").asText());
      Map<LocalDate, Double> follower = readings(sample, event(row, 1).get("series").asText());
      Map<LocalDate, Double> usual = climate(leader);
      Predicate<LocalDate> when = row.get("condition").isEmpty() ? any -> true : inWindows(row);
      List<LocalDate> ranked =
          leader.keySet().stream()
              .filter(when)
              .sorted(Comparator.comparingDouble(day -> usual.get(day) - leader.get(day)))
              .toList();
      Set<LocalDate> after =
          ranked.stream()
              .limit((long) number(row, "support"))
              .map(day -> day.plusDays((long) number(row, "lag_days")))
              .collect(Collectors.toSet());
      Map<LocalDate, Double> climate = climate(follower);
      SummaryStatistics departures = new SummaryStatistics();
      after.stream()
          .filter(follower::containsKey)
          .forEach(
              day ->
                  departures.addValue(
                      follower.get(day) - StatUtils.mean(sameWeekdays(follower, day))));

      isBorneOut(
          row.get("description"),
          number(row, "mean_inside") - number(row, "mean_outside"),
          departures);
      assertThat(number(row, "mean_outside"))
          .isCloseTo(mean(climate, after::contains), withinPercentage(25));
    }
    assertThat(rows).isNotEmpty();
  }

  @Test
  void aPatternsChartHasItsOccurrencesOutsideItsSeasonToo() {
    String page = Run.read(runs.get("chicago-daily").folder().resolve("report.html"));
    JsonNode data =
        Run.parse(page.replaceAll("(?s).*<script id=\"data\"[^>]*>(.*?)</script>.*", "$1"));
    double drawn =
        Json.items(data.get("patterns").get(0).get("counts").get("seen"))
            .mapToDouble(JsonNode::asDouble)
            .sum();

    assertThat(drawn)
        .isGreaterThan(
            1.2 * number(claims("chicago-daily", "pattern").toList().get(0), "times_seen"));
  }
}
