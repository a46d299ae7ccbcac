package io.stpm.mining.search;

import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Sequences;
import java.io.Serializable;

/**
 * The measured size of the sequence database, once packed for the kernel.
 *
 * @param fingerprint a hash of every instance, by which a checkpoint knows its input
 */
public record IndexSize(long instances, long bytes, long largestBlock, long fingerprint)
    implements Serializable {
  static final IndexSize NONE = new IndexSize(0, 0, 0, 0);

  static IndexSize of(Sequences piece) {
    return new IndexSize(
        piece.instances(), Block.bytes(piece), Block.bytes(piece), piece.fingerprint());
  }

  IndexSize plus(IndexSize other) {
    return new IndexSize(
        instances + other.instances,
        bytes + other.bytes,
        Math.max(largestBlock, other.largestBlock),
        fingerprint + other.fingerprint);
  }
}
