package io.stpm.core.spark;

import io.stpm.core.wire.Parcel;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;

/** Sums up each partition, and merges those summaries into one for the driver. */
public final class Merge {
  private static final int MOST_AT_DRIVER = 32;
  private static final int DEPTH = 3;

  private Merge() {}

  /**
   * Merges the summaries of all partitions. Many summaries meet on the executors first, since Spark
   * caps what one job may send the driver.
   */
  public static <T, S> S all(
      JavaRDD<T> items, Function<Iterator<T>, S> ofPartition, Function2<S, S, S> merge) {
    JavaRDD<Parcel<S>> summaries =
        items.mapPartitions(part -> List.of(new Parcel<>(ofPartition.call(part))).iterator());
    Function2<Parcel<S>, Parcel<S>, Parcel<S>> both =
        (one, other) -> new Parcel<>(merge.call(one.content(), other.content()));
    return (summaries.getNumPartitions() <= MOST_AT_DRIVER
            ? summaries.reduce(both)
            : summaries.treeReduce(both, DEPTH))
        .content();
  }
}
