package io.stpm.mining.kernel;

import io.stpm.mining.kernel.Sequences.Slots;
import io.stpm.model.series.Scope;
import java.io.Serializable;

/**
 * The candidate events' instances in a piece of the sequence database, packed for the kernel.
 * Inside a block an event is known by its index in {@link #marginals}.
 */
public sealed interface Block extends Serializable permits BitmapBlock, ScanBlock {
  Scope scope();

  Slots slots();

  Marginals marginals();

  /** Packs the instances of these events, given ascending, in the form that joins them faster. */
  static Block of(Sequences sequences, int[] events) {
    return BitmapBlock.suits(sequences)
        ? BitmapBlock.of(sequences, events)
        : ScanBlock.of(sequences, events);
  }

  /** About how many bytes the block of all events takes. */
  static long bytes(Sequences sequences) {
    long marginals = 2L * Long.BYTES * sequences.scope().events() * sequences.words();
    long bitmaps = Long.BYTES * BitmapBlock.words(sequences);
    long scanned = 3L * Integer.BYTES * sequences.instances();
    return marginals + (BitmapBlock.suits(sequences) ? bitmaps : scanned);
  }
}
