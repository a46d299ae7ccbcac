package io.stpm.mining.kernel;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Counts;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.symbol.Scope;
import java.util.Arrays;

/**
 * A block for many ticks a granule: each granule's instances in sequence order, 12 bytes each.
 *
 * @param firstInstance where each granule's instances start, and at last where they end
 * @param instancesOf each event's instances, ascending
 */
@DefaultSerializer(RecordSerializer.class)
public record ScanBlock(
    Scope scope,
    Slots slots,
    Marginals marginals,
    int[] firstInstance,
    int[] event,
    int[] slot,
    int[][] instancesOf)
    implements Block {

  /** Sorts by counting: instances come by event, and are moved stably by slot, then by granule. */
  static ScanBlock of(Sequences sequences, int[] events) {
    int[] nextInSlot = new int[sequences.slots().count() + 1];
    int[] firstInstance = new int[sequences.granules() + 1];
    for (int id : events) {
      count(sequences, id, nextInSlot, firstInstance);
    }
    Counts.accumulate(nextInSlot);
    Counts.accumulate(firstInstance);
    // Each is an index among the events and a granule.
    long[] bySlot = new long[firstInstance[sequences.granules()]];
    for (int index = 0; index < events.length; index++) {
      sortBySlot(sequences, events[index], index, nextInSlot, bySlot);
    }
    int[] nextInGranule = firstInstance.clone();
    int[] event = new int[bySlot.length];
    int[] slot = new int[bySlot.length];
    for (int i = 0, current = 0; i < bySlot.length; i++) {
      while (nextInSlot[current] <= i) {
        current++;
      }
      int place = nextInGranule[(int) bySlot[i]]++;
      event[place] = (int) (bySlot[i] >>> Integer.SIZE);
      slot[place] = current;
    }
    return new ScanBlock(
        sequences.scope(),
        sequences.slots(),
        sequences.marginals(events),
        firstInstance,
        event,
        slot,
        instancesOf(event, events.length));
  }

  private static void count(Sequences sequences, int event, int[] ofSlot, int[] ofGranule) {
    for (int i = sequences.from(event), end = sequences.to(event); i < end; i++) {
      ofSlot[sequences.slot()[i] + 1]++;
      ofGranule[sequences.granule()[i] + 1]++;
    }
  }

  private static void sortBySlot(
      Sequences sequences, int event, int index, int[] nextInSlot, long[] bySlot) {
    for (int i = sequences.from(event), end = sequences.to(event); i < end; i++) {
      bySlot[nextInSlot[sequences.slot()[i]]++] =
          ((long) index << Integer.SIZE) | sequences.granule()[i];
    }
  }

  private static int[][] instancesOf(int[] event, int events) {
    int[] left = new int[events];
    for (int one : event) {
      left[one]++;
    }
    int[][] instances = new int[events][];
    Arrays.setAll(instances, one -> new int[left[one]]);
    for (int i = event.length - 1; i >= 0; i--) {
      instances[event[i]][--left[event[i]]] = i;
    }
    return instances;
  }

  int start(int instance) {
    return slots.start()[slot[instance]];
  }

  int end(int instance) {
    return slots.end()[slot[instance]];
  }
}
