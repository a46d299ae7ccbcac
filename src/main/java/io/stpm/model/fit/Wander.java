package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.quantile;
import static io.stpm.model.stats.Samples.tabulate;

import java.io.Serializable;

/**
 * How far a level may move after the data's end, four times in five, as its own past says.
 *
 * @param squares the square of that distance, by the time since the end
 * @param relative whether the distance is a share of the level
 */
public record Wander(Signal squares, boolean relative) implements Serializable {
  /** The share of the readings that a band holds. */
  private static final double BAND = 0.8;

  /**
   * Measures how far the blocks have strayed from the forecasts of 1, 2, 4 and more blocks before,
   * beyond their scatter around the level as it was fitted.
   */
  static Wander of(LevelBlocks blocks, double[] forecasts, Signal fitted) {
    double scatter = size(blocks, 0, fitted.interpolated(blocks.middles(0)));
    int horizons = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, blocks.count() / 3));
    double[] distances = new double[horizons + 1];
    double[] squares = new double[horizons + 1];
    for (int i = 0; i < horizons; i++) {
      double excess = Math.pow(size(blocks, 1 << i, forecasts), 2) - scatter * scatter;
      distances[i + 1] = blocks.length() * ((1 << i) - 0.5);
      squares[i + 1] = excess > squares[i] ? excess : squares[i];
    }
    return new Wander(new Signal(distances, squares), blocks.areRelative());
  }

  /**
   * The size that four in five errors so many blocks ahead stay below, in the later half of the
   * past. Only calm times count, unless the data ends in an upheaval, and then only upheavals.
   */
  private static double size(LevelBlocks blocks, int ahead, double[] forecasts) {
    int first = (blocks.count() - ahead) / 2;
    double[] sizes = new double[blocks.count() - ahead - first];
    for (int i = first; i < first + sizes.length; i++) {
      boolean counts = blocks.endCalm() == (blocks.calm()[i] && blocks.calm()[i + ahead]);
      sizes[i - first] =
          counts ? Math.abs(blocks.change(forecasts[i], blocks.means()[i + ahead])) : Double.NaN;
    }
    return quantile(sizes, BAND);
  }

  /**
   * The distance at each of these ascending times since the end. Beyond the longest that the past
   * could show, its square goes on in a straight line, as that of a random walk does.
   */
  double[] at(double[] since) {
    double[] values = squares.interpolated(since);
    int last = squares.size() - 1;
    double longest = squares.lastTime();
    double rise = squares.values()[last] - squares.values()[last - 1];
    double slope = rise / (longest - squares.times()[last - 1]);
    return tabulate(
        since.length, i -> Math.sqrt(values[i] + slope * Math.max(0, since[i] - longest)));
  }
}
