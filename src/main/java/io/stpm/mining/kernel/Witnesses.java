package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Pattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Shows where patterns occur: for each granule, the intervals of one occurrence. */
public final class Witnesses {
  /** An occurrence at a 1-based position; each event's instance is the ticks [start, end). */
  public record Witness(int position, long[] start, long[] end) implements Serializable {}

  private final Sequences sequences;
  private final SearchSpec search;
  private final ScanBlock block;
  private final Relations relations;

  /** Prepares to find patterns of these events of the sequences' scope, given ascending. */
  public Witnesses(Sequences sequences, int[] events, SearchSpec search) {
    this.sequences = sequences;
    this.search = search;
    block = ScanBlock.of(sequences, events);
    relations = new Relations(block.slots(), search.tolerance());
  }

  /**
   * Receives a granule of the piece in which a pattern occurs, and a supplier of an occurrence
   * there, which costs more to make.
   */
  public interface Visitor {
    void visit(int granule, Supplier<Witness> witness);
  }

  public List<Witness> of(Pattern pattern) {
    List<Witness> witnesses = new ArrayList<>();
    forEach(pattern, (granule, witness) -> witnesses.add(witness.get()));
    return witnesses;
  }

  /** Visits the granules in which a pattern occurs, in order. */
  public void forEach(Pattern pattern, Visitor visitor) {
    Occurrences occurrences = new Occurrences(block, relations, search, pattern);
    long[] possible = block.marginals().together(pattern.events());
    for (int granule : BitSet.valueOf(possible).stream().toArray()) {
      if (occurrences.find(granule) > 0) {
        visitor.visit(granule, () -> witness(granule, occurrences, pattern.length()));
      }
    }
  }

  private Witness witness(int granule, Occurrences occurrences, int length) {
    long[] start = new long[length];
    long[] end = new long[length];
    for (int i = 0; i < length; i++) {
      start[i] = sequences.origin()[granule] + block.start(occurrences.instance(0, i));
      end[i] = sequences.origin()[granule] + occurrences.end(0, i);
    }
    return new Witness(sequences.firstGranule() + granule + 1, start, end);
  }
}
