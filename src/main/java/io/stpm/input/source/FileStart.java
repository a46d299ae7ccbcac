package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/**
 * The first bytes of a file.
 *
 * @param whole whether they are all of the file
 */
record FileStart(String name, byte[] bytes, boolean whole) {
  /** At most so many bytes, read leniently as UTF-8 and with no byte order mark. */
  String glance(int most) {
    return new String(bytes, 0, Math.min(bytes.length, most), UTF_8).replace("\uFEFF", "");
  }

  /** The text with no byte order mark. Bytes that are not valid in this encoding are refused. */
  String text(String encoding) {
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
