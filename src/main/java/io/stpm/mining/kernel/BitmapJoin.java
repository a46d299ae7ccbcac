package io.stpm.mining.kernel;

import io.stpm.core.Bits;
import io.stpm.core.IntList;
import io.stpm.mining.pattern.Pattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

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
   * All that matters of an occurrence for what can follow it: its last slot, and where its
   * instances end. Ends before the last start are all alike, and are raised to it.
   */
  private record Shape(int lastSlot, int[] ends) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Shape shape
          && lastSlot == shape.lastSlot
          && Arrays.equals(ends, shape.ends);
    }

    @Override
    public int hashCode() {
      return lastSlot * 31 + Arrays.hashCode(ends);
    }
  }

  /** The granules in which a pattern occurs in each shape. */
  private record Occurring(int lastEvent, Map<Shape, long[]> granules) {}

  private final BitmapBlock block;
  private final SearchSpec search;
  private final Relations relations;
  private final int words;
  private final int perTile;

  /** For each slot, where an instance in it completes the pattern, repeated to a tile's length. */
  private final long[][] openings;

  private final IntList openSlots = new IntList();
  private final long[] joined;

  private final Family family;
  private final Occurring parent;
  private Occurring left;
  private int leftSibling = -1;

  /** Each sibling's event in the block. */
  private final int[] local;

  /** For each sibling, how many from it on share their codes and lie side by side in one tile. */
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

  @Override
  public void markReach(int sibling, int relation, long[] granules, int offset) {
    turnTo(sibling);
    left.granules.forEach(
        (shape, bits) -> {
          int end = shape.ends[shape.ends.length - 1];
          if (IntStream.range(shape.lastSlot, openings.length)
              .anyMatch(slot -> relations.code(end, slot) == relation)) {
            for (int w = 0; w < words; w++) {
              granules[offset + w] |= bits[w];
            }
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
        count =
            Math.min(
                probes.to(run) - probe,
                sortsLater
                    ? alike[first]
                    : Math.min(alike[first], local[leftSibling] - local[first] + 1));
        while (probes.right[probe + count - 1] != first + count - 1) {
          count /= 2;
        }
        complete(local[first], count, out, offset + probe * stride, stride);
      }
    }
  }

  private Occurring occurrences(Pattern pattern) {
    long[] everywhere = new long[words];
    Arrays.fill(everywhere, -1);
    Occurring occurring = new Occurring(-1, Map.of(new Shape(0, new int[0]), everywhere));
    for (int index = 0; index < pattern.length(); index++) {
      occurring = extend(occurring, pattern, index);
    }
    return occurring;
  }

  /** From the occurrences of a pattern's first {@code index} events to those of one more. */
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
          long[] known =
              Bits.isEmpty(both) ? null : longer.putIfAbsent(followed(shape, slot), both);
          if (known != null) {
            Bits.or(known, both);
          }
        }
      }
    }
    search.checkOccurrences(longer.size(), index + 1);
    return new Occurring(event, longer);
  }

  private Shape followed(Shape shape, int slot) {
    int[] ends = new int[shape.ends.length + 1];
    for (int i = 0; i < shape.ends.length; i++) {
      ends[i] = Math.max(shape.ends[i], block.slots().start()[slot]);
    }
    ends[shape.ends.length] = block.slots().end()[slot];
    return new Shape(slot, ends);
  }

  /** Of two equal intervals, the one whose event sorts later comes later. */
  private static int firstSlot(Shape shape, boolean sortsLater) {
    return sortsLater ? shape.lastSlot : shape.lastSlot + 1;
  }

  private boolean matches(Shape shape, int slot, byte[] codes, int from) {
    for (int i = 0; i < shape.ends.length; i++) {
      if (relations.code(shape.ends[i], slot) != codes[from + i]) {
        return false;
      }
    }
    return true;
  }

  private void open(byte[] codes, boolean sortsLater) {
    openSlots.clear();
    long opened = 0;
    for (Map.Entry<Shape, long[]> entry : left.granules.entrySet()) {
      long[] granules = entry.getValue();
      for (int slot = firstSlot(entry.getKey(), sortsLater); slot < openings.length; slot++) {
        if (!matches(entry.getKey(), slot, codes, 0)) {
          continue;
        }
        if ((opened & (1L << slot)) == 0) {
          opened |= 1L << slot;
          openSlots.add(slot);
          System.arraycopy(granules, 0, openings[slot], 0, words);
        } else {
          long[] opening = openings[slot];
          for (int w = 0; w < granules.length; w++) {
            opening[w] |= granules[w];
          }
        }
      }
    }
    for (int i = 0; i < openSlots.size(); i++) {
      long[] opening = openings[openSlots.get(i)];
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

  private void join(long[][] tile, int from, int to) {
    Arrays.fill(joined, from, to, 0);
    // Two slots at a time halve the traffic to the result.
    int waiting = -1;
    for (int i = 0; i < openSlots.size(); i++) {
      int slot = openSlots.get(i);
      if (tile[slot].length > 0 && waiting >= 0) {
        orBoth(joined, openings[waiting], tile[waiting], openings[slot], tile[slot], from, to);
        waiting = -1;
      } else if (tile[slot].length > 0) {
        waiting = slot;
      }
    }
    if (waiting >= 0) {
      orBoth(joined, openings[waiting], tile[waiting], openings[waiting], tile[waiting], from, to);
    }
  }

  private static void orBoth(
      long[] result,
      long[] opening1,
      long[] instances1,
      long[] opening2,
      long[] instances2,
      int from,
      int to) {
    for (int w = from; w < to; w++) {
      result[w] |= (opening1[w] & instances1[w]) | (opening2[w] & instances2[w]);
    }
  }
}
