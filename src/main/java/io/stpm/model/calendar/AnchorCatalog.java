package io.stpm.model.calendar;

import static io.stpm.model.calendar.Anchor.InMonth.ALL_DAYS;
import static io.stpm.model.calendar.Anchor.InMonth.BUSINESS_DAYS;
import static io.stpm.model.calendar.Anchor.InMonth.MONDAY;
import static io.stpm.model.calendar.Anchor.InMonth.THURSDAY;

import io.stpm.model.calendar.Anchor.AfterFeast;
import io.stpm.model.calendar.Anchor.EveryWeeks;
import io.stpm.model.calendar.Anchor.InMonth;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every anchor that is tried, with its days in the span of a run, for all series to share. The
 * anchors come in families, and an anchor of a small or likely family needs less evidence.
 *
 * @param families the anchors around which single days are searched
 * @param runs the holidays that are tried whole: long ones, or all if ticks are weeks or months
 */
public record AnchorCatalog(List<Family> families, List<Run> runs) implements Serializable {
  public static final AnchorCatalog NONE = new AnchorCatalog(List.of(), List.of());

  /**
   * The runs of days around a holiday that are tried in weeks and months, from first day to last:
   * the holiday, the weeks beside it, its run-up, its aftermath, and both.
   */
  private static final int[][] AROUND_HOLIDAY = {
    {0, 0}, {-7, -7}, {7, 7}, {-7, -1}, {-14, -1}, {1, 7}, {-3, 7}, {-7, 14}
  };

  /** A named holiday of more days is a long one, which would drag a month's baseline along. */
  private static final int LONG = 7;

  /**
   * Holidays that many countries keep, and the main ones of the United States, from which much data
   * comes.
   */
  private static final List<Anchor> WIDESPREAD =
      List.of(
          new InMonth(12, 0, 1, ALL_DAYS),
          new AfterFeast(Feast.LUNAR_NEW_YEAR, 0),
          new AfterFeast(Feast.EASTER, -2),
          new AfterFeast(Feast.EASTER, 1),
          new InMonth(12, 4, 1, ALL_DAYS),
          new InMonth(12, 4, -1, MONDAY),
          new InMonth(12, 6, 4, ALL_DAYS),
          new InMonth(12, 8, 1, MONDAY),
          new InMonth(12, 10, 4, THURSDAY),
          new InMonth(12, 11, 25, ALL_DAYS));

  /**
   * The prior of the widespread holidays, and that of the named ones, in multiples of any other
   * family's.
   */
  private static final int WEIGHT_OF_LIKELY = 6;

  /**
   * Anchors, with the days of each.
   *
   * @param prior the family's share of the error rate, in a weighted Bonferroni correction
   */
  public record Family(List<Anchor> anchors, int[][] days, double prior) implements Serializable {}

  /** A rule, with the days of its anchor. */
  public record Run(DayRule rule, int[] days) implements Serializable {}

  /**
   * The catalog for the days from one up to another, in ticks of {@code step} days. Named holidays
   * come first, and so win a tie.
   */
  public static AnchorCatalog of(int from, int to, double step, List<Holiday> named) {
    List<Anchor> holidays = named.stream().<Anchor>map(Anchor.Named::new).toList();
    boolean daily = Math.round(step) <= 1;
    List<DayRule> rules = daily ? longRuns(holidays) : allRuns(holidays);
    List<Run> runs = new ArrayList<>();
    for (DayRule rule : both(rules, List.of(DayRule.RAMADAN))) {
      runs.add(new Run(rule, rule.anchor().daysBetween(from - DayRule.REACH, to + DayRule.REACH)));
    }
    return new AnchorCatalog(daily ? families(from, to, holidays) : List.of(), List.copyOf(runs));
  }

  private static int lastDay(Anchor holiday) {
    return holiday instanceof Anchor.Named named ? named.length() - 1 : 0;
  }

