package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/**
 * Which events may stand side by side in a pattern. Each array may be empty, for no restriction.
 *
 * @param pairs for each event, its candidate 2-patterns as {@code later * CODES + relation}
 * @param related for each scope and series, a bitmap of the series that approximate mining keeps
 *     with it
 * @param wanted a bitmap of events, one of which every pattern of the longest length must have
 */
public record AllowedJoins(int[][] pairs, long[][][] related, long[] wanted)
    implements Serializable {
  public static final AllowedJoins ANY =
      new AllowedJoins(new int[0][], new long[0][][], new long[0]);

  /** What {@link #after} returns if nothing is restricted, so that callers can skip asking. */
  static final IntBinaryOperator EVERY_RELATION = (earlier, later) -> Relation.ALL;

  /** Adds the paper's pruning by transitivity, given the candidates of length 2. */
  public AllowedJoins withPairs(List<Family> families, int events) {
    int[][] later = new int[events][0];
    for (Family family : families) {
      int[] keys = new int[family.size()];
      Arrays.setAll(keys, i -> family.events()[i] * Relation.CODES + family.code(i, 0));
      Arrays.sort(keys);
      later[family.parent().events()[0]] = keys;
    }
    return new AllowedJoins(later, related, wanted);
  }

  public AllowedJoins withRelated(long[][][] keptPairs) {
    return new AllowedJoins(pairs, keptPairs, wanted);
  }

  public AllowedJoins withWanted(long[] events) {
    return new AllowedJoins(pairs, related, events);
  }

  /** Whether the event's series belongs to a kept pair. */
  public boolean keeps(Scope scope, int event) {
    return related.length == 0 || !Bits.isEmpty(related[scope.id()][scope.seriesOf(event)]);
  }

  /**
   * A function from the events of two siblings under a parent to a bit for the code of each
   * relation in which they may be joined.
   */
  IntBinaryOperator after(Pattern parent, Scope scope, boolean lastRound) {
    boolean free =
        !lastRound || wanted.length == 0 || Arrays.stream(parent.events()).anyMatch(this::wants);
    if (free && pairs.length == 0 && related.length == 0) {
      return EVERY_RELATION;
    }
    return (earlier, later) ->
        (free || wants(earlier) || wants(later)) && areRelated(scope, parent, earlier, later)
            ? relations(earlier, later)
            : 0;
  }

  private boolean areRelated(Scope scope, Pattern parent, int earlier, int later) {
    int series = scope.seriesOf(later);
    for (int i = 0; related.length > 0 && i <= parent.length(); i++) {
      int other = scope.seriesOf(i < parent.length() ? parent.events()[i] : earlier);
      if (other != series && !Bits.get(related[scope.id()][other], series)) {
        return false;
      }
    }
    return true;
  }

  /** A bit for each relation code in which the later event may stand to the earlier one. */
  private int relations(int earlier, int later) {
    if (pairs.length == 0) {
      return Relation.ALL;
    }
    int[] keys = pairs[earlier];
    int first = later * Relation.CODES;
    int found = Arrays.binarySearch(keys, first);
    int codes = 0;
    int end = first + Relation.CODES;
    for (int i = found < 0 ? ~found : found; i < keys.length && keys[i] < end; i++) {
      codes |= 1 << (keys[i] - first);
    }
    return codes;
  }

  private boolean wants(int event) {
    return Bits.get(wanted, event);
  }
}
