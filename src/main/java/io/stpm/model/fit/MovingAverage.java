package io.stpm.model.fit;

import io.stpm.model.stats.Samples;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The weighted moving average of classical decomposition: the mean over one cycle, which no
 * calendar effect of that cycle can move.
 *
 * <p>Each mean stands at the mean time of its readings, so a trend leaves no saw teeth in data that
 * covers only summers or business days. Between the means, and for up to a cycle beyond them, the
 * level runs straight. A lasting jump is followed at once.
 */
final class MovingAverage {
  private static final int MEANS_PER_CYCLE = 6;

  /**
   * The share of the usual readings that a window needs. With fewer it would lack a part of the
   * cycle.
   */
  private static final double LEAST_OF_A_WINDOW = 0.75;

  /** A jump is at least this many usual steps high. */
  private static final double LEAST_JUMP = 3;

  /** The cycles on the two sides of a jump differ by its height, to within this share. */
  private static final double JUMP_TOLERANCE = 0.35;

  /** A jump's height is measured over one such part of a cycle on each side. */
  private static final int PART_AROUND_JUMP = 24;

  /**
   * The floor of a weight, so that a window whose readings all have no weight takes their plain
   * mean.
   */
  private static final double LEAST_WEIGHT = 1e-6;

  private final double[] times;
  private final double cycle;
  private final double reach;

  /** The sum of the jumps up to each reading. */
  private final double[] jumps;

  private final IntArrayList jumpsAt = new IntArrayList();
  private final Signal means;

  MovingAverage(Signal signal, double[] weights, double cycle) {

    times = signal.times();
    this.cycle = cycle;
    double spacing = signal.spacing();
    reach = Math.max(cycle - spacing / 2, spacing / 2);
    int near = (int) Math.max(1, cycle / spacing / PART_AROUND_JUMP);
    jumps = jumps(signal.values(), weights, near);
    means = means(signal.values(), weights, spacing);
  }

  private double[] jumps(double[] values, double[] weights, int near) {
    double steps = 0;
    for (int i = 1; i < values.length; i++) {
      steps += Math.abs(values[i] - values[i - 1]);
    }
    double least = LEAST_JUMP * steps / values.length;
    double[] total = new double[values.length];
    double[] sums = {};
    int latest = -near;
    for (int i = 1; i < values.length; i++) {
      double step = values[i] - values[i - 1];
      if (Math.abs(step) > least && i >= latest + near) {
        sums = sums.length > 0 ? sums : Samples.runningSums(values, values[0]);
        int from = Samples.below(times, times[i - 1] - reach);
        int to = Samples.below(times, times[i] + reach);
        double jump = change(sums, Math.max(from, i - near), i, Math.min(to, i + near));
        if (Math.min(times[i] - times[from], times[to - 1] - times[i - 1]) > cycle / 2
            && Math.abs(jump) > least
            && step / jump > 0.5
            && Math.abs(change(sums, from, i, to) / jump - 1) < JUMP_TOLERANCE
            && mostlyCount(weights, Math.max(from, i - near), i)
            && mostlyCount(weights, i, Math.min(to, i + near))
            && !recurs(sums, i, near, jump)) {
          total[i] = jump;
          jumpsAt.add(i);
          latest = i;
        }
      }
    }
    for (int i = 1; latest > 0 && i < total.length; i++) {
      total[i] += total[i - 1];
    }
    return total;
  }

  /**
   * Whether most of some readings have weight. Where a calendar effect has shut the series, its
   * values say nothing of a jump.
   */
  private static boolean mostlyCount(double[] weights, int from, int to) {
    return 2 * Arrays.stream(weights, from, to).filter(weight -> weight > 0).count() > to - from;
  }

  /**
   * Whether a like jump comes a cycle earlier or later. Under growth, the start of a season looks
   * like a jump, but it recurs.
   */
  private boolean recurs(double[] sums, int at, int near, double jump) {
    for (double time : new double[] {times[at] - cycle, times[at] + cycle}) {
      int other = Samples.below(times, time - (cycle - reach));
      boolean inData = other >= near && other + near <= times.length;
      if (inData && change(sums, other - near, other, other + near) / jump > 0.5) {
        return true;
      }
    }
    return false;
  }

  /** The mean from an index on, less the mean before it. */
  private static double change(double[] sums, int from, int at, int to) {
    return (sums[to] - sums[at]) / (to - at) - (sums[at] - sums[from]) / (at - from);
  }

