package io.stpm.findings.selection;

import io.stpm.mining.kernel.Witnesses.Witness;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The data of the charts that show when a pattern occurs.
 *
 * @param latest the pattern's latest occurrences, in the order of time
 */
public record Occurring(Course course, HeatMap heat, List<Witness> latest) implements Serializable {
  /**
   * The occurrence whose starts and ends, counted from its first start, lie nearest to their
   * medians; of equally near ones, the latest.
   */
  public Witness typical() {
    double[] distances = new double[latest.size()];
    for (int point = 0; point < 2 * latest.get(0).start().length; point++) {
      double[] offsets = offsets(point / 2, point % 2 == 0 ? Witness::start : Witness::end);
      double median = Samples.median(offsets);
      Arrays.setAll(distances, i -> distances[i] + Math.abs(offsets[i] - median));
    }
    return latest.get(
        Arrays.stream(distances).boxed().toList().lastIndexOf(Samples.min(distances)));
  }

  /** The start or the end of one event in each occurrence, in ticks after its first start. */
  private double[] offsets(int event, Function<Witness, long[]> ticks) {
    return latest.stream()
        .mapToDouble(one -> (double) (ticks.apply(one)[event] - one.start()[0]))
        .toArray();
  }
}
