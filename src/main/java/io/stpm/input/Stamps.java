package io.stpm.input;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The distinct stamps of one key or series, ascending. Only the earliest million are kept, which is
 * plenty to tell the usual gap.
 *
 * @param repeats how many rows repeat one of those stamps
 */
@DefaultSerializer(RecordSerializer.class)
record Stamps(long[] distinct, long repeats) implements Serializable {
  static final Stamps NONE = new Stamps(new long[0], 0);

  private static final int MOST = 1 << 20;

  static Stamps of(long[] stamps, long earlierRepeats) {
    Arrays.sort(stamps);
    int size = 0;
    for (long stamp : stamps) {
      if (size == 0 || stamp != stamps[size - 1]) {
        stamps[size++] = stamp;
      }
    }
    return new Stamps(
        Arrays.copyOf(stamps, Math.min(size, MOST)), earlierRepeats + stamps.length - size);
  }

  Stamps merge(Stamps other) {
    long[] both = Arrays.copyOf(distinct, distinct.length + other.distinct.length);
    System.arraycopy(other.distinct, 0, both, distinct.length, other.distinct.length);
    return of(both, repeats + other.repeats);
  }

  Gaps gaps(boolean hasClock) {
    Map<Long, Long> counts = new HashMap<>();
    for (int from = 1, to; from < distinct.length; from = to) {
      long gap = distinct[from] - distinct[from - 1];
      to = from + 1;
      while (to < distinct.length && distinct[to] - distinct[to - 1] == gap) {
        to++;
      }
      counts.merge(hasClock ? Gaps.rounded(gap) : gap, (long) (to - from), Long::sum);
    }
    return new Gaps(counts, repeats);
  }
}
