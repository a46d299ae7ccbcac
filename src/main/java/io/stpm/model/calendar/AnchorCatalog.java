package io.stpm.model.calendar;

import static io.stpm.model.calendar.Anchor.InMonth.ALL_DAYS;
import static io.stpm.model.calendar.Anchor.InMonth.BUSINESS_DAYS;

import io.stpm.model.calendar.Anchor.AfterFeast;
import io.stpm.model.calendar.Anchor.InMonth;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every anchor that is tried, with its days in the span of a run, for all series to share. They
 * come in families, and one of a small or likely family needs less evidence.
 */
public record AnchorCatalog(List<Family> families) implements Serializable {
  public static final AnchorCatalog NONE = new AnchorCatalog(List.of());

  private static final int MONDAY = 0;
  private static final int THURSDAY = 3;

  /** Holidays that many countries keep, or one with much data. */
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

  /** Those, and named holidays, are each as likely as so many other families together. */
  private static final int WEIGHT_OF_LIKELY = 6;

  /**
   * Anchors, with the days of each.
   *
   * @param prior the family's share of the level
   */
  public record Family(List<Anchor> anchors, int[][] days, double prior) implements Serializable {
    static Family of(List<? extends Anchor> anchors, double prior, int from, int to) {
      return new Family(
          List.copyOf(anchors),
          anchors.stream().map(anchor -> anchor.daysBetween(from, to)).toArray(int[][]::new),
          prior);
    }
  }

  /** For the days from one up to another. Named holidays come first, and so win a tie. */
  public static AnchorCatalog of(int from, int to, List<Holiday> named) {
    List<List<? extends Anchor>> likely =
        named.isEmpty()
            ? List.of(WIDESPREAD)
            : List.of(named.stream().map(Anchor.Named::new).toList(), WIDESPREAD);
    List<List<? extends Anchor>> others =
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
    return new AnchorCatalog(
        Stream.concat(
                likely.stream()
                    .map(anchors -> Family.of(anchors, WEIGHT_OF_LIKELY * prior, from, to)),
                others.stream().map(anchors -> Family.of(anchors, prior, from, to)))
            .toList());
  }

  private static List<Anchor> both(List<? extends Anchor> some, List<? extends Anchor> others) {
    List<Anchor> all = new ArrayList<>(some);
    all.addAll(others);
    return all;
  }

  private static List<AfterFeast> around(Feast feast, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(day -> new AfterFeast(feast, day)).toList();
  }

  private static List<Anchor.EveryWeeks> everyWeeks(int weeks) {
    return IntStream.range(0, 7 * weeks).mapToObj(d -> new Anchor.EveryWeeks(weeks, d)).toList();
  }

  /** For a range of the days that count, so many from the start of a month and from its end. */
  private static List<InMonth> inMonths(
      int every, int firstCounted, int lastCounted, int fromStart, int fromEnd) {
    List<InMonth> anchors = new ArrayList<>();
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
