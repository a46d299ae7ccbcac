package io.stpm.core.values;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** How several readings of a series in one tick become one. No result depends on their order. */
public enum Aggregate {
  MEAN,
  SUM,
  /** The sum, which is 0 in a tick with no reading: no row means that nothing was sold. */
  TOTAL,
  MIN,
  MAX,
  FIRST,
  LAST,
  MODE,
  /** How many readings there are; each is decoded as 1. A tick with none is 0. */
  COUNT,
  /** The mean on the circle, of degrees. */
  DIRECTION;

  /** Directions run from just above this angle, so that north is one range. */
  private static final double NORTH_WEST = -45;

  /** Whether this aggregate needs the cells as numbers, even where they would be symbols. */
  public boolean isArithmetic() {
    return this != MEAN && forText() != this;
  }

  /** What a reading is decoded as; NaN for none. */
  public double decode(double value) {
    if (this == COUNT) {
      return Double.isNaN(value) ? value : 1;
    }
    return this == DIRECTION ? value - 360 * Math.ceil((value - NORTH_WEST) / 360 - 1) : value;
  }

  /** Whether a tick with no reading is 0. */
  public boolean fillsWithZeros() {
    return this == COUNT || this == TOTAL;
  }

  public boolean needsStamps() {
    return this == FIRST || this == LAST;
  }

  /** The aggregate that stands in for this one on text, which has no arithmetic. */
  public Aggregate forText() {
    return needsStamps() ? this : MODE;
  }

  /** One value for each tick, from pieces in any order that may share ticks. None may be empty. */
  public TickValues apply(List<? extends Piece> pieces) {
    Stream<? extends Piece> aggregated = pieces.stream().filter(TickValues.class::isInstance);
    Comparator<Piece> byTick = Comparator.comparingLong(Piece::firstTick);
    List<TickValues> inOrder = aggregated.sorted(byTick).map(TickValues.class::cast).toList();
    boolean apart = inOrder.size() == pieces.size();
    for (int i = 1; apart && i < inOrder.size(); i++) {
      TickValues before = inOrder.get(i - 1);
      apart = before.end(before.size() - 1) <= inOrder.get(i).start(0);
    }
    return apart ? TickValues.concatenate(inOrder) : perTick(Readings.sorted(pieces));
  }

  private TickValues perTick(Readings readings) {
    long[] tickOf = readings.ticks();
    long[] ticks = new long[tickOf.length];
    double[] values = new double[tickOf.length];
    int count = 0;
    for (int from = 0, to = 0; from < tickOf.length; from = to) {
      while (to < tickOf.length && tickOf[to] == tickOf[from]) {
        to++;
      }
      ticks[count] = tickOf[from];
      values[count++] = to == from + 1 ? readings.values()[from] : of(readings, from, to);
    }
    return TickValues.of(
        readings.series(), Arrays.copyOf(ticks, count), Arrays.copyOf(values, count));
  }

  /**
   * The aggregate of the readings [from, to); NaN for opposite infinities, which have no mean and
   * no sum.
   */
  private double of(Readings readings, int from, int to) {
    // Sums of doubles depend on their order.
    double[] sorted = Arrays.copyOfRange(readings.values(), from, to);
    Arrays.sort(sorted);
    double largest = sorted[sorted.length - 1];
    return switch (this) {
      case MEAN -> sorted[0] == largest ? largest : Arrays.stream(sorted).sum() / sorted.length;
      case DIRECTION -> decode(direction(sorted));
      case SUM, TOTAL, COUNT -> Arrays.stream(sorted).sum();
      case MIN -> sorted[0];
      case MAX -> largest;
      case FIRST -> byStamp(readings, from, to, -1);
      case LAST -> byStamp(readings, from, to, 1);
      case MODE -> mode(sorted);
    };
  }

  /**
   * The circular mean of some directions. It is rounded, so that readings on a border of the
   * compass stay on it.
   */
  private static double direction(double[] degrees) {
    double east = Arrays.stream(degrees).map(angle -> Math.sin(Math.toRadians(angle))).sum();
    double north = Arrays.stream(degrees).map(angle -> Math.cos(Math.toRadians(angle))).sum();
    double mean = Math.rint(1e6 * Math.toDegrees(Math.atan2(east, north))) / 1e6;
    return Math.hypot(east, north) < 1e-9 ? Double.NaN : mean;
  }

  /** The smallest value among those of the earliest or the latest stamp. */
  private static double byStamp(Readings readings, int from, int to, int sign) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      int order = sign * Long.compare(readings.stamps()[i], readings.stamps()[best]);
      if (order > 0 || (order == 0 && readings.values()[i] < readings.values()[best])) {
        best = i;
      }
    }
    return readings.values()[best];
  }

  private static double mode(double[] values) {
    int best = 0;
    int most = 1;
    for (int i = 1; i < values.length; i++) {
      // The values are sorted, so this one outnumbers the best if it also stands that far back.
      if (values[i] == values[i - most]) {
        best = i - most++;
      }
    }
    return values[best];
  }
}
