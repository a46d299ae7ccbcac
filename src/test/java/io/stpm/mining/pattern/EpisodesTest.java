package io.stpm.mining.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Episodes against a search of every choice of runs, with the relations as the manual defines them.
 */
class EpisodesTest {
  private static final int WINDOW = 9;

  private static Episodes.Spans runs(Random random) {
    long[] borders = random.longs(80, 0, 300).distinct().sorted().toArray();
    int count = borders.length / 2;
    return new Episodes.Spans(
        IntStream.range(0, count).mapToLong(i -> borders[2 * i]).toArray(),
        IntStream.range(0, count).mapToLong(i -> borders[2 * i + 1]).toArray(),
        random.nextInt(7) - 3);
  }

  /**
   * Each run as its start, its end negated, and its event, so that arrays compare in sequence
   * order.
   */
  private static List<long[]> listed(Episodes.Spans runs, int event) {
    return IntStream.range(0, runs.starts().length)
        .mapToObj(
            i ->
                new long[] {runs.starts()[i] + runs.shift(), -runs.ends()[i] - runs.shift(), event})
        .toList();
  }

  private static boolean stands(long[] one, long[] other, int code) {
    Relation relation =
        -one[1] <= other[0]
            ? Relation.FOLLOWED_BY
            : -other[1] <= -one[1] ? Relation.CONTAINS : Relation.OVERLAPS;
    return Arrays.compare(one, other) < 0 && relation.code() == code;
  }

  @Test
  void theyAreTheEarliestChoicesThatDoNotOverlap() {
    int found = 0;
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(Hashes.mix(1, seed));
      List<Episodes.Spans> all = Stream.generate(() -> runs(random)).limit(3).toList();
      int[] events = random.ints(3, 0, 3).toArray();
      byte[] codes = new byte[3];
      IntStream.range(0, 3)
          .forEach(
              i -> codes[i] = (byte) List.of(Relation.values()).get(random.nextInt(5) % 3).code());
      List<long[]> plain = new ArrayList<>();
      for (long[] a : listed(all.get(events[0]), events[0])) {
        for (long[] b : listed(all.get(events[1]), events[1])) {
          for (long[] c : listed(all.get(events[2]), events[2])) {
            if ((plain.isEmpty() || a[0] > plain.get(plain.size() - 1)[2])
                && c[0] < a[0] + WINDOW
                && stands(a, b, codes[0])
                && stands(a, c, codes[1])
                && stands(b, c, codes[2])) {
              plain.add(new long[] {a[0], b[0], c[0]});
            }
          }
        }
      }

      assertThat(
              new Episodes(new Pattern(events, codes), new Tolerance(0, 1), start -> start + WINDOW)
                  .in(IntStream.of(events).mapToObj(all::get).toList()))
          .containsExactlyElementsOf(plain);
      found += plain.size();
    }
    assertThat(found).isGreaterThan(100);
  }
}
