package io.stpm.core.wire;

/**
 * Narrows a block of an array to a byte an element, where that loses nothing: longs that rise in
 * small steps, ints that lie close together, and doubles that are small counts or NaN. Ticks,
 * events and symbols mostly are, and a shuffle then has a fifth of the bytes to compress.
 */
final class ByteBlocks {
  private static final int FEWEST = 16;
  private static final int NAN = 0xFF;

  private ByteBlocks() {}

  /** What the bytes of a block are counted from. */
  static long base(Object array, int from) {
    if (array instanceof long[] longs) {
      return longs[from];
    }
    return array instanceof int[] ints ? ints[from] : 0;
  }

  /** False, with the bytes undefined, if the block does not fit. */
  static boolean narrow(Object array, int from, int count, byte[] bytes) {
    if (count < FEWEST) {
      return false;
    }
    if (array instanceof long[] longs) {
      return narrow(longs, from, count, bytes);
    }
    if (array instanceof int[] ints) {
      return narrow(ints, from, count, bytes);
    }
    return array instanceof double[] doubles && narrow(doubles, from, count, bytes);
  }

  private static boolean narrow(long[] values, int from, int count, byte[] bytes) {
    long previous = values[from];
    for (int i = 0; i < count; i++) {
      long step = values[from + i] - previous;
      if ((step & ~0xFFL) != 0) {
        return false;
      }
      bytes[i] = (byte) step;
      previous = values[from + i];
    }
    return true;
  }

  private static boolean narrow(int[] values, int from, int count, byte[] bytes) {
    int base = values[from];
    for (int i = 0; i < count; i++) {
      int offset = values[from + i] - base;
      if (offset != (byte) offset) {
        return false;
      }
      bytes[i] = (byte) offset;
    }
    return true;
  }

  private static boolean narrow(double[] values, int from, int count, byte[] bytes) {
    for (int i = 0; i < count; i++) {
      double value = values[from + i];
      bytes[i] = (byte) (Double.isNaN(value) ? NAN : (int) value);
      if (Double.doubleToLongBits(asDouble(bytes[i])) != Double.doubleToLongBits(value)) {
        return false;
      }
    }
    return true;
  }

  private static double asDouble(byte narrow) {
    return (narrow & 0xFF) == NAN ? Double.NaN : narrow & 0xFF;
  }

  static void widen(byte[] bytes, long base, Object array, int from, int count) {
    if (array instanceof long[] longs) {
      long value = base;
      for (int i = 0; i < count; i++) {
        value += bytes[i] & 0xFF;
        longs[from + i] = value;
      }
    } else if (array instanceof int[] ints) {
      for (int i = 0; i < count; i++) {
        ints[from + i] = (int) base + bytes[i];
      }
    } else {
      double[] doubles = (double[]) array;
      for (int i = 0; i < count; i++) {
        doubles[from + i] = asDouble(bytes[i]);
      }
    }
  }
}
