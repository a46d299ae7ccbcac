package io.stpm.model.series;

import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.ByKey;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import java.util.List;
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
  public SeriesValues with(JavaRDD<TickValues> others) {
    return new SeriesValues(plan, others, grouping);
  }

  /** Each series in one piece. If that takes a shuffle, it is by id into so many partitions. */
  SeriesValues whole(int partitions) {
    if (areWhole()) {
      return this;
    }
    JavaRDD<List<TickValues>> series = ByKey.groups(pieces, TickValues::series, partitions);
    return new SeriesValues(plan, series.map(TickValues::concatenate), Grouping.SERIES);
  }

  boolean areWhole() {
    return grouping != Grouping.PIECES;
  }
}
