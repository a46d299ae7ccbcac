package io.stpm.core.wire;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/**
 * Copies primitive arrays in blocks of raw bytes, where Kryo would encode them element by element.
 * A block that {@link ByteBlocks} can narrow takes one byte an element.
 */
final class PrimitiveArrays {
  private static final int BUFFER_BYTES = 1 << 14;
  private static final Map<Class<?>, Integer> WIDTHS =
      Map.of(byte.class, 1, char.class, Character.BYTES, int.class, Integer.BYTES);

  private PrimitiveArrays() {}

  static Codec codec(Class<?> arrayType) {
    Class<?> component = arrayType.getComponentType();
    int width = WIDTHS.getOrDefault(component, Long.BYTES);
    return new Codec(
        (out, array) -> {
          int length = Array.getLength(array);
          out.writeVarInt(length, true);
          byte[] bytes = buffer(length, width);
          for (int from = 0, count; from < length; from += count) {
            count = Math.min(length - from, BUFFER_BYTES / width);
            boolean narrow = ByteBlocks.narrow(array, from, count, bytes);
            out.writeBoolean(narrow);
            if (narrow) {
              out.writeLong(ByteBlocks.base(array, from));
            } else {
              put(view(bytes), array, from, count);
            }
            out.writeBytes(bytes, 0, narrow ? count : count * width);
          }
        },
        in -> {
          int length = in.readVarInt(true);
          Object array = Array.newInstance(component, length);
          byte[] bytes = buffer(length, width);
          for (int from = 0, count; from < length; from += count) {
            count = Math.min(length - from, BUFFER_BYTES / width);
            if (in.readBoolean()) {
              long base = in.readLong();
              in.readBytes(bytes, 0, count);
              ByteBlocks.widen(bytes, base, array, from, count);
            } else {
              in.readBytes(bytes, 0, count * width);
              get(view(bytes), array, from, count);
            }
          }
          return array;
        });
  }

  private static byte[] buffer(int length, int width) {
    return new byte[(int) Math.min(BUFFER_BYTES, (long) length * width)];
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void put(ByteBuffer buffer, Object array, int from, int count) {
    if (array instanceof long[] longs) {
      buffer.asLongBuffer().put(longs, from, count);
    } else if (array instanceof int[] ints) {
      buffer.asIntBuffer().put(ints, from, count);
    } else if (array instanceof double[] doubles) {
      buffer.asDoubleBuffer().put(doubles, from, count);
    } else if (array instanceof char[] chars) {
      buffer.asCharBuffer().put(chars, from, count);
    } else {
      buffer.put(0, (byte[]) array, from, count);
    }
  }

  private static void get(ByteBuffer buffer, Object array, int from, int count) {
    if (array instanceof long[] longs) {
      buffer.asLongBuffer().get(longs, from, count);
    } else if (array instanceof int[] ints) {
      buffer.asIntBuffer().get(ints, from, count);
    } else if (array instanceof double[] doubles) {
      buffer.asDoubleBuffer().get(doubles, from, count);
    } else if (array instanceof char[] chars) {
      buffer.asCharBuffer().get(chars, from, count);
    } else {
      buffer.get(0, (byte[]) array, from, count);
    }
  }
}
