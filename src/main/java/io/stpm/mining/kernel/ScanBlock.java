package io.stpm.mining.kernel;

import io.stpm.core.Counts;
import io.stpm.core.Groups;
import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.model.series.Scope;

/**
 * A block for many ticks a granule: each granule's instances in sequence order, 12 bytes each.
 *
 * @param firstInstance where each granule's instances start, and at last where they end
 * @param instancesOf each event's instances, ascending
 */
record ScanBlock(
    Scope scope,
    Slots slots,
    Marginals marginals,
    int[] firstInstance,
    int[] event,
    int[] slot,
    int[][] instancesOf)
    implements Block {

  /**
   * Packs some events by counting sort: instances come by event, and are moved stably by slot, then
   * by granule.
   */
  static ScanBlock of(Sequences sequences, int[] events) {
    int[] nextInSlot = new int[sequences.slots().count() + 1];
    int[] firstInstance = new int[sequences.granules() + 1];
    for (int id : events) {
      count(sequences, id, nextInSlot, firstInstance);
    }
    Counts.accumulate(nextInSlot);
    Counts.accumulate(firstInstance);
    // Each instance is its event's index in the high half, and its granule in the low half.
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
    Marginals marginals = sequences.marginals(events);
    int[][] instancesOf = Groups.indexes(event, events.length);
    return new ScanBlock(
        sequences.scope(), sequences.slots(), marginals, firstInstance, event, slot, instancesOf);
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

  int start(int instance) {
    return slots.start()[slot[instance]];
  }

  int end(int instance) {
    return slots.end()[slot[instance]];
  }
}
