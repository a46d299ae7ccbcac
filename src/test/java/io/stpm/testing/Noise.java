package io.stpm.testing;

import java.util.Arrays;
import java.util.Random;

/** Seeded series with no season, of every kind that has fooled a test of seasons. */
public enum Noise {
  WHITE,
  PERSISTENT,
  WALK,
  DRIFTING_WALK,
  SMOOTH_WALK,
  WALK_WITH_NOISE,
  GROWTH,
  SHIFT,
  ONE_OFF,
  RARE_SALES,
  HEAVY_TAILS,
  STEPS,
  STUDENT,
  BURSTS,
  RARE_RUNS,
  SPELLS;

  public static double[] remembering(Random random, int size, double memory) {
    double[] values = new double[size];
    double value = random.nextGaussian();
    for (int i = 0; i < size; i++) {
      value = memory * value + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      values[i] = value;
    }
    return values;
  }

  public double[] draw(Random random, int size) {
    double[] white = remembering(random, size, 0);
    double[] slow = remembering(random, size, 0.8 + 0.19 * random.nextDouble());
    double[] walk = remembering(random, size, 0);
    Arrays.parallelPrefix(walk, Double::sum);
    double[] smooth = slow.clone();
    Arrays.parallelPrefix(smooth, Double::sum);
    int first = random.nextInt(size);
    int length = 1 + random.nextInt(size / 10);
    double rate = 4 * random.nextDouble() - 1;
    int held = 5 + random.nextInt(size / 8);
    double[] values = new double[size];
    Arrays.setAll(
        values,
        i ->
            switch (this) {
              case WHITE -> white[i];
              case PERSISTENT -> slow[i];
              case WALK -> 500 + walk[i];
              case DRIFTING_WALK -> 100 + walk[i] + 0.3 * i;
              case SMOOTH_WALK -> smooth[i];
              case WALK_WITH_NOISE -> walk[i] + 8 * white[i];
              case GROWTH -> 100 * Math.exp(rate * i / size) * (1 + 0.05 * slow[i]);
              case SHIFT -> white[i] + (i >= first ? 6 : 0);
              case ONE_OFF -> white[i] + (i >= first && i < first + length ? 6 : 0);
              case RARE_SALES -> white[i] > 1.8 ? 1 + random.nextInt(30) : 0;
              case HEAVY_TAILS -> Math.exp(1.5 * slow[i] + white[i]);
              case STEPS -> slow[i] > 0 ? 1 : Math.rint(walk[i / held] / 3);
              case STUDENT -> white[i] / Math.sqrt(-Math.log(random.nextDouble()));
              case BURSTS -> 20 + white[i] * Math.exp(slow[i]);
              case SPELLS -> Math.max(0, Math.rint(slow[i] + 0.5));
              case RARE_RUNS -> white[i] + (slow[i] > 1.8 ? 8 : 0);
            });
    return values;
  }
}
