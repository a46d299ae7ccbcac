package io.stpm.findings;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/**
 * Whole runs for the tests that need many. They go through the API, which spares each run its
 * tables and its report, and several at a time, since a small run leaves cores idle.
 */
final class ManyRuns {
  private ManyRuns() {}

  /** What a run makes of each seed from 0 on, in that order. */
  static <T> List<T> ofSeeds(int runs, IntFunction<Stream<T>> run) {
    Spark.session();
    return IntStream.range(0, runs).parallel().mapToObj(run).flatMap(some -> some).toList();
  }

  /** The findings of a file that are not marked as chance. */
  static Stream<Row> claims(Path file, Map<String, ?> settings) {
    Stpm stpm = Stpm.builder().setAll(settings).build();
    try (Result result = stpm.mine(Spark.session(), file.toString())) {
      return result.highlights().collectAsList().stream()
          .filter(row -> !row.<Boolean>getAs("may_be_chance"));
    }
  }
}
