package io.stpm.findings.selection;

import io.stpm.mining.kernel.Witnesses;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * When a pattern occurs.
 *
 * @param latest of its occurrences, in the order of time
 */
public record Occurring(Course course, HeatMap heat, List<Witnesses.Witness> latest)
    implements Serializable {
  /** The one whose starts and ends, counted from its first, lie nearest to their medians. */
  public Witnesses.Witness typical() {
    double[][] shapes =
        latest.stream()
            .map(
                one ->
                    LongStream.concat(Arrays.stream(one.start()), Arrays.stream(one.end()))
                        .mapToDouble(tick -> (double) (tick - one.start()[0]))
                        .toArray())
            .toArray(double[][]::new);
    double[] distances = new double[shapes.length];
    for (int point = 0; point < shapes[0].length; point++) {
      int own = point;
      double median =
          Samples.median(Arrays.stream(shapes).mapToDouble(shape -> shape[own]).toArray());
      Arrays.setAll(distances, i -> distances[i] + Math.abs(shapes[i][own] - median));
    }
    return latest.get(
        IntStream.range(0, shapes.length)
            .reduce((one, other) -> distances[other] <= distances[one] ? other : one)
            .orElseThrow());
  }
}
