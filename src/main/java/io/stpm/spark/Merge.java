package io.stpm.spark;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** Merges one summary from each partition into one for the driver. */
public final class Merge {
  private static final int MOST_AT_DRIVER = 32;
  private static final int DEPTH = 3;

  private Merge() {}

  /**
   * Many summaries meet on the executors first, since Spark caps what one job may send the driver.
   */
  public static <T> T all(JavaRDD<T> summaries, Function2<T, T, T> merge) {
    return summaries.getNumPartitions() <= MOST_AT_DRIVER
        ? summaries.reduce(merge)
        : summaries.treeReduce(merge, DEPTH);
  }
}
