package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.mining.pattern.Pattern;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Computes the exact supports of a group's probes over a {@link BitmapBlock}, 64 granules at a
 * time. It holds one tile's length of words for each slot, and a bitmap for each shape of an
 * occurrence.
 *
 * <p>With three ticks a granule, say A fills the slot [0,2) in the granules 1101. A later instance
 * overlaps it only in the slot [1,3), so those granules are that slot's <em>opening</em>. If B has
 * [1,3) in 0111, then {@code A overlaps B} has the support 1101 AND 0111 = 0101, ORed with the same
 * for A's other slots. One opening serves every right sibling, and so a whole tile in one loop.
 */
final class BitmapJoin implements Join {
  /**
   * The shape of an occurrence, which decides what can follow it: its last slot, and where its
   * instances end. Ends before the last start are all alike, and are raised to that start.
   */
  private record Shape(int lastSlot, IntArrayList ends) {}

  /** The granules in which a pattern occurs in each shape. */
  private record Occurring(int lastEvent, Map<Shape, long[]> granules) {}

  private final BitmapBlock block;
  private final SearchSpec search;
  private final Relations relations;
  private final int words;
  private final int perTile;

  /**
   * Each slot's opening: the granules in which an instance in that slot completes the pattern,
   * repeated to a tile's length.
   */
  private final long[][] openings;

  /** A bit for each slot whose opening is in use. A bitmap block has at most 64 slots. */
  private long openSlots;

  private final long[] joined;

  private final Family family;
  private final Occurring parent;
  private Occurring left;
  private int leftSibling = -1;

  /** The index of each sibling's event in the block. */
  private final int[] local;

  /**
   * The number of siblings, from each one on, that share their codes and lie side by side in one
   * tile.
   */
  private final int[] alike;

  BitmapJoin(BitmapBlock block, Relations relations, SearchSpec search, Family family) {
    this.block = block;
    this.search = search;
    this.family = family;
    this.relations = relations;
    words = block.marginals().words();
    perTile = block.eventsPerTile();
    openings = new long[block.slots().count()][perTile * words];
    joined = new long[perTile * words];
    local = Arrays.stream(family.events()).map(block.marginals()::indexOf).toArray();
    alike = new int[local.length];
    for (int i = local.length - 1; i >= 0; i--) {
      boolean goesOn =
          i + 1 < local.length
              && local[i + 1] == local[i] + 1
              && local[i + 1] % perTile != 0
              && family.sameCodes(i, i + 1);
      alike[i] = goesOn ? alike[i + 1] + 1 : 1;
    }
    parent = occurrences(family.parent());
    left = parent;
  }

  private void turnTo(int sibling) {
    if (sibling != leftSibling) {
      leftSibling = sibling;
      left = extend(parent, family.member(sibling), family.parent().length());
    }
  }

  /**
   * Marks, from a word on, at least the granules in which some instance could stand in a relation
   * to a sibling.
   */
  void markReach(int sibling, int relation, long[] granules, int offset) {
    turnTo(sibling);
    left.granules.forEach(
        (shape, bits) -> {
          int slot = shape.lastSlot;
          while (slot < openings.length && relations.code(shape.ends.topInt(), slot) != relation) {
            slot++;
          }
          for (int w = 0; slot < openings.length && w < words; w++) {
            granules[offset + w] |= bits[w];
          }
        });
  }

  @Override
  public void run(Probes probes, long[] out, int offset, int stride) {

    for (int run = 0; run < probes.runs(); run++) {
      int opened = -1;
      for (int probe = probes.from(run), count; probe < probes.to(run); probe += count) {
        turnTo(probes.left(run));
        int first = probes.right[probe];
        boolean sortsLater = local[first] > local[leftSibling];
        if (opened < 0
            || sortsLater != local[opened] > local[leftSibling]
            || !family.sameCodes(first, opened)) {
          open(family.codesWith(first, probes.relation(run)), sortsLater);
          opened = first;
        }
        count = Math.min(probes.to(run) - probe, alike[first]);
        count = sortsLater ? count : Math.min(count, local[leftSibling] - local[first] + 1);
        while (probes.right[probe + count - 1] != first + count - 1) {
          count /= 2;
        }
        complete(local[first], count, out, offset + probe * stride, stride);
      }
    }
  }

  private Occurring occurrences(Pattern pattern) {
    Occurring occurring =
        new Occurring(-1, Map.of(new Shape(0, new IntArrayList()), Bits.full(words)));
    for (int index = 0; index < pattern.length(); index++) {
      occurring = extend(occurring, pattern, index);
    }
    return occurring;
  }

