package io.stpm.input.plan;

import io.stpm.core.Groups;
import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Span;
import io.stpm.input.table.Profile;
import io.stpm.input.table.WrittenTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tells the order of day, month and year from all the dates of a column. */
final class DateOrders {
  /** An order wins on regularity if every other is this many times as uneven. */
  private static final double CLEARLY = 3;

  /**
   * An order also wins if this share of its gaps are equal, and no other reaches the share below.
   */
  private static final double STEADY = 0.95;

  private static final double UNSTEADY = 0.8;
  private static final int FEWEST_GAPS = 20;

  /** The cells that an order cannot read, and the sorted gaps between the days of the others. */
  private record Outcome(DateOrder order, long misfits, long[] gaps) {
    static Outcome of(DateOrder order, Map<WrittenTime, Long> dates) {
      Map<Long, Long> cells = new TreeMap<>();
      dates.forEach((date, count) -> cells.merge(date.wallClock(order), count, Long::sum));
      long misfits = Objects.requireNonNullElse(cells.remove(WrittenTime.INVALID), 0L);
      List<Long> at = List.copyOf(cells.keySet());
      LongStream gaps = IntStream.range(1, at.size()).mapToLong(i -> at.get(i) - at.get(i - 1));
      return new Outcome(order, misfits, gaps.sorted().toArray());
    }

    /** The share of the gaps that equal their median. */
    double steadiness() {
      long usual = Arrays.stream(gaps).filter(gap -> gap == gaps[gaps.length / 2]).count();
      return gaps.length < FEWEST_GAPS ? 0 : (double) usual / gaps.length;
    }

    /** The longest gap over the median gap. */
    double unevenness() {
      return gaps.length == 0 ? 1 : (double) gaps[gaps.length - 1] / (double) gaps[gaps.length / 2];
    }

    boolean skipsNoDay() {
      return misfits == 0 && gaps.length > 0 && gaps[gaps.length - 1] == Span.DAY;
    }
  }

  private DateOrders() {}

  /** The order that reads the most cells, or among equals gives by far the most even days. */
  static Optional<DateOrder> of(Profile cells) {
    List<Outcome> all = new ArrayList<>();
    Stream.of(DateOrder.values()).forEach(one -> all.add(Outcome.of(one, cells.unorderedDates())));
    all.sort(Comparator.comparing(Outcome::misfits).thenComparing(Outcome::unevenness));
    List<Outcome> viable = Groups.by(all, Outcome::misfits).get(0);
    if (viable.size() == 1 || viable.get(1).unevenness() >= CLEARLY * viable.get(0).unevenness()) {
      return Optional.of(viable.get(0).order);
    }
    // One long break makes every order uneven, though only one of them has a steady step.
    // Failing that, readings that run through midnight skip no day.
    return only(viable, one -> one.steadiness() >= UNSTEADY)
        .filter(one -> one.steadiness() >= STEADY)
        .or(() -> only(viable, one -> one.skipsNoDay() && cells.hasTimesPastMidnight()))
        .map(Outcome::order);
  }

  private static Optional<Outcome> only(List<Outcome> all, Predicate<Outcome> test) {
    List<Outcome> passing = all.stream().filter(test).toList();
    return passing.size() == 1 ? Optional.of(passing.get(0)) : Optional.empty();
  }
}
