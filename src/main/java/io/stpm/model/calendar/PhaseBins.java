package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A cycle cut into bins that follow the calendar: the hours of a day, the days of a week, month or
 * quarter, or the days or months of a year. A cell is one bin of one cycle, and cells are numbered
 * through all time. The leap day shares a cell with the day before.
 */
public record PhaseBins(Cycle cycle, int bins) implements Serializable {
  /** 5 January 1970, from which weeks and other durations count. */
  private static final int FIRST_MONDAY = 4;

  /** A fraction of a bin that keeps a time on a border from falling short of it by rounding. */
  private static final double NUDGE = 1e-7;

  /**
   * The most readings that get a bin each. A longer period has half this many bins, and is smooth
   * enough for them.
   */
  private static final int MOST_OF_A_PERIOD = 96;

  /** The finest bins that readings with a given spacing fill; empty if there would not be two. */
  public static Optional<PhaseBins> fitting(Cycle cycle, double spacing) {
    double readings = cycle.length() / spacing;
    // Readings that are not monthly fall on any date, so over the years they fill bins of days.
    int bins =
        switch (cycle.unit()) {
          case HOUR -> most(readings, 60, 30, 20, 12, 10, 6, 4, 3);
          case DAY -> most(readings, 288, 144, 96, 72, 48, 24, 12, 8, 6, 4, 3, 2);
          case WEEK -> readings > 2 ? 7 : 0;
          case MONTH -> readings > 4 ? 31 : 0;
          case QUARTER -> readings > 4 ? 93 : most(readings, 3);
          case YEAR -> readings > 14 ? 365 : most(readings, 12, 6, 4, 3, 2);
          case DAYS, TICKS ->
              readings > MOST_OF_A_PERIOD ? MOST_OF_A_PERIOD / 2 : (int) (readings + 1e-4);
        };
    return bins < 2 ? Optional.empty() : Optional.of(new PhaseBins(cycle, bins));
  }

  /**
   * The first choice that the readings of a cycle fill, or 0. A tenth more bins than readings
   * allows for short months and uneven stamps.
   */
  private static int most(double readings, int... choices) {
    return IntStream.of(choices).filter(bins -> bins <= 1.1 * readings).findFirst().orElse(0);
  }

  /** The number of months in a cycle, or 0 if it has a fixed length. */
  private int months() {
    return switch (cycle.unit()) {
      case MONTH -> 1;
      case QUARTER -> 3;
      case YEAR -> 12;
      default -> 0;
    };
  }

  public long cell(double time) {
    int months = months();
    if (months == 0) {
      return (long) Math.floor((time - origin()) * (bins / cycle.length()) + NUDGE);
    }
    int day = Days.of(time);
    int month = Days.monthsSince1970(day);
    if (bins == 365) {
      return 365L * Math.floorDiv(month, 12) + Days.ofYear(day);
    }
    return bins > months ? 31L * month + Days.ofMonth(day) : Math.floorDiv(month, months / bins);
  }

  private int origin() {
    return cycle.hasClock() ? FIRST_MONDAY : 0;
  }

  public int bin(long cell) {
    return Math.floorMod(cell, bins);
  }

  public int binAt(double time) {
    return bin(cell(time));
  }

  /** The bin of each of these ascending times. */
  public int[] binsOf(double[] times) {
    return months() == 0 ? binsOfFixedLength(times) : binsByMonth(times);
  }

  private int[] binsOfFixedLength(double[] times) {
    int[] binOf = new int[times.length];
    double perDay = bins / cycle.length();
    int origin = origin();
    double first = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < times.length; i++) {
      double cell = Math.floor((times[i] - origin) * perDay + NUDGE);
      // One division for each cycle, and not for each reading.
      if (cell < first || cell >= first + bins) {
        first = cell == first + bins ? cell : cell - bin((long) cell);
      }
      binOf[i] = (int) (cell - first);
    }
    return binOf;
  }

  /**
   * The bins of a cycle of months. The calendar is asked once a month, since a date for each
   * reading would slow every fit.
   */
  private int[] binsByMonth(double[] times) {
    int[] binOf = new int[times.length];
    for (int i = 0; i < times.length; ) {
      int month = Days.monthsSince1970(Days.of(times[i]));
      int start = Days.firstOfMonth(month);
      int end = Days.firstOfMonth(month + 1);
      int first = binAt(start);
      int last = binAt(end - 1);
      do {
        binOf[i] = Math.min(last, first + (int) (times[i] - start));
      } while (++i < times.length && times[i] >= start && times[i] < end);
    }
    return binOf;
  }

  /** The time at which a cell starts. A day that a month lacks starts with the next month. */
  public double start(long cell) {
    int months = months();
    if (months == 0) {
      return origin() + (double) cell * cycle.length() / bins;
    }
    if (bins == 365) {
      int day = Days.firstOfMonth(12 * (int) Math.floorDiv(cell, 365)) + bin(cell);
      return Days.ofYear(day) < bin(cell) ? day + 1 : day;
    }
    if (bins <= months) {
      return Days.firstOfMonth((int) cell * (months / bins));
    }
    int month = (int) Math.floorDiv(cell, 31);
    return Math.min(
        Days.firstOfMonth(month) + Math.floorMod(cell, 31), Days.firstOfMonth(month + 1));
  }

  /** The start of the cycle that holds a time, if cycles start at the given bin. */
  public double cycleStart(double time, int bin) {
    long cell = cell(time);
    return start(cell - Math.floorMod(cell - bin, bins));
  }

  /** The mean length of a bin. */
  public double width() {
    return cycle.length() / bins;
  }
}
