package io.stpm.mining.kernel;

import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.List;

/** All blocks of one scope, with their marginals joined. */
public record ScopeIndex(List<Block> blocks, Marginals marginals) implements Serializable {
  public boolean isBitmaps() {
    return blocks.stream().allMatch(BitmapBlock.class::isInstance);
  }

  /** Whether some words of the joined marginals belong to no block. */
  boolean hasGaps() {
    return blocks.stream().mapToInt(block -> block.marginals().words()).sum() < marginals.words();
  }

  /** The word of the joined marginals at which a block starts. */
  int offsetOf(int block) {
    return blocks.get(block).marginals().firstWord() - marginals.firstWord();
  }

  Scope scope() {
    return blocks.get(0).scope();
  }

  public static ScopeIndex of(List<Block> blocks, SearchSpec search) {
    List<Marginals> pieces = blocks.stream().map(Block::marginals).toList();
    return new ScopeIndex(
        blocks, Marginals.join(pieces, search.granules(), search.alwaysObserved()));
  }
}
