package io.stpm.input.decode;

import io.stpm.model.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * The first bytes of a file.
 *
 * @param whole whether they are all of the file
 */
public record FileStart(String name, byte[] bytes, boolean whole) {
  /** The text with no byte order mark. Bytes that are no text in this encoding are refused. */
  public String text(String encoding) {
    if (new String(bytes, Charset.forName(encoding)).indexOf('\0') >= 0) {
      throw Refusal.of(
          "%s is not text in %s. Give CSV or other delimited text, a workbook, JSON, Parquet or"
              + " ORC, or name a --source or an --encoding, such as UTF-16LE.",
          name, encoding);
    }
    CharsetDecoder decoder = Charset.forName(encoding).newDecoder();
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean invalid = decoder.decode(ByteBuffer.wrap(bytes), chars, whole).isError();
    String text = chars.flip().toString().replaceFirst("^\uFEFF", "");
    if (invalid) {
      throw Encodings.notValid(name, (text + "?").lines().count(), encoding);
    }
    return text;
  }
}
