package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.input.decode.FileStart;
import io.stpm.input.decode.Tokenizer;
import io.stpm.model.Refusal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;

/** The first bytes of a file, unpacked, and what they tell of its kind. */
record Head(FileStart start) {
  private static final int USUAL_BYTES = 1 << 16;
  private static final int LINES_WANTED = 200;
  private static final int MOST_BYTES = 2 * Tokenizer.LONGEST_RECORD;

  static Head of(Content content, Opener opener) {
    try (InputStream in = opener.open(content)) {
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
      return new Head(new FileStart(content.name(), head.toByteArray(), more.length < USUAL_BYTES));
    } catch (IOException e) {
      throw content.unreadable(e);
    }
  }

  /** Other documents of Office start so too, and so does a locked .xlsx. */
  static boolean startsXls(byte[] start) {
    return HexFormat.of().formatHex(start, 0, Math.min(start.length, 4)).equals("d0cf11e0");
  }

  String name() {
    return start.name();
  }

  /** The Spark data source for this file, or empty for delimited text. */
  Optional<String> dataSource() {
    if (startsXls(start.bytes())
        || ZipArchiveInputStream.matches(start.bytes(), start.bytes().length)) {
      throw packedTwice("a workbook or an archive");
    }
    if (opening().matches("(?is)<(\\?xml|!doctype|html|table)\\b.*")) {
      throw new Refusal(
          name()
              + " is a web page or XML, whatever its name says. If a spreadsheet opens it, save it"
              + " as CSV or .xlsx, and mine that.");
    }
    String bytes = new String(start.bytes(), ISO_8859_1);
    if (bytes.indexOf(0) >= 0 && (bytes.startsWith("PAR1") || bytes.startsWith("ORC"))) {
      return Optional.of(bytes.startsWith("ORC") ? "orc" : "parquet");
    }
    return opening().matches("(?s)((\\[\\s*)?\\{\\s*\"|\\[\\s*\\[\\s*[-\\d\"n]).*")
        ? Optional.of("json")
        : Optional.empty();
  }

  /** For what is read in any order, which a packing does not allow. */
  Refusal packedTwice(String kind) {
    return new Refusal(name() + " is " + kind + " within a packing. Unpack it, and mine that.");
  }

  boolean isJsonArray() {
    return opening().startsWith("[");
  }

  private String opening() {
    byte[] bytes = start.bytes();
    return new String(bytes, 0, Math.min(bytes.length, 200), UTF_8).replace("\uFEFF", "").strip();
  }
}
