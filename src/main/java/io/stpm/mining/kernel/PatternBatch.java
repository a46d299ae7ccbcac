package io.stpm.mining.kernel;

import io.stpm.core.Lazily;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Iterator;

/**
 * Seasonal patterns packed into one array, so that millions can be cached without burdening the
 * garbage collector. Each is its length, events, relations, support, number of seasons, three ints
 * a season, and the bits of its strength and lift.
 */
public record PatternBatch(int[] packed) implements Iterable<SeasonalPattern>, Serializable {
  static void pack(SeasonalPattern found, IntArrayList packed) {
    packed.add(found.pattern().length());
    packed.addElements(packed.size(), found.pattern().events());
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

  private static void pack(double measure, IntArrayList packed) {
    long bits = Double.doubleToRawLongBits(measure);
    packed.add((int) (bits >>> 32));
    packed.add((int) bits);
  }

  @Override
  public Iterator<SeasonalPattern> iterator() {
    IntBuffer rest = IntBuffer.wrap(packed);
    return Lazily.until(() -> !rest.hasRemaining(), () -> unpack(rest));
  }

  private static SeasonalPattern unpack(IntBuffer rest) {
    int[] events = new int[rest.get()];
    rest.get(events);
    byte[] relations = new byte[Pattern.pairs(events.length)];
    for (int i = 0; i < relations.length; i++) {
      relations[i] = (byte) rest.get();
    }
    int support = rest.get();
    Season[] seasons = new Season[rest.get()];
    Arrays.setAll(seasons, unused -> new Season(rest.get(), rest.get(), rest.get()));
    Pattern pattern = new Pattern(events, relations);
    double strength = measure(rest);
    double lift = measure(rest);
    return new SeasonalPattern(pattern, support, Arrays.asList(seasons), strength, lift);
  }

  private static double measure(IntBuffer rest) {
    return Double.longBitsToDouble(((long) rest.get() << 32) | Integer.toUnsignedLong(rest.get()));
  }
}
