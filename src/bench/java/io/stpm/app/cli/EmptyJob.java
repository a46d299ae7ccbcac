package io.stpm.app.cli;

import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Starts Spark with the commands' settings, runs one trivial job and stops: the floor under every
 * run's time.
 */
public final class EmptyJob {
  private EmptyJob() {}

  public static void main(String[] args) {
    try (JavaSparkContext spark =
        JavaSparkContext.fromSparkContext(
            SparkSession.builder()
                .config(Sessions.conf(Optional.empty()))
                .getOrCreate()
                .sparkContext())) {
      System.out.println(spark.parallelize(List.of(1, 2)).count());
    }
    System.exit(0);
  }
}
