package io.stpm.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.model.Refusal;
import io.stpm.storage.Storage;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.fs.FileStatus;

/**
 * The first bytes of a file, unzipped, and what they tell of its kind and encoding.
 *
 * @param whole whether they are all of the file
 */
record Head(String name, byte[] bytes, boolean whole, boolean gzip) {
  private static final int USUAL_BYTES = 1 << 16;
  private static final int LINES_WANTED = 200;
  private static final int MOST_BYTES = 2 * Tokenizer.LONGEST_RECORD;

  static Head of(FileStatus file, Storage storage) {
    String name = Storage.show(file.getPath());
    try (BufferedInputStream raw = new BufferedInputStream(storage.open(file.getPath(), 0))) {
      raw.mark(2);
      boolean gzip = raw.read() == 0x1F && raw.read() == 0x8B;
      raw.reset();
      InputStream in = gzip ? new GZIPInputStream(raw) : raw;
      ByteArrayOutputStream head = new ByteArrayOutputStream();
      int lineEnds = 0;
      byte[] more;
      do {
        more = in.readNBytes(USUAL_BYTES);
        head.writeBytes(more);
        for (byte b : more) {
          lineEnds += b == '\n' || b == '\r' ? 1 : 0;
        }
        // Very wide files make do with fewer lines.
      } while (more.length == USUAL_BYTES
          && head.size() < MOST_BYTES
          && lineEnds < (head.size() < 4 * USUAL_BYTES ? LINES_WANTED : 16));
      return new Head(name, head.toByteArray(), more.length < USUAL_BYTES, gzip);
    } catch (IOException e) {
      throw new Refusal(
          name + " cannot be read (" + e + "). Check that it is whole and that you may read it.");
    }
  }

  /** The Spark data source for this file, or empty for delimited text. */
  Optional<String> dataSource() {
    if (startsWith('P', 'K', 3, 4) || startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
      throw new Refusal(
          name
              + " is a spreadsheet or a zip archive. Save it as CSV, or unpack it, and mine that.");
    }
    if (startsWith('P', 'A', 'R', '1') && hasBinary()) {
      return Optional.of("parquet");
    }
    if (startsWith('O', 'R', 'C') && hasBinary()) {
      return Optional.of("orc");
    }
    return opening().matches("(?s)(\\[\\s*)?\\{\\s*\".*") ? Optional.of("json") : Optional.empty();
  }

  boolean isJsonArray() {
    return opening().startsWith("[");
  }

  private String opening() {
    return new String(bytes, 0, Math.min(bytes.length, 200), UTF_8).replace("\uFEFF", "").strip();
  }

  private boolean hasBinary() {
    return IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] == 0);
  }

  Charset encoding() {
    if (startsWith(0xFF, 0xFE, 0, 0) || startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    // Mostly ASCII text in UTF-16 has a zero in every other byte.
    if (startsWith(0xFF, 0xFE) || zerosFrom(1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(0xFE, 0xFF) || zerosFrom(0)) {
      return StandardCharsets.UTF_16BE;
    }
    if (hasBinary()) {
      throw new Refusal(
          name
              + " is not text. Give CSV or other delimited text (plain or gzip), JSON lines,"
              + " Parquet or ORC, or name a --source.");
    }
    CoderResult result =
        UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole);
    return result.isError() ? Charset.forName(TextFile.LEGACY_ENCODING) : UTF_8;
  }

  boolean isAscii() {
    return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] >= 0);
  }

  private boolean zerosFrom(int first) {
    int pairs = Math.min(bytes.length / 2, 500);
    return IntStream.range(0, pairs)
            .filter(i -> bytes[2 * i + first] == 0 && bytes[2 * i + 1 - first] != 0)
            .count()
        > 0.7 * pairs;
  }

  private boolean startsWith(int... magic) {
    return bytes.length >= magic.length
        && IntStream.range(0, magic.length).allMatch(i -> bytes[i] == (byte) magic[i]);
  }
}
