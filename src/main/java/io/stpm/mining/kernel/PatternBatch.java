package io.stpm.mining.kernel;

import io.stpm.core.IntList;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Season;
import io.stpm.mining.pattern.SeasonalPattern;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * Seasonal patterns packed into one array, so that millions can be cached without burdening the
 * garbage collector. Each is its length, events, relations, support, number of seasons, three ints
 * a season, and the bits of its strength and lift.
 */
public record PatternBatch(int[] packed) implements Iterable<SeasonalPattern>, Serializable {
  static void pack(SeasonalPattern found, IntList packed) {
    packed.add(found.pattern().length());
    for (int event : found.pattern().events()) {
      packed.add(event);
    }
    for (byte relation : found.pattern().relations()) {
      packed.add(relation);
    }
    packed.add(found.support());
    packed.add(found.seasons().size());
    for (Season season : found.seasons()) {
      packed.add(season.first());
      packed.add(season.last());
      packed.add(season.density());
    }
    pack(found.strength(), packed);
    pack(found.lift(), packed);
  }

  private static void pack(double measure, IntList packed) {
    long bits = Double.doubleToRawLongBits(measure);
    packed.add((int) (bits >>> 32));
    packed.add((int) bits);
  }

  @Override
  public Iterator<SeasonalPattern> iterator() {
    return new Iterator<>() {
      private int at;

      @Override
      public boolean hasNext() {
        return at < packed.length;
      }

      @Override
      public SeasonalPattern next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        int length = packed[at++];
        int[] events = Arrays.copyOfRange(packed, at, at + length);
        at += length;
        byte[] relations = new byte[Pattern.pairs(length)];
        for (int i = 0; i < relations.length; i++) {
          relations[i] = (byte) packed[at++];
        }
        int support = packed[at++];
        Season[] seasons = new Season[packed[at++]];
        for (int i = 0; i < seasons.length; i++, at += 3) {
          seasons[i] = new Season(packed[at], packed[at + 1], packed[at + 2]);
        }
        return new SeasonalPattern(
            new Pattern(events, relations), support, Arrays.asList(seasons), measure(), measure());
      }

      private double measure() {
        at += 2;
        return Double.longBitsToDouble(
            ((long) packed[at - 2] << 32) | Integer.toUnsignedLong(packed[at - 1]));
      }
    };
  }
}
