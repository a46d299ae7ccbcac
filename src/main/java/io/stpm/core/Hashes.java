package io.stpm.core;

/** A hash that is the same on every JVM, for sampling and fingerprints. */
public final class Hashes {
  private Hashes() {}

  /**
   * The numbers from 0 up to a size, in an order that depends on the seed alone (the inside-out
   * Fisher-Yates shuffle).
   */
  public static int[] permutation(int size, long seed) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int other = Math.floorMod(mix(seed, i), i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    return order;
  }

  public static long of(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash, text.charAt(i));
    }
    return hash;
  }

  /**
   * Folds a value into a hash so that every bit of either affects every bit of the result. The last
   * steps are SplitMix64's finalizer (Steele, Lea and Flood, 2014).
   */
  public static long mix(long hash, long value) {
    long mixed = (hash + 0x9E3779B97F4A7C15L) * 0xD1342543DE82EF95L + value;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
