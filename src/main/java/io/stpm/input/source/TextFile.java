package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.input.decode.Encodings;
import io.stpm.input.plan.Dialect;
import io.stpm.storage.Storage;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.fs.Path;

/** A file of delimited text, and the way to its lines. */
record TextFile(Content content, Dialect dialect) implements Serializable {
  private static final int BUFFER = 1 << 16;

  String name() {
    return content.name();
  }

  String path() {
    return content.path();
  }

  long bytes() {
    return content.size();
  }

  /** Whether a line end can be found from any byte on. */
  boolean isSplittable() {
    return content.isPlain() && Arrays.equals("\r\n".getBytes(encoding()), new byte[] {'\r', '\n'});
  }

  /** The lines that start in the bytes [from, to), in UTF-8. */
  InputStream open(Opener opener, long from, long to) throws IOException {
    InputStream raw = openRaw(opener, from, to);
    if (encoding().equals(UTF_8)) {
      return raw;
    }
    return ReaderInputStream.builder()
        .setReader(new InputStreamReader(raw, encoding().newDecoder()))
        .setCharset(UTF_8)
        .setBufferSize(BUFFER)
        .get();
  }

  private Charset encoding() {
    return Charset.forName(dialect.encoding());
  }

  /** Bytes are decoded in blocks and splits, so the line of a faulty one takes a pass to find. */
  RuntimeException notValid(Opener opener) {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(opener.open(content), encoding()))) {
      long valid = in.lines().takeWhile(line -> line.indexOf('\uFFFD') < 0).count();
      return Encodings.notValid(name(), valid + 1, dialect.encoding());
    } catch (IOException e) {
      return content.unreadable(e);
    }
  }

  private InputStream openRaw(Opener opener, long from, long to) throws IOException {
    if (!content.isPlain()) {
      return opener.open(content);
    }
    Storage storage = opener.storage();
    long start = lineStart(storage, from);
    long length = lineStart(storage, to) - start;
    return BoundedInputStream.builder()
        .setInputStream(storage.open(new Path(path()), start))
        .setMaxCount(length)
        .get();
  }

  private long lineStart(Storage storage, long from) throws IOException {
    if (from == 0 || from >= bytes()) {
      return from;
    }
    try (InputStream in = new BufferedInputStream(storage.open(new Path(path()), from - 1))) {
      long next = from;
      int c = in.read();
      for (; c != '\n' && c != '\r' && c >= 0; c = in.read()) {
        next++;
      }
      return Math.min(bytes(), c == '\r' && in.read() == '\n' ? next + 1 : next);
    }
  }
}
