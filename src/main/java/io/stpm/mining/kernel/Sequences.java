package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.core.Hashes;
import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A piece of the sequence database: the instances of one scope in a range of granules, event by
 * event, at 6 bytes each. The range starts at a multiple of 64, so that bitmaps of neighbouring
 * pieces join word by word.
 *
 * @param origin for each granule, the tick from which its slots count
 * @param firstInstance where the instances of each event of the scope start, and at last where they
 *     end
 * @param granule for each instance its granule, counted from {@code firstGranule}
 * @param slot for each instance its interval
 */
public record Sequences(
    Scope scope,
    int firstGranule,
    long[] origin,
    Slots slots,
    int[] firstInstance,
    char[] granule,
    int[] slot)
    implements Serializable {
  /**
   * The distinct intervals of a block, in ticks from their granule's origin and in sequence order:
   * by start, then longer first. An instance names its interval by an index into these.
   */
  public record Slots(int[] start, int[] end) implements Serializable {
    public int count() {
      return start.length;
    }
  }

  public int granules() {
    return origin.length;
  }

  public int words() {
    return Bits.words(granules());
  }

  /** The events of one series. */
  public int[] eventsOf(int series) {
    return Arrays.stream(scope.eventIds()).filter(id -> scope.seriesOf(id) == series).toArray();
  }

  public int instances() {
    return slot.length;
  }

  /** An event's first instance. */
  public int from(int event) {
    return firstInstance[event - scope.firstEvent()];
  }

  /** The instance after an event's last. */
  public int to(int event) {
    return from(event + 1);
  }

  /** The tick at which an instance starts. */
  public long start(int instance) {
    return origin[granule[instance]] + slots.start()[slot[instance]];
  }

  public long end(int instance) {
    return origin[granule[instance]] + slots.end()[slot[instance]];
  }

  /** The marginals of these events, given ascending. */
  public Marginals marginals(int[] events) {
    long[][] support = new long[scope.events()][];
    long[][] observed = new long[scope.events()][];
    long[][] ofSeries = new long[scope.series()][words()];
    for (int i = 0; i < support.length; i++) {
      support[i] = support(scope.firstEvent() + i);
      // The events of a series share one bitmap, to which each adds its granules.
      observed[i] = Bits.or(ofSeries[scope.seriesOfEvent()[i]], support[i]);
    }
    int firstWord = firstGranule / Long.SIZE;
    return new Marginals(firstWord, scope.eventIds(), support, observed, 0).select(events);
  }

  private long[] support(int event) {
    long[] bits = new long[words()];
    for (int i = from(event), end = to(event); i < end; i++) {
      Bits.set(bits, granule[i]);
    }
    return bits;
  }

  /** A hash of the instances that can be summed over pieces, however the granules were cut. */
  public long fingerprint() {
    long[] ofSlot = new long[slots.count()];
    Arrays.setAll(ofSlot, i -> Hashes.mix(slots.start()[i], slots.end()[i]) | 1);
    long[] ofGranule = new long[granules()];
    Arrays.setAll(ofGranule, i -> Hashes.mix(-1, (long) firstGranule + i) | 1);
    long sum = 0;
    for (int event : scope.eventIds()) {
      long own = 0;
      for (int i = from(event), end = to(event); i < end; i++) {
        own += ofSlot[slot[i]] * ofGranule[granule[i]];
      }
      sum += own * (Hashes.mix(-2, event) | 1);
    }
    return sum;
  }
}
