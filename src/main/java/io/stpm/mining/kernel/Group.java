package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.core.settings.Choices.Pruning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unit of work: a range of a family's siblings to be joined, as the left ones, with another
 * range. Its bitmaps fit a fixed budget however large the family or long the data.
 */
public record Group(Family family, int leftFrom, int leftTo, int rightFrom, int rightTo)
    implements Serializable {
  /** Pairs in a group, few enough for one word of each to stay in a core's cache. */
  private static final int MOST_PAIRS = 1 << 15;

  private static final int MOST_RIGHTS = 1 << 10;
  private static final int RELATIONS = 3;

  /**
   * Cuts the joins of a round into groups.
   *
   * @param events for each scope its candidate events
   * @param mostWords how many words the support bitmaps of one group may have
   */
  public static List<Group> cut(
      List<Family> families, int[][] events, SearchSpec search, long mostWords) {
    long affordable = mostWords / RELATIONS / Bits.words(search.granules());
    int pairs = (int) Math.max(1, Math.min(MOST_PAIRS, affordable));
    List<Group> groups = new ArrayList<>();
    for (Family candidates : families) {
      // Taking the right sibling from the candidates alone is already a use of transitivity.
      boolean transitive = search.prunes(Pruning.TRANSITIVITY);
      Family family =
          transitive ? candidates : candidates.withEveryExtension(events[candidates.scope()]);
      int rights = evenShare(family.size(), Math.min(MOST_RIGHTS, pairs));
      int lefts = evenShare(candidates.size(), pairs / rights);
      for (int right = 0; right < family.size(); right += rights) {
        for (int left = 0; left < candidates.size(); left += lefts) {
          int leftTo = Math.min(left + lefts, candidates.size());
          groups.add(
              new Group(family, left, leftTo, right, Math.min(right + rights, family.size())));
        }
      }
    }
    return groups;
  }

  private static int evenShare(int total, int most) {
    int parts = (total + most - 1) / most;
    return (total + parts - 1) / parts;
  }

  /** The most patterns that the group can yield. */
  public long mostPatterns() {
    return (long) RELATIONS * (leftTo - leftFrom) * (rightTo - rightFrom);
  }

  /**
   * An estimate of the work, in arbitrary units: each occurrence of the parent lists and pairs
   * siblings.
   */
  public double cost() {
    return (double) family.parentSupport() * (mostPatterns() + 16L * (rightTo - rightFrom) + 64);
  }

  /**
   * This group with only the siblings of its two ranges, so that it can travel without a large
   * family.
   */
  public Group trimmed() {
    int lefts = leftTo - leftFrom;
    int size = lefts + rightTo - rightFrom;
    if (size >= family.size()) {
      return this;
    }
    // A sibling in both ranges must stay one sibling, or its instances would have two identities.
    int[] kept = siblings().distinct().sorted().toArray();
    int left = Arrays.binarySearch(kept, leftFrom);
    int right = Arrays.binarySearch(kept, rightFrom);
    return new Group(family.select(kept), left, left + lefts, right, right + size - lefts);
  }

  Group withLeft(int left) {
    return new Group(family, left, left + 1, rightFrom, rightTo);
  }

  /** Every event that the group's patterns can have, ascending. */
  int[] events() {
    IntStream own = siblings().map(sibling -> family.events()[sibling]);
    IntStream ofParent = Arrays.stream(family.parent().events());
    return IntStream.concat(ofParent, own).distinct().sorted().toArray();
  }

  private IntStream siblings() {
    return IntStream.concat(IntStream.range(leftFrom, leftTo), IntStream.range(rightFrom, rightTo));
  }
}
