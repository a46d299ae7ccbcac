package io.stpm.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.PairCodes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.apache.commons.io.function.Uncheck;

/**
 * Takes the cells of one column straight from a parser's bytes. The cells are kept as {@link
 * TextCells} while they have few values, and from then on each is split into its {@link Shape} and
 * digits.
 */
public final class TextCellsBuilder {
  /**
   * A column keeps so many different texts whole, or more as long as each fills this many of its
   * rows.
   */
  private static final int FEW_TEXTS = 128;

  private static final int ROWS_FOR_A_TEXT = 32;
  private static final long DIGITS_FULL = 100_000_000_000_000_000L;

  private TextDictionary dictionary = new TextDictionary();
  private char[] codes;

  /** Each row's digits; empty until the cells are split. */
  private long[] digits = new long[0];

  private int rows;

  /**
   * The shapes so far, each keyed by the places of its digits and by its other bytes. The list
   * below gives the dictionary's code for each.
   */
  private final PairCodes shapes = new PairCodes();

  private final IntArrayList codeOfShape = new IntArrayList();

  /** Makes room for the expected rows. More may be added, up to {@link Chunk#MOST_ROWS}. */
  public TextCellsBuilder(int expectedRows) {
    codes = new char[Math.max(1, expectedRows)];
  }

  public void add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    add(bytes, 0, bytes.length);
  }

  /** Adds a cell of UTF-8. */
  public void add(byte[] text, int from, int to) {
    reserve();
    if (digits.length > 0) {
      split(text, from, to, rows++);
      return;
    }
    codes[rows++] = (char) dictionary.code(text, from, to);
    if (codes[rows - 1] >= Math.max(FEW_TEXTS, codes.length / ROWS_FOR_A_TEXT)) {
      startSplitting();
    }
  }

  /** Adds the last cell again. */
  public void repeat() {
    reserve();
    codes[rows] = codes[rows - 1];
    if (digits.length > 0) {
      digits[rows] = digits[rows - 1];
    }
    rows++;
  }

  private void reserve() {
    if (rows == codes.length) {
      codes = Arrays.copyOf(codes, 2 * rows);
      digits = Arrays.copyOf(digits, 2 * digits.length);
    }
  }

  private void startSplitting() {
    TextDictionary texts = dictionary;
    dictionary = new TextDictionary();
    digits = new long[codes.length];
    for (int row = 0; row < rows; row++) {
      split(texts.bytes(), texts.start(codes[row]), texts.end(codes[row]), row);
    }
  }

  private void split(byte[] text, int from, int to, int row) {
    if (to - from >= Long.SIZE) {
      codes[row] = (char) dictionary.code(text, from, to);
      return;
    }
    long value = 0;
    long room = DIGITS_FULL;
    // A bit for each byte, set for a digit that is taken, below a leading 1.
    long places = 1;
    long others = 0;
    for (int i = from; i < to; i++) {
      int digit = text[i] - '0';
      if (digit >= 0 && digit <= 9 && (value | digit) != 0 && value < room) {
        value = 10 * value + digit;
        places = 2 * places + 1;
      } else {
        // An exponent follows a digit or a decimal mark, where the e of a month follows a letter.
        if ((text[i] | 0x20) == 'e' && value > 0 && text[i - 1] <= '9') {
          room = 0;
        }
        places *= 2;
        others = (others << Byte.SIZE) | (text[i] & 0xFF);
      }
    }
    digits[row] = value;
    // Two longs tell a shape only while its other bytes fit into one.
    if (to - from - (Long.bitCount(places) - 1) > Long.BYTES) {
      codes[row] = codeOfSample(text, from, to, places);
      return;
    }
    int shape = shapes.code(places, others);
    if (shape == codeOfShape.size()) {
      codeOfShape.add(codeOfSample(text, from, to, places));
    }
    codes[row] = (char) codeOfShape.getInt(shape);
  }

  private char codeOfSample(byte[] text, int from, int to, long places) {
    byte[] sample = Arrays.copyOfRange(text, from, to);
    byte next = '1';
    for (int i = 0; i < sample.length; i++) {
      if (((places >>> (sample.length - 1 - i)) & 1) == 1) {
        sample[i] = next;
        next = '0';
      }
    }
    return (char) dictionary.code(sample, 0, sample.length);
  }

  /** Builds cells that were all added as strings, which are always valid. */
  public Cells buildOfStrings() {
    return Uncheck.get(this::build);
  }

  /** Builds the cells, and fails unless all were valid UTF-8. */
  public Cells build() throws CharacterCodingException {
    TextCells texts = dictionary.cells(rows == codes.length ? codes : Arrays.copyOf(codes, rows));
    long[] used = rows >= digits.length ? digits : Arrays.copyOf(digits, rows);
    return Arrays.stream(used).allMatch(value -> value == 0) ? texts : new DigitCells(texts, used);
  }
}
