package io.stpm.mining.kernel;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Bits;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.pattern.Relation;
import io.stpm.model.symbol.Scope;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Which events may stand side by side in a pattern. Each array may be empty, for no restriction.
 *
 * @param pairs for each event, its candidate 2-patterns as {@code later * CODES + relation}
 * @param related for each scope and series, a bitmap of the series that approximate mining keeps
 *     with it
 * @param wanted a bitmap of events, one of which every pattern of the last level must have
 */
@DefaultSerializer(RecordSerializer.class)
public record AllowedJoins(int[][] pairs, long[][][] related, long[] wanted)
    implements Serializable {
  public static final AllowedJoins ANY =
      new AllowedJoins(new int[0][], new long[0][][], new long[0]);

  /** Adds transitivity, given the candidates of length 2. */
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

  boolean allowsAnyPair() {
    return pairs.length == 0 && related.length == 0;
  }

  boolean restrictsSeries() {
    return related.length > 0;
  }

  boolean areRelated(Scope scope, int one, int other) {
    int series = scope.seriesOf(one);
    int otherSeries = scope.seriesOf(other);
    return series == otherSeries || Bits.get(related[scope.id()][series], otherSeries);
  }

  /** A bit for each relation code in which the later event may stand to the earlier one. */
  int relations(int earlier, int later) {
    if (pairs.length == 0) {
      return Relation.ALL;
    }
    int[] keys = pairs[earlier];
    int first = later * Relation.CODES;
    int found = Arrays.binarySearch(keys, first);
    int codes = 0;
    for (int i = found < 0 ? ~found : found;
        i < keys.length && keys[i] < first + Relation.CODES;
        i++) {
      codes |= 1 << (keys[i] - first);
    }
    return codes;
  }

  boolean wants(int event) {
    return wanted.length == 0 || Bits.get(wanted, event);
  }
}