  /** Extends the occurrences of a pattern's first {@code index} events by its next event. */
  private Occurring extend(Occurring prefix, Pattern pattern, int index) {
    int event = pattern.events()[index];
    int local = block.marginals().indexOf(event);
    long[][] tile = block.tiles()[local / perTile];
    int start = local % perTile * words;
    Map<Shape, long[]> longer = new HashMap<>();
    for (Map.Entry<Shape, long[]> entry : prefix.granules.entrySet()) {
      Shape shape = entry.getKey();
      for (int slot = firstSlot(shape, event > prefix.lastEvent); slot < tile.length; slot++) {
        if (tile[slot].length > 0
            && matches(shape, slot, pattern.relations(), Pattern.pairs(index))) {
          long[] both = Arrays.copyOfRange(tile[slot], start, start + words);
          Bits.and(both, entry.getValue());
          if (!Bits.isEmpty(both)) {
            longer.merge(followed(shape, slot), both, Bits::or);
          }
        }
      }
    }
    search.checkOccurrences(longer.size(), index + 1);
    return new Occurring(event, longer);
  }

  private Shape followed(Shape shape, int slot) {
    IntArrayList ends = new IntArrayList(shape.ends.size() + 1);
    for (int i = 0; i < shape.ends.size(); i++) {
      ends.add(Math.max(shape.ends.getInt(i), block.slots().start()[slot]));
    }
    ends.add(block.slots().end()[slot]);
    return new Shape(slot, ends);
  }

  /**
   * The first slot that can follow a shape. Of two equal intervals, the one whose event sorts later
   * comes later.
   */
  private static int firstSlot(Shape shape, boolean sortsLater) {
    return sortsLater ? shape.lastSlot : shape.lastSlot + 1;
  }

  private boolean matches(Shape shape, int slot, byte[] codes, int from) {
    for (int i = 0; i < shape.ends.size(); i++) {
      if (relations.code(shape.ends.getInt(i), slot) != codes[from + i]) {
        return false;
      }
    }
    return true;
  }

  /** Computes the openings for right siblings with these relations to the left sibling's events. */
  private void open(byte[] codes, boolean sortsLater) {
    openSlots = 0;
    for (Map.Entry<Shape, long[]> entry : left.granules.entrySet()) {
      for (int slot = firstSlot(entry.getKey(), sortsLater); slot < openings.length; slot++) {
        if (matches(entry.getKey(), slot, codes, 0)) {
          Arrays.fill(openings[slot], 0, (openSlots & (1L << slot)) == 0 ? words : 0, 0);
          Bits.or(openings[slot], entry.getValue());
          openSlots |= 1L << slot;
        }
      }
    }
    for (long rest = openSlots; rest != 0; rest &= rest - 1) {
      long[] opening = openings[Long.numberOfTrailingZeros(rest)];
      for (int filled = words; filled < opening.length; filled *= 2) {
        System.arraycopy(opening, 0, opening, filled, Math.min(filled, opening.length - filled));
      }
    }
  }

  /** Fills the openings with events that lie side by side in a tile. */
  private void complete(int firstEvent, int events, long[] out, int offset, int stride) {
    int start = firstEvent % perTile * words;
    join(block.tiles()[firstEvent / perTile], start, start + events * words);
    if (stride == words) {
      System.arraycopy(joined, start, out, offset, events * words);
    } else {
      for (int i = 0; i < events; i++) {
        System.arraycopy(joined, start + i * words, out, offset + i * stride, words);
      }
    }
  }

  /** Joins two slots at a time, which halves the traffic to the result. */
  private void join(long[][] tile, int from, int to) {
    Arrays.fill(joined, from, to, 0);
    int waiting = -1;
    for (long rest = openSlots; rest != 0; rest &= rest - 1) {
      int slot = Long.numberOfTrailingZeros(rest);
      if (tile[slot].length > 0 && waiting >= 0) {
        orBoth(openings[waiting], tile[waiting], openings[slot], tile[slot], from, to);
        waiting = -1;
      } else if (tile[slot].length > 0) {
        waiting = slot;
      }
    }
    if (waiting >= 0) {
      orBoth(openings[waiting], tile[waiting], openings[waiting], tile[waiting], from, to);
    }
  }

  private void orBoth(
      long[] open1, long[] filled1, long[] open2, long[] filled2, int from, int to) {
    long[] result = joined;
    for (int w = from; w < to; w++) {
      result[w] |= (open1[w] & filled1[w]) | (open2[w] & filled2[w]);
    }
  }
}
