package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Splits delimited UTF-8 into records of trimmed cells, as RFC 4180 has it and spreadsheets bend
 * it: any line end, padding around quotes, and quotes inside an unquoted cell. Cells are ranges of
 * its buffer, good until the next record.
 *
 * <p>No library serves here: none hands out cells without making a string of each, and also tells
 * that the text ended inside quotes, which is what makes reading a file in splits safe.
 */
final class Tokenizer {
  static final int LONGEST_RECORD = 1 << 24;

  /** Signals that the text cannot be split into records from the current line on. */
  static final class Malformed extends IOException {
    private static final long serialVersionUID = 1;

    Malformed(String problem) {
      super(problem);
    }
  }

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final int INCOMPLETE = -1;

  private final InputStream in;
  private final byte[] delimiter;
  private final boolean spaces;

  /**
   * The bytes read, followed by a line end as a sentinel, at which every scan stops, and by room to
   * read a word.
   */
  private byte[] buffer = new byte[(1 << 16) + Long.BYTES];

  private int position;
  private int limit;
  private boolean ended;
  private int[] bounds = new int[32];
  private int cells;
  private int linesRead;
  private int line;

  /** Reads from a stream. If the delimiter is a space, any run of spaces and tabs counts as one. */
  Tokenizer(InputStream in, char delimiter) {
    this.in = in;
    this.delimiter = String.valueOf(delimiter).getBytes(UTF_8);
    spaces = delimiter == ' ';
    buffer[0] = '\n';
  }

  /** Reads the next record; false at the end of the text. */
  boolean next() throws IOException {
    line = linesRead + 1;
    while (position < limit || !ended) {
      if (split()) {
        return true;
      }
      fill();
    }
    return false;
  }

  /** Skips a line whatever it holds. */
  void skipLine() throws IOException {
    int at = position;
    while (!isLineEnd(buffer[at])) {
      at++;
    }
    if (!endLine(at)) {
      fill();
      skipLine();
    }
  }

  /**
   * Splits the next record into cells. Returns false, with nothing consumed, if the buffer ends
   * before the record does.
   */
  private boolean split() throws Malformed {
    cells = 0;
    boolean untidy = false;
    int at = position;
    for (boolean more = true; more; ) {
      int start = at;
      if (buffer[at] <= '"') {
        untidy = true;
        start = afterPadding(at);
        at = buffer[start] == '"' ? afterQuotes(start) : start;
        if (at == INCOMPLETE) {
          return false;
        }
      }
      at = cellEnd(at);
      untidy |= at > start && buffer[at - 1] <= ' ';
      more = !isLineEnd(buffer[at]);
      if (more || !spaces || start < at || cells == 0) {
        addCell(start, at);
      }
      at += more ? delimiter.length : 0;
    }
    if (!endLine(at)) {
      return false;
    }
    for (int cell = 0; untidy && cell < cells; cell++) {
      tidy(cell);
    }
    return true;
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  private int afterPadding(int from) {
    int at = from;
    while (buffer[at] == ' ' || (buffer[at] == '\t' && delimiter[0] != '\t')) {
      at++;
    }
    return at;
  }

  private int afterQuotes(int opening) throws Malformed {
    for (int at = opening + 1; at < limit; at++) {
      if (buffer[at] == '"' && buffer[++at] != '"') {
        return at;
      }
    }
    if (ended) {
      throw new Malformed(
          "a quote is opened and never closed. Close it, or double it if it is text");
    }
    return INCOMPLETE;
  }

  /**
   * Finds the end of a cell. It looks at eight bytes at a time for the delimiter's first byte or a
   * control character (SWAR; Warren, "Hacker's Delight", section 6-1).
   */
  private int cellEnd(int from) {
    long delimiters = EACH_BYTE * (delimiter[0] & 0xFF);
    int at = from;
    while (true) {
      long word = (long) WORDS.get(buffer, at);
      long other = word ^ delimiters;
      long controls = (word - EACH_BYTE * ('\r' + 1)) & ~word;
      long found = (((other - EACH_BYTE) & ~other) | controls) & (EACH_BYTE << 7);
      at += Long.numberOfTrailingZeros(found) >>> 3;
      if (found != 0) {
        if (endsCell(at)) {
          return at;
        }
        at++;
      }
    }
  }

  private boolean endsCell(int at) {
    byte b = buffer[at];
    int size = delimiter.length;
    return b == delimiter[0]
        ? (size == 1 || Arrays.equals(buffer, at, at + size, delimiter, 0, size))
        : (isLineEnd(b) || (spaces && b == '\t'));
  }

  private void addCell(int from, int to) {
    if (2 * cells == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * cells);
    }
    bounds[2 * cells] = from;
    bounds[2 * cells++ + 1] = to;
  }

