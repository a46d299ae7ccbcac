package io.stpm.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** Growing text, held as the bytes that a file gets, which saves a StringBuilder's two copies. */
public final class Utf8Buffer {
  private static final int MOST_DIGITS = 10;

  private byte[] bytes = new byte[256];
  private int size;

  /** Only for ASCII. */
  public Utf8Buffer add(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    return this;
  }

  public Utf8Buffer add(byte[] encoded) {
    reserve(encoded.length);
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
    return this;
  }

  public Utf8Buffer add(String text) {
    return add(text.getBytes(UTF_8));
  }

  public Utf8Buffer addNumber(int number) {
    if (number < 0) {
      return add(Integer.toString(number));
    }
    reserve(MOST_DIGITS);
    for (int rest = number; rest >= 10; rest /= 10) {
      size++;
    }
    int at = size++;
    int rest = number;
    do {
      bytes[at--] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    return this;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
    }
  }

  public int size() {
    return size;
  }

  /** Leaves it empty. */
  public void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
    size = 0;
  }

  /** Leaves it empty. */
  public String drain() {
    String text = new String(bytes, 0, size, UTF_8);
    size = 0;
    return text;
  }
}
