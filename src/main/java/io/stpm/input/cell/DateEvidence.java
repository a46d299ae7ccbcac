package io.stpm.input.cell;

import io.stpm.time.DateOrder;
import io.stpm.time.Span;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a column's dates say about the order of day, month and year.
 *
 * @param misfits for each {@link DateOrder}, how many cells it cannot read
 * @param days for each order, the distinct days that it reads from the cells that allow several
 */
public record DateEvidence(long unordered, long[] misfits, long[][] days) implements Serializable {
  private static final DateEvidence NONE = new DateEvidence(0, new long[3], new long[3][0]);

  /** An order wins on regularity if every other is this many times as uneven. */
  private static final double CLEARLY = 3;

  private static final double STEADY = 0.95;
  private static final double UNSTEADY = 0.8;
  private static final int FEWEST_GAPS = 20;

  static final class Builder {
    private final long[] misfits = new long[3];
    private final List<Set<Long>> days = List.of(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
    private long unordered;

    void add(WrittenTime written, long count) {
      unordered += count;
      for (DateOrder order : DateOrder.values()) {
        long wallClock = written.wallClock(order);
        if (wallClock == WrittenTime.INVALID) {
          misfits[index(order)] += count;
        } else {
          days.get(index(order)).add(Math.floorDiv(wallClock, Span.DAY));
        }
      }
    }

    void addAll(DateEvidence other) {
      unordered += other.unordered;
      for (int order = 0; order < misfits.length; order++) {
        misfits[order] += other.misfits[order];
        Arrays.stream(other.days[order]).forEach(days.get(order)::add);
      }
    }

    DateEvidence build() {
      Stream<long[]> sorted =
          days.stream().map(set -> set.stream().mapToLong(day -> day).toArray());
      // Most columns have no such dates, and a table may have 200,000.
      return unordered == 0
          ? NONE
          : new DateEvidence(unordered, misfits, sorted.toArray(long[][]::new));
    }
  }

  private static int index(DateOrder order) {
    return switch (order) {
      case DAY_FIRST -> 0;
      case MONTH_FIRST -> 1;
      case YEAR_FIRST -> 2;
    };
  }

  /** The order that reads the most cells, or among equals gives by far the most even days. */
  public Optional<DateOrder> order() {
    long fewest = Arrays.stream(misfits).min().orElseThrow();
    List<DateOrder> viable =
        Arrays.stream(DateOrder.values())
            .filter(order -> misfits[index(order)] == fewest)
            .sorted(Comparator.comparingDouble(this::unevenness))
            .toList();
    if (viable.size() == 1 || unevenness(viable.get(1)) >= CLEARLY * unevenness(viable.get(0))) {
      return Optional.of(viable.get(0));
    }
    // One long break hides from that measure that only one order has a steady step.
    List<DateOrder> steady = viable.stream().filter(order -> steadiness(order) >= STEADY).toList();
    return steady.size() == 1
            && viable.stream().filter(order -> steadiness(order) >= UNSTEADY).count() == 1
        ? Optional.of(steady.get(0))
        : Optional.empty();
  }

  /** The one order in which no day is skipped, as readings that run through midnight need it. */
  public Optional<DateOrder> orderOfUnbrokenDays() {
    List<DateOrder> unbroken =
        Arrays.stream(DateOrder.values())
            .filter(
                order ->
                    misfits[index(order)] == 0
                        && gaps(order).length > 0
                        && Arrays.stream(gaps(order)).allMatch(gap -> gap == 1))
            .toList();
    return unbroken.size() == 1 ? Optional.of(unbroken.get(0)) : Optional.empty();
  }

  /** The share of the gaps that equal their median. */
  private double steadiness(DateOrder order) {
    long[] gaps = gaps(order);
    return gaps.length < FEWEST_GAPS
        ? 0
        : (double) Arrays.stream(gaps).filter(gap -> gap == gaps[gaps.length / 2]).count()
            / gaps.length;
  }

  private long[] gaps(DateOrder order) {
    long[] sorted = days[index(order)];
    return IntStream.range(1, sorted.length)
        .mapToLong(i -> sorted[i] - sorted[i - 1])
        .sorted()
        .toArray();
  }

  /** The longest gap between days over the median gap. */
  private double unevenness(DateOrder order) {
    long[] gaps = gaps(order);
    return gaps.length == 0 ? 1 : (double) gaps[gaps.length - 1] / (double) gaps[gaps.length / 2];
  }
}
