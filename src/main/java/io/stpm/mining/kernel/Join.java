package io.stpm.mining.kernel;

/** Computes, over one block, the supports of probes from one family. */
interface Join {
  /** Writes probe i's support at {@code out[offset + i * stride]}. */
  void run(Probes probes, long[] out, int offset, int stride);

  /**
   * Marks, from a word on, the granules in which some instance could stand in this relation to a
   * sibling, or more.
   */
  void markReach(int sibling, int relation, long[] granules, int offset);

  static Join of(Block block, Relations relations, SearchSpec search, Family family) {
    if (block instanceof BitmapBlock bitmaps) {
      return new BitmapJoin(bitmaps, relations, search, family);
    }
    return new Join() {
      @Override
      public void run(Probes probes, long[] out, int offset, int stride) {
        new ScanJoin((ScanBlock) block, relations, search, probes).run(out, offset, stride);
      }

      /** Only a scan could tell more than where the sibling's event occurs. */
      @Override
      public void markReach(int sibling, int relation, long[] granules, int offset) {
        Marginals marginals = block.marginals();
        long[] support = marginals.support()[marginals.indexOf(family.events()[sibling])];
        System.arraycopy(support, 0, granules, offset, support.length);
      }
    };
  }
}