  /** Moves past the line end at this place, unless more of the text is needed to know it whole. */
  private boolean endLine(int at) {
    if (at + 1 >= limit && !ended) {
      return false;
    }
    position = Math.min(limit, buffer[at] == '\r' && buffer[at + 1] == '\n' ? at + 2 : at + 1);
    linesRead = Math.incrementExact(linesRead);
    return true;
  }

  private void tidy(int cell) {
    int from = from(cell);
    int to = from < to(cell) && buffer[from] == '"' ? unquote(from, to(cell)) : to(cell);
    for (int blank; from < to && (blank = blankAt(from, to)) > 0; ) {
      from += blank;
    }
    for (int blank; from < to && (blank = blankBefore(from, to)) > 0; ) {
      to -= blank;
    }
    bounds[2 * cell] = from;
    bounds[2 * cell + 1] = to;
  }

  /** Rewrites a cell in place without its quotes, and returns its new end. */
  private int unquote(int from, int to) {
    int end = from;
    boolean inside = true;
    for (int at = from + 1; at < to; at++) {
      byte b = buffer[at];
      if (inside && b == '"' && (at + 1 == to || buffer[at + 1] != '"')) {
        inside = false;
      } else if (isLineEnd(b)) {
        at += b == '\r' && buffer[at + 1] == '\n' ? 1 : 0;
        linesRead++;
        buffer[end++] = '\n';
      } else {
        at += inside && b == '"' ? 1 : 0;
        buffer[end++] = b;
      }
    }
    return end;
  }

  /**
   * The length in bytes of a control character, a space or a byte-order mark at this place; else 0.
   */
  private int blankAt(int at, int to) {
    if (buffer[at] >= 0) {
      return buffer[at] <= ' ' ? 1 : 0;
    }
    long bytes = (long) WORDS.get(buffer, at);
    boolean ofTwo = (bytes & 0xFFFF) == 0xA0C2;
    boolean ofThree = (bytes & 0xFFFFFF) == 0xBFBBEF || (bytes & 0xFFFFFF) == 0x8B80E2;
    int length = ofTwo ? 2 : 3;
    return (ofTwo || ofThree) && length <= to - at ? length : 0;
  }

  private int blankBefore(int from, int to) {
    int longest = buffer[to - 1] >= 0 ? 1 : 3;
    int length = Math.min(longest, to - from);
    while (length > 0 && blankAt(to - length, to) != length) {
      length--;
    }
    return length;
  }

  private void fill() throws IOException {
    int kept = limit - position;
    int capacity = buffer.length - Long.BYTES;
    if (kept >= LONGEST_RECORD) {
      throw new Malformed(
          "the row is longer than the limit of 16 MB. Look for a quote that is never closed");
    }
    byte[] old = buffer;
    buffer = kept == capacity ? new byte[2 * capacity + Long.BYTES] : old;
    System.arraycopy(old, position, buffer, 0, kept);
    int wanted = buffer.length - Long.BYTES - kept;
    int read = in.readNBytes(buffer, kept, wanted);
    position = 0;
    limit = kept + read;
    ended = read < wanted;
    buffer[limit] = '\n';
  }

  /** The line on which the current record starts. */
  int line() {
    return line;
  }

  int linesRead() {
    return linesRead;
  }

  int cells() {
    return cells;
  }

  byte[] bytes() {
    return buffer;
  }

  int from(int cell) {
    return bounds[2 * cell];
  }

  int to(int cell) {
    return bounds[2 * cell + 1];
  }

  String text(int cell) {
    return new String(buffer, from(cell), to(cell) - from(cell), UTF_8);
  }

  /** How many cells there are up to the last that is not empty. */
  int filledCells() {
    int filled = cells;
    while (filled > 0 && from(filled - 1) == to(filled - 1)) {
      filled--;
    }
    return filled;
  }
}
