package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;

import io.stpm.model.calendar.Days;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * Residuals by day, in units of what is usual for those weeks and that weekday, so that a lively
 * time of year or a lively Monday makes no day stand out.
 */
final class DayScores {
  /**
   * Days are taken in blocks of 2 to this power. The usual size of a residual is that in three
   * blocks, about a quarter.
   */
  private static final int BLOCK_BITS = 5;

  /**
   * The floor of a usual size, as a share of the overall one. Where nothing stirs, a trifle would
   * stand out without it.
   */
  private static final double LEAST_OF_OVERALL = 0.25;

  /** The standard deviation of a normal distribution, over its mean absolute deviation. */
  private static final double DEVIATION_PER_SIZE = 1.2533;

  /** Scores are clipped at this many standard deviations, so that no single day carries a rule. */
  private static final double CLIP = 4;

  /** The day of index 0. */
  final int first;

  /** The score of each day, or NaN for a day with no reading. */
  final double[] scores;

  /** The scores clipped, with the mean 0 and the variance 1; 0 for a day with no reading. */
  final double[] clipped;

  /** A mark for each day: 1 if it has a reading, and else 0. */
  final byte[] known;

  /** Whether a day has a reading that is left out, as that of a holiday. */
  final boolean[] taken;

  /** The number of days with a reading. */
  private int knownDays;

  private final double[] inflations = new double[RuleEffect.MOST_DAYS + 1];

  /**
   * Scores residuals, which are NaN where they are not to count. In the usual size, none counts as
   * larger than the bound.
   */
  DayScores(double[] times, double[] residuals, double[] weights, double bound) {
    first = Days.of(times[0]);
    int days = Days.of(times[times.length - 1]) - first + 1;
    scores = new double[days];
    clipped = new double[days];
    known = new byte[days];
    taken = new boolean[days];
    Arrays.fill(scores, Double.NaN);
    for (int i = 0; i < times.length; i++) {
      int day = Days.of(times[i]) - first;
      taken[day] = Double.isNaN(residuals[i]);
      if (weights[i] > 0 && !taken[day]) {
        scores[day] = weights[i] < 1 ? residuals[i] * Math.sqrt(weights[i]) : residuals[i];
        knownDays += 1 - known[day];
        known[day] = 1;
      }
    }
    scaleByWeeks(bound);
    double squares = 0;
    for (int weekday = 0; weekday < 7; weekday++) {
      squares += scaleWeekday(weekday);
    }

    MathArrays.scaleInPlace(squares > 0 ? Math.sqrt(knownDays / squares) : 0, clipped);
  }

  private void scaleByWeeks(double bound) {
    double[] sizes = new double[(scores.length >> BLOCK_BITS) + 3];
    double[] counts = new double[sizes.length];
    for (int day = 0; day < scores.length; day++) {
      double size = Math.abs(scores[day]);
      sizes[(day >> BLOCK_BITS) + 1] += known[day] == 0 ? 0 : size < bound ? size : bound;
      counts[(day >> BLOCK_BITS) + 1] += known[day];
    }
    double least = Math.max(bound / 100, LEAST_OF_OVERALL * mean(sizes) / mean(counts));
    for (int block = 0; block < sizes.length - 2; block++) {
      double size = mean(sizes, block, block + 3) / mean(counts, block, block + 3);
      double scale = 1 / (DEVIATION_PER_SIZE * Math.max(least, size));
      int end = Math.min(scores.length, (block + 1) << BLOCK_BITS);
      for (int day = block << BLOCK_BITS; day < end; day++) {
        scores[day] *= scale;
      }
    }
  }

  /** Fills in every seventh of the clipped scores, and returns the sum of their squares. */
  private double scaleWeekday(int firstDay) {
    double sizes = 0;
    double count = 0;
    for (int day = firstDay; day < scores.length; day += 7) {
      sizes += known[day] == 0 ? 0 : Math.abs(clip(scores[day]));
      count += known[day];
    }
    double scale = 1 / Math.max(LEAST_OF_OVERALL, DEVIATION_PER_SIZE * sizes / count);
    double sum = 0;
    for (int day = firstDay; day < scores.length; day += 7) {
      scores[day] *= scale;
      clipped[day] = known[day] == 0 ? 0 : clip(scores[day]);
      sum += clipped[day];
    }
    double squares = 0;
    for (int day = firstDay; day < scores.length; day += 7) {
      clipped[day] -= known[day] == 0 ? 0 : sum / count;
      squares += clipped[day] * clipped[day];
    }
    return squares;
  }

  private static double clip(double score) {
    return score > CLIP ? CLIP : score < -CLIP ? -CLIP : score;
  }

  /** The score of a day. It is NaN for a day with no reading, and outside the data. */
  double at(int day) {
    return day >= first && day - first < scores.length ? scores[day - first] : Double.NaN;
  }

  /**
   * The sum of the clipped scores on these days over the root of their count, or 0 for fewer than
   * two readings.
   */
  double z(int[] days) {
    double sum = 0;
    int count = 0;
    for (int day : days) {
      int index = day - first;
      if (index >= 0 && index < clipped.length) {
        sum += clipped[index];
        count += known[index];
      }
    }
    return count < 2 ? 0 : sum / Math.sqrt(count);
  }

  /** The factor by which persistence raises the variance of the sum over a run of days. */
  double inflation(int length) {
    if (inflations[length] == 0) {
      double sum = 0;
      double squares = 0;
      for (int day = 0; day < clipped.length; day++) {
        sum += clipped[day] - (day >= length ? clipped[day - length] : 0);
        squares += sum * sum;
      }
      inflations[length] = Math.max(1, squares / knownDays / length);
    }
    return inflations[length];
  }
}
