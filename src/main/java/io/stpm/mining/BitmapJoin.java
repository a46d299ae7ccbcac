package io.stpm.mining;

import io.stpm.model.IntList;
import io.stpm.model.Pattern;
import io.stpm.season.Bits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Computes the supports of a group's probes over a {@link BitmapBlock}. */
final class BitmapJoin {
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
  private final Search search;
  private final Relations relations;
  private final int words;
  private final int perTile;

  /** For each slot, where an instance in it completes the pattern, repeated to a tile's length. */
  private final long[][] openings;

  private final IntList openSlots = new IntList();
  private final long[] joined;

  BitmapJoin(BitmapBlock block, Search search) {
    this.block = block;
    this.search = search;
    relations = new Relations(block.slots(), search.tolerance());
    words = block.marginals().words();
    perTile = block.eventsPerTile();
    openings = new long[block.slots().count()][perTile * words];
    joined = new long[perTile * words];
  }

  /** Writes probe i's support at {@code out[offset + i * stride]}. */
  void run(Probes probes, long[] out, int offset, int stride) {
    Family family = probes.group.family();
    Occurring parent = occurrences(family.parent());
    Occurring left = parent;
    int leftSibling = -1;
    for (int run = 0; run < probes.runs(); run++) {
      if (probes.from(run) < probes.to(run) && probes.left(run) != leftSibling) {
        leftSibling = probes.left(run);
        left = extend(parent, family.member(leftSibling), family.parent().length());
      }
      for (int from = probes.from(run), to; from < probes.to(run); from = to) {
        int first = probes.right[from];
        boolean sortsLater = family.events()[first] > left.lastEvent;
        to = from + 1;
        while (to < probes.to(run)
            && (family.events()[probes.right[to]] > left.lastEvent) == sortsLater
            && family.sameCodes(first, probes.right[to])) {
          to++;
        }
        open(left, family.codesWith(first, probes.relation(run)), sortsLater);
        complete(probes, from, to, out, offset, stride);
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

  private void open(Occurring left, byte[] codes, boolean sortsLater) {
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

  /** Fills the openings with the right events of the probes [from, to), a tile at a time. */
  private void complete(Probes probes, int from, int to, long[] out, int offset, int stride) {
    int[] events = probes.group.family().events();
    int[] all = block.marginals().events();
    for (int probe = from, next; probe < to; probe = next) {
      int first = block.marginals().indexOf(events[probes.right[probe]]);
      int limit = Math.min(all.length, (first / perTile + 1) * perTile);
      int end = first + 1;
      for (next = probe + 1;
          next < to && end < limit && all[end] == events[probes.right[next]];
          next++) {
        end++;
      }
      int start = first % perTile * words;
      join(block.tiles()[first / perTile], start, start + (end - first) * words);
      if (stride == words) {
        System.arraycopy(joined, start, out, offset + probe * stride, (next - probe) * words);
      } else {
        for (int i = 0; i < next - probe; i++) {
          System.arraycopy(joined, start + i * words, out, offset + (probe + i) * stride, words);
        }
      }
    }
  }

  private void join(long[][] tile, int from, int to) {
    long[] result = joined;
    Arrays.fill(result, from, to, 0);
    for (int i = 0; i < openSlots.size(); i++) {
      long[] opening = openings[openSlots.get(i)];
      long[] instances = tile[openSlots.get(i)];
      if (instances.length > 0) {
        for (int w = from; w < to; w++) {
          result[w] |= opening[w] & instances[w];
        }
      }
    }
  }
}
