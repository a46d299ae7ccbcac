package io.stpm.core.values;

import io.stpm.core.Concatenation;
import io.stpm.core.Gather;
import io.stpm.core.IntSort;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Readings of one series that may share ticks, and are yet to be aggregated. None is NaN.
 *
 * @param stamps each reading's exact time where {@link Aggregate} needs it, and else empty
 */
public record Readings(int series, long[] ticks, double[] values, long[] stamps) implements Piece {
  /** The readings whose values are not NaN. */
  public static Readings of(int series, long[] ticks, double[] values, long[] stamps) {
    Readings all = new Readings(series, ticks, values, stamps);
    IntStream present = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i]));
    return Arrays.stream(values).noneMatch(Double::isNaN) ? all : all.select(present.toArray());
  }

  /** All readings of these pieces, by tick. */
  static Readings sorted(List<? extends Piece> pieces) {
    Comparator<Readings> byTick = Comparator.comparingLong(Readings::firstTick);
    List<Readings> parts = pieces.stream().map(Readings::of).sorted(byTick).toList();
    long[] ticks = Concatenation.of(parts, Readings::ticks);
    double[] values = Concatenation.of(parts, Readings::values);
    long[] stamps = Concatenation.of(parts, Readings::stamps);
    Readings all = new Readings(pieces.get(0).series(), ticks, values, stamps);
    return IntSort.isAscending(all.ticks) ? all : all.select(IntSort.order(all.ticks));
  }

  private static Readings of(Piece piece) {
    if (!(piece instanceof TickValues stretches)) {
      return (Readings) piece;
    }
    LongArrayList ticks = new LongArrayList();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 0; i < stretches.size(); i++) {
      for (long tick = stretches.start(i); tick < stretches.end(i); tick++) {
        ticks.add(tick);
        values.add(stretches.value(i));
      }
    }
    return of(piece.series(), ticks.toLongArray(), values.build().toArray(), new long[0]);
  }

  @Override
  public long firstTick() {
    return ticks[0];
  }

  private Readings select(int[] some) {
    long[] theirStamps = stamps.length == 0 ? stamps : Gather.of(stamps, some);
    return new Readings(series, Gather.of(ticks, some), Gather.of(values, some), theirStamps);
  }
}
