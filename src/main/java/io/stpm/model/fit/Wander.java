package io.stpm.model.fit;

import io.stpm.model.stats.Samples;
import java.io.Serializable;

/**
 * How far a level may move after the data's end, four times in five, as its own past says.
 *
 * @param squares the square of that distance, by the time since the end
 * @param relative whether the distance is a share of the level
 */
public record Wander(Signal squares, boolean relative) implements Serializable {
  /**
   * The distance at each of these ascending times since the end. Beyond the longest that the past
   * could show, its square goes on in a straight line, as that of a random walk does.
   */
  double[] at(double[] since) {
    double[] values = squares.interpolated(since);
    int last = squares.size() - 1;
    double longest = squares.times()[last];
    double slope =
        (squares.values()[last] - squares.values()[last - 1])
            / (longest - squares.times()[last - 1]);
    return Samples.tabulate(
        since.length, i -> Math.sqrt(values[i] + slope * Math.max(0, since[i] - longest)));
  }
}
