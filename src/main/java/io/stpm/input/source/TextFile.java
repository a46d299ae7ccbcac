package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.storage.Storage;
import io.stpm.input.table.Chunk;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.util.LineReader;

/** A file of delimited text. A split holds the lines that start in its bytes. */
record TextFile(Content content, Dialect dialect) implements TableFile {
  private static final int BUFFER = 1 << 16;

  /** Signals that a split failed, so that its file must be read again in one piece. */
  static final class Reread extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String name;

    Reread(String name, IOException cause) {
      super("Reading " + name + " again", cause);
      this.name = name;
    }
  }

  @Override
  public List<String> columns() {
    return dialect.names();
  }

  @Override
  public long size() {
    return content.size();
  }

  /** A file is split only if a line end can be found from any byte on. */
  @Override
  public long borderFrom(long position) {
    boolean bytesEndLines = Arrays.equals("\r\n".getBytes(encoding()), new byte[] {'\r', '\n'});
    return content.isPlain() && bytesEndLines ? position : size();
  }

  @Override
  public Iterator<Chunk> read(FileTables.Split split, Opener opener, Consumer<Closeable> holder)
      throws IOException {
    InputStream in = content.isPlain() ? lines(split, opener.storage) : opener.open(content);
    holder.accept(in);
    boolean first = split.from() == 0;
    boolean last = split.to() == size();
    Tokenizer cells = new Tokenizer(inUtf8(in), dialect.delimiter());
    TextChunker chunker =
        new TextChunker(cells, dialect, split.placement().mostRows(), first, last);
    IOSupplier<Chunk> next =
        () -> {
          try {
            return chunker.next(split.part());
          } catch (CharacterCodingException e) {
            throw notValid(opener);
          } catch (Tokenizer.Malformed e) {
            String fault =
                content.name() + ", line " + chunker.line() + ": " + e.getMessage() + ".";
            // A split may have begun or ended inside quotes, so only a whole file can be blamed.
            throw first && last ? new Refusal(fault, e) : new Reread(content.name(), e);
          }
        };
    return Lazily.until(chunker::hasEnded, next.asSupplier());
  }

  private Charset encoding() {
    return Charset.forName(dialect.encoding());
  }

  private InputStream inUtf8(InputStream in) throws IOException {
    if (encoding().equals(UTF_8)) {
      return in;
    }
    Reader text = new InputStreamReader(in, encoding().newDecoder());
    ReaderInputStream.Builder bytes = ReaderInputStream.builder().setCharset(UTF_8);
    return bytes.setReader(text).setBufferSize(BUFFER).get();
  }

  /**
   * The refusal of bytes that are not valid. They are decoded in blocks and splits, so finding
   * their line takes another pass.
   */
  private RuntimeException notValid(Opener opener) {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(opener.open(content), encoding()))) {
      long valid = in.lines().takeWhile(line -> line.indexOf('\uFFFD') < 0).count();
      return Encodings.notValid(content.name(), valid + 1, dialect.encoding());
    } catch (IOException e) {
      return content.unreadable(e);
    }
  }

  private InputStream lines(FileTables.Split split, Storage storage) throws IOException {
    long start = lineStart(storage, split.from());
    long length = lineStart(storage, split.to()) - start;
    InputStream in = content.openRaw(storage, start);
    return BoundedInputStream.builder().setMaxCount(length).setInputStream(in).get();
  }

  private long lineStart(Storage storage, long from) throws IOException {
    if (from == 0 || from == size()) {
      return from;
    }
    try (LineReader in = new LineReader(content.openRaw(storage, from - 1))) {
      return Math.min(size(), from - 1 + in.readLine(new Text(), 0));
    }
  }
}