  /**
   * The mean of each window that has enough readings, at their mean time, with the jumps taken out.
   */
  private Signal means(double[] values, double[] weights, double spacing) {
    int stride = (int) Math.max(1, Math.min(values.length, cycle / spacing) / MEANS_PER_CYCLE);
    double[] centres = new double[values.length / stride + 1];
    double[] heights = new double[centres.length];
    double[] counts = new double[centres.length];
    double lastStart = times[times.length - 1] - reach + spacing;
    double timeSum = 0;
    double sum = 0;
    double total = 0;
    int windows = 0;
    for (int from = 0, to = 0, next = 0;
        from == 0 || (from < values.length && times[from] <= lastStart);
        from++) {
      for (; to < values.length && times[to] < times[from] + reach; to++) {
        double weight = weights[to] > LEAST_WEIGHT ? weights[to] : LEAST_WEIGHT;
        total += weight;
        timeSum += weight * (times[to] - times[0]);
        sum += weight * (values[to] - jumps[to] - values[0]);
      }
      if (from == next) {
        next += stride;
        counts[windows] = to - from;
        centres[windows] = times[0] + timeSum / total;
        heights[windows++] = values[0] + sum / total;
      }
      double weight = weights[from] > LEAST_WEIGHT ? weights[from] : LEAST_WEIGHT;
      total -= weight;
      timeSum -= weight * (times[from] - times[0]);
      sum -= weight * (values[from] - jumps[from] - values[0]);
    }
    double usual = Samples.roughMedian(counts, windows);
    int kept = 0;
    for (int i = 0; i < windows; i++) {
      if (counts[i] >= LEAST_OF_A_WINDOW * usual && (kept == 0 || centres[i] > centres[kept - 1])) {
        centres[kept] = centres[i];
        heights[kept++] = heights[i];
      }
    }
    return Signal.ofFirst(kept, centres, heights);
  }

  /** The level at each reading. With growth, the ends go on by a rate and not by a slope. */
  double[] values(boolean growth) {
    return values(growth, 0);
  }

  /**
   * The level with less trust in the slope at each end. That slope is shrunk as by James and Stein,
   * to nothing unless the means that give it differ by more than some noise, and it is no steeper
   * than in the cycle before, since one odd cycle is no trend.
   */
  double[] values(boolean growth, double noise) {
    double[] centres = means.times();
    double[] heights = means.values();
    int last = centres.length - 1;
    int afterFirst = Math.min(last, Samples.below(centres, centres[0] + cycle));
    int beforeLast = Math.max(0, Samples.below(centres, centres[last] - cycle) - 1);
    double[] level = new double[times.length];
    int i = Samples.below(times, centres[0]);
    continueFrom(0, afterFirst, growth, noise, level, 0, i);
    for (int from = 0; from < last; from++) {
      double slope = (heights[from + 1] - heights[from]) / (centres[from + 1] - centres[from]);
      for (; i < level.length && times[i] < centres[from + 1]; i++) {
        level[i] = jumps[i] + heights[from] + slope * (times[i] - centres[from]);
      }
    }
    continueFrom(last, beforeLast, growth, noise, level, i, level.length);
    return level;
  }

  /** Extrapolates the level for a range of readings, from the mean at an end and one further in. */
  private void continueFrom(
      int end, int inner, boolean growth, double noise, double[] level, int from, int to) {
    double centre = means.times()[end];
    double run = Math.abs(centre - means.times()[inner]);
    double trust = noise > 0 ? trust(end, inner, noise) : 1;
    for (int i = from; i < to; i++) {
      double outer = means.values()[end] + jumps[i];
      double earlier = means.values()[inner] + jumps[i];
      double beyond = Math.abs(times[i] - centre);
      // Means that lie close together tell no slope.
      double share = run < cycle / 4 ? 0 : (beyond < cycle ? beyond : cycle) / run * trust;
      boolean byRate = share > 0 && growth && outer > 0 && earlier > 0;
      level[i] =
          byRate ? outer * Math.pow(outer / earlier, share) : outer + share * (outer - earlier);
    }
  }

  /** The share of the slope at an end that is kept. */
  private double trust(int end, int inner, double noise) {
    double[] heights = means.values();
    double change = heights[end] - heights[inner];
    int further = 2 * inner - end;
    // Half as steep again leaves room for growth by a rate.
    boolean known = further >= 0 && further < heights.length;
    double lasting = known ? 1.5 * (heights[inner] - heights[further]) / change : 1;
    double trust = Math.min(lasting, 1 - Math.pow(noise / change, 2));
    return trust > 0 ? trust : 0;
  }

  /** The indexes of the readings at which the level jumps, ascending. */
  IntStream jumpsAt() {
    return Arrays.stream(jumpsAt.toIntArray());
  }
}
