package io.stpm.model.series;

import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.ByKey;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

/**
 * Every series' values by tick, on the executors, with the plan that they were read by. No piece is
 * empty, and series are numbered as in {@link SeriesIds}.
 */
public record SeriesValues(InputPlan plan, JavaRDD<TickValues> pieces, Grouping grouping) {
  /** How much of the data a task finds in one place. */
  public enum Grouping {
    /** Each series is one piece, and the series of a key are neighbours in one partition. */
    KEYS,
    /** Each series is one piece. */
    SERIES,
    /** Series too long for one task, and intervals, are in several pieces. */
    PIECES
  }

  /** The series whose ids pass a test. */
  SeriesValues only(SerializableFunction<Integer, Boolean> wanted) {
    return with(pieces.filter(piece -> wanted.apply(piece.series())));
  }

  /** Other values, made of these piece by piece. */
  SeriesValues with(JavaRDD<TickValues> others) {
    return new SeriesValues(plan, others, grouping);
  }

  /** Each series in one piece. If that takes a shuffle, it is by id into so many partitions. */
  SeriesValues whole(int partitions) {
    if (areWhole()) {
      return this;
    }
    JavaPairRDD<Integer, TickValues> byId = pieces.keyBy(TickValues::series);
    JavaRDD<TickValues> whole = ByKey.group(byId, partitions).map(series -> joined(series._2()));
    return new SeriesValues(plan, whole, Grouping.SERIES);
  }

  private static TickValues joined(Iterable<TickValues> pieces) {
    Stream<TickValues> all = Lazily.stream(pieces.iterator());
    return TickValues.concatenate(
        all.sorted(Comparator.comparingLong(TickValues::firstTick)).toList());
  }

  boolean areWhole() {
    return grouping != Grouping.PIECES;
  }
}
