package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.model.series.Scope;

/**
 * A block for few ticks a granule: one bitmap over granules for each event and slot, so that a
 * relation becomes ANDs and ORs over 64 granules at a time.
 *
 * <p>The bitmaps of consecutive events lie end to end in a tile. That gives short data the long
 * loops with one index that the JIT compiler vectorises.
 *
 * @param tiles by tile and slot; empty where no event of the tile has an instance in the slot
 */
record BitmapBlock(Scope scope, Slots slots, Marginals marginals, long[][][] tiles)
    implements Block {
  private static final int MOST_SLOTS = 64;
  private static final int TILE_WORDS = 1024;

  /**
   * Whether bitmaps are the faster form, as they are while they are dense: up to two words for each
   * instance.
   */
  static boolean suits(Sequences sequences) {
    return sequences.slots().count() <= MOST_SLOTS
        && words(sequences) <= 2L * sequences.instances();
  }

  static long words(Sequences sequences) {
    return (long) sequences.slots().count() * sequences.scope().events() * sequences.words();
  }

  static BitmapBlock of(Sequences sequences, int[] events) {
    int words = sequences.words();
    int perTile = eventsPerTile(words, events.length);
    long[][][] tiles =
        new long[(events.length + perTile - 1) / perTile][sequences.slots().count()][0];
    for (int index = 0; index < events.length; index++) {
      long[][] tile = tiles[index / perTile];
      int firstBit = index % perTile * words * Long.SIZE;
      for (int i = sequences.from(events[index]), end = sequences.to(events[index]); i < end; i++) {
        int slot = sequences.slot()[i];
        if (tile[slot].length == 0) {
          tile[slot] = new long[perTile * words];
        }
        Bits.set(tile[slot], firstBit + sequences.granule()[i]);
      }
    }
    return new BitmapBlock(
        sequences.scope(), sequences.slots(), sequences.marginals(events), tiles);
  }

  int eventsPerTile() {
    return eventsPerTile(marginals.words(), marginals.events().length);
  }

  private static int eventsPerTile(int words, int events) {
    return Math.max(1, Math.min(events, TILE_WORDS / words));
  }
}
