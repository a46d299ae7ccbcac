package io.stpm.mining.search;

import io.stpm.core.Words;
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
    long bytes = Block.bytes(piece);
    return new IndexSize(piece.instances(), bytes, bytes, piece.fingerprint());
  }

  String inWords() {
    return Words.count(instances, "instance")
        + " in "
        + Words.decimal((double) bytes / 1e6, 1)
        + " MB";
  }

  IndexSize plus(IndexSize other) {
    return new IndexSize(
        instances + other.instances,
        bytes + other.bytes,
        Math.max(largestBlock, other.largestBlock),
        fingerprint + other.fingerprint);
  }
}
