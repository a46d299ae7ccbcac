package io.stpm.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.PairCodes;
import io.stpm.core.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Numbers distinct runs of UTF-8 bytes, with no string made for a lookup. */
final class TextDictionary {
  /** Runs of up to this many bytes never share a hash, which is their value in base 257. */
  private static final int EXACT_BYTES = 7;

  private final PairCodes codes = new PairCodes();
  private final IntArrayList ends = new IntArrayList();
  private byte[] bytes = new byte[32];

  byte[] bytes() {
    return bytes;
  }

  int start(int code) {
    return code == 0 ? 0 : ends.getInt(code - 1);
  }

  int end(int code) {
    return ends.getInt(code);
  }

  int code(byte[] text, int from, int to) {
    long hash = 0;
    for (int i = from; i < to; i++) {
      hash = 257 * hash + (text[i] & 0xFF) + 1;
    }
    boolean exact = to - from <= EXACT_BYTES;
    // Longer runs that share a hash are told apart by the order in which they came.
    for (int rank = exact ? 0 : 1; ; rank++) {
      int code = codes.code(hash, rank);
      if (code == ends.size()) {
        int start = start(code);
        ends.add(start + to - from);
        bytes = end(code) > bytes.length ? Arrays.copyOf(bytes, 2 * end(code)) : bytes;
        System.arraycopy(text, from, bytes, start, to - from);
      }
      if (exact || Arrays.equals(bytes, start(code), end(code), text, from, to)) {
        return code;
      }
    }
  }

  /** The cells of rows with these codes; fails unless all texts are UTF-8. */
  TextCells cells(char[] codes) throws CharacterCodingException {
    int length = start(ends.size());
    String joined = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString();
    if (joined.length() == length) {
      return new TextCells(joined, ends.toIntArray(), codes);
    }
    IntFunction<String> text =
        code -> Words.composed(new String(bytes, start(code), end(code) - start(code), UTF_8));
    return TextCells.of(IntStream.range(0, ends.size()).mapToObj(text).toList(), codes);
  }
}
