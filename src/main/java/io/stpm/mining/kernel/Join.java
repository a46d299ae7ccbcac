package io.stpm.mining.kernel;

/** Computes the supports of probes from one family, over one block. */
interface Join {
  /** Writes probe i's support at {@code out[offset + i * stride]}. */
  void run(Probes probes, long[] out, int offset, int stride);
}
