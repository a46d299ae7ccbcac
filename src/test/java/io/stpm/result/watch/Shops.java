package io.stpm.result.watch;

import io.stpm.core.Hashes;
import io.stpm.testing.Noise;
import io.stpm.testing.Run;
import io.stpm.testing.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Daily sales of some shops from 2020 on, as the CSV files of a past and of what came after. */
record Shops(int keys, double[][] sales) {
  /** What a model leaves, in ways that have fooled a threshold. */
  enum Scatter {
    NORMAL,
    HEAVY_TAILS,
    COUNTS,
    DRIFTING
  }

  /** Shops with a week, a year, and weather that they share. */
  static Shops of(long seed, int keys, int days, Scatter scatter) {
    Random random = new Random(Hashes.mix(7, seed));
    RandomDataGenerator draws = new RandomDataGenerator(new Well19937c(seed));
    double[] weather = Noise.remembering(random, days, 0.4);
    double[][] sales = new double[keys][days];
    for (double[] shop : sales) {
      double level = random.nextGaussian() / 2;
      for (int day = 0; day < days; day++) {
        level += scatter == Scatter.DRIFTING ? 0.008 * random.nextGaussian() : 0;
        double usual =
            Math.exp(
                level
                    + (day % 7 < 2 ? 0.3 : 0)
                    + 0.2 * Math.sin(day / 58.13)
                    + 0.03 * weather[day]);
        double noise = scatter == Scatter.HEAVY_TAILS ? draws.nextT(3) : random.nextGaussian();
        shop[day] =
            scatter == Scatter.COUNTS
                ? (double) draws.nextPoisson(6 * usual)
                : Math.rint(2000 * usual * Math.exp(0.05 * noise));
      }
    }
    return new Shops(keys, sales);
  }

  /**
   * Multiplies the sales of the first shops from one day up to another. NaN takes their rows away.
   */
  Shops times(double factor, int shops, int from, int to) {
    Arrays.stream(sales, 0, shops)
        .forEach(shop -> IntStream.range(from, to).forEach(day -> shop[day] *= factor));
    return this;
  }

  String text(int from, int to) {
    StringBuilder text = new StringBuilder("date,store,sales\n");
    for (int day = from; day < to; day++) {
      for (int key = 0; key < keys; key++) {
        text.append(
            Double.isNaN(sales[key][day])
                ? ""
                : Text.day(day) + ",s" + key + "," + Math.round(sales[key][day]) + "\n");
      }
    }
    return text.toString();
  }

  Path write(Path folder, int from, int to) {
    return Run.write(folder, UUID.randomUUID() + ".csv", text(from, to));
  }

  static Run watch(Run mined, Object... args) {
    Path out = mined.succeeded().folder().resolveSibling(UUID.randomUUID().toString());
    return Run.of("watch", mined.folder(), Arrays.asList(args), "--out", out);
  }

  static List<Map<String, String>> alerts(Run mined, Object... args) {
    return watch(mined, args).csv("alerts.csv");
  }
}
