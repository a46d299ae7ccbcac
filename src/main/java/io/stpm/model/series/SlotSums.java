package io.stpm.model.series;

import io.stpm.core.values.DenseValues;
import io.stpm.core.values.TickValues;
import io.stpm.model.fit.Signal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sums over a range of slots, which merge across the pieces of a series or a pattern.
 *
 * @param weights how many ticks or granules of each slot count
 * @param sums for each channel: the values, or whether it is in one state
 */
public record SlotSums(int firstSlot, double[] weights, double[][] sums) implements Serializable {

  private static SlotSums covering(long from, long to, Axis axis, @Nullable Alphabet states) {
    return empty(axis.slot(from), axis.slot(to - 1), states == null ? 1 : states.symbols().size());
  }

  public static SlotSums empty(int firstSlot, int lastSlot, int channels) {
    int slots = lastSlot - firstSlot + 1;
    return new SlotSums(firstSlot, new double[slots], new double[channels][slots]);
  }

  /** The sums of a piece: a channel for each of its states or, with none, one for its values. */
  static SlotSums of(TickValues piece, Axis axis, @Nullable Alphabet states) {
    if (piece instanceof DenseValues dense) {
      return ofDense(dense, axis, states);
    }
    long from = Long.MAX_VALUE;
    long to = Long.MIN_VALUE;
    for (int i = 0; i < piece.size(); i++) {
      from = Math.min(from, piece.start(i));
      to = Math.max(to, piece.end(i));
    }
    SlotSums all = covering(from, to, axis, states);

    for (int i = 0; i < piece.size(); i++) {
      double value = piece.value(i);

      int slot = axis.slot(piece.start(i));
      for (long tick = piece.start(i); tick < piece.end(i); tick = axis.endOf(slot++)) {
        long ticks = Math.min(piece.end(i), axis.endOf(slot)) - tick;
        all.add(slot - all.firstSlot, value, (double) ticks, states);
      }
    }
    return all;
  }

  private static SlotSums ofDense(DenseValues piece, Axis axis, @Nullable Alphabet states) {
    double[] values = piece.values();
    SlotSums all = covering(piece.firstTick(), piece.firstTick() + values.length, axis, states);

    long left = axis.endOf(all.firstSlot) - piece.firstTick();
    for (int i = 0, index = 0; i < values.length; i++) {

      all.add(index, values[i], 1, states);
      if (--left == 0) {
        left = axis.width();
        index++;
      }
    }
    return all;
  }

  private void add(int index, double value, double ticks, @Nullable Alphabet states) {
    if (Double.isFinite(value)) {
      weights[index] += ticks;
      if (states == null) {
        sums[0][index] += ticks * value;
      } else {
        sums[states.symbolOf(value)][index] += ticks;
      }
    }
  }

  public SlotSums merge(SlotSums other) {
    int end = Math.max(firstSlot + weights.length, other.firstSlot + other.weights.length);
    SlotSums both = empty(Math.min(firstSlot, other.firstSlot), end - 1, sums.length);
    for (SlotSums part : List.of(this, other)) {
      for (int i = 0; i < part.weights.length; i++) {
        both.weights[part.firstSlot - both.firstSlot + i] += part.weights[i];
        for (int channel = 0; channel < sums.length; channel++) {
          both.sums[channel][part.firstSlot - both.firstSlot + i] += part.sums[channel][i];
        }
      }
    }
    return both;
  }

  /**
   * The sums over the whole axis, as intervals need them: every slot has so many ticks, and a tick
   * with no interval is in no state.
   */
  public SlotSums overAll(Axis axis, double ticks) {
    SlotSums all = merge(empty(0, axis.times().length - 1, sums.length));
    Arrays.fill(all.weights, ticks);
    for (double[] channel : all.sums) {
      Arrays.setAll(channel, slot -> Math.min(ticks, channel[slot]));
    }
    return all;
  }

  /** The mean of a channel in each slot that has a weight; empty if none has. */
  public Optional<Signal> signal(int channel, Axis axis) {
    double[] times = Arrays.copyOfRange(axis.times(), firstSlot, firstSlot + weights.length);
    double[] means = sums[channel].clone();
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        times[count] = times[i];
        means[count++] = weights[i] == 1 ? means[i] : means[i] / weights[i];
      }
    }
    return count == 0 ? Optional.empty() : Optional.of(Signal.ofFirst(count, times, means));
  }
}