  private static List<DayRule> longRuns(List<Anchor> holidays) {
    Stream<DayRule> whole = holidays.stream().map(one -> new DayRule(one, 0, lastDay(one)));
    return whole.filter(rule -> rule.bins() > LONG).toList();
  }

  private static List<DayRule> allRuns(List<Anchor> holidays) {
    List<Anchor> anchors = new ArrayList<>(holidays);
    Stream.of(Feast.values()).forEach(feast -> anchors.add(new AfterFeast(feast, 0)));
    WIDESPREAD.stream().filter(InMonth.class::isInstance).forEach(anchors::add);
    List<DayRule> runs = new ArrayList<>();
    for (Anchor anchor : anchors) {
      for (int[] days : AROUND_HOLIDAY) {
        int first = days[0] + (days[0] > 0 ? lastDay(anchor) : 0);
        runs.add(new DayRule(anchor, first, days[1] + (days[1] >= 0 ? lastDay(anchor) : 0)));
      }
    }
    return runs;
  }

  private static List<Family> families(int from, int to, List<Anchor> holidays) {
    List<List<Anchor>> likely =
        holidays.isEmpty() ? List.of(WIDESPREAD) : List.of(holidays, WIDESPREAD);
    List<List<Anchor>> others =
        List.of(
            // From Carnival to Corpus Christi, and from Clean Monday to Whit Monday.
            around(Feast.EASTER, -52, 60),
            around(Feast.ORTHODOX_EASTER, -48, 50),
            around(Feast.LUNAR_NEW_YEAR, -3, 14),
            both(around(Feast.EID_AL_FITR, -1, 3), around(Feast.EID_AL_ADHA, -1, 3)),
            inMonths(12, ALL_DAYS, ALL_DAYS, 31, 0),
            inMonths(12, MONDAY, 6, 4, 1),
            inMonths(1, ALL_DAYS, ALL_DAYS, 31, 10),
            inMonths(1, BUSINESS_DAYS, BUSINESS_DAYS, 5, 5),
            inMonths(1, MONDAY, 6, 4, 1),
            both(inMonths(3, ALL_DAYS, ALL_DAYS, 28, 7), inMonths(3, MONDAY, 4, 4, 1)),
            inMonths(3, BUSINESS_DAYS, BUSINESS_DAYS, 1, 1),
            both(everyWeeks(2), everyWeeks(4)));
    double prior = 1.0 / (WEIGHT_OF_LIKELY * likely.size() + others.size());
    List<Family> families = new ArrayList<>();
    for (List<Anchor> anchors : both(likely, others)) {
      int[][] days = anchors.stream().map(one -> one.daysBetween(from, to)).toArray(int[][]::new);
      int weight = families.size() < likely.size() ? WEIGHT_OF_LIKELY : 1;
      families.add(new Family(List.copyOf(anchors), days, weight * prior));
    }
    return List.copyOf(families);
  }

  private static <T> List<T> both(List<T> some, List<T> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private static List<Anchor> around(Feast feast, int first, int last) {
    IntStream offsets = IntStream.rangeClosed(first, last);
    return offsets.<Anchor>mapToObj(days -> new AfterFeast(feast, days)).toList();
  }

  private static List<Anchor> everyWeeks(int weeks) {
    return IntStream.range(0, 7 * weeks).<Anchor>mapToObj(i -> new EveryWeeks(weeks, i)).toList();
  }

  /**
   * The first {@code fromStart} and the last {@code fromEnd} days of a month, for each way of
   * counting days from {@code firstCounted} to {@code lastCounted}; see {@link InMonth}.
   */
  private static List<Anchor> inMonths(
      int every, int firstCounted, int lastCounted, int fromStart, int fromEnd) {
    List<Anchor> anchors = new ArrayList<>();
    for (int month = 0; month < every; month++) {
      for (int counted = firstCounted; counted <= lastCounted; counted++) {
        for (int i = 1; i <= fromStart + fromEnd; i++) {
          anchors.add(new InMonth(every, month, i <= fromStart ? i : fromStart - i, counted));
        }
      }
    }
    return anchors;
  }
}
