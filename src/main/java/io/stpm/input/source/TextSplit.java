package io.stpm.input.source;

import io.stpm.input.decode.TextChunker;
import io.stpm.input.decode.Tokenizer;
import io.stpm.input.table.Chunk;
import io.stpm.model.Refusal;
import io.stpm.util.Lazily;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import java.util.function.Consumer;

/** The lines of a file that start in the bytes [from, to): one part of a table. */
record TextSplit(int part, TextFile file, long from, long to, Placement placement)
    implements Splits.Split {
  /** Opening a file takes about as long as reading so many bytes. */
  static final long COST_OF_OPENING = 1 << 15;

  /** The file must be read again, in one piece. */
  static final class Reread extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String name;

    Reread(String name, IOException cause) {
      super("Reading " + name + " again", cause);
      this.name = name;
    }
  }

  @Override
  public long size() {
    return to - from + COST_OF_OPENING;
  }

  @Override
  public Iterator<Chunk> read(Opener opener, Consumer<Closeable> holder) throws IOException {
    InputStream in = file.open(opener, from, to);
    holder.accept(in);
    TextChunker chunker =
        new TextChunker(
            new Tokenizer(in, file.dialect().delimiter()),
            file.dialect(),
            Chunk.mostRows(placement.width()),
            from == 0,
            to == file.bytes());
    return placement.ofParts(
        Lazily.until(
            chunker::hasEnded,
            () -> {
              try {
                return chunker.next(part);
              } catch (CharacterCodingException e) {
                throw file.notValid(opener);
              } catch (IOException e) {
                throw failure(e, chunker.line());
              }
            }));
  }

  private RuntimeException failure(IOException cause, int line) {
    if (!(cause instanceof Tokenizer.Malformed)) {
      return new UncheckedIOException(cause);
    }
    // A split may have begun or ended inside quotes, so only a whole file can be blamed.
    return from > 0 || to < file.bytes()
        ? new Reread(file.name(), cause)
        : new Refusal(file.name() + ", line " + line + ": " + cause.getMessage() + ".", cause);
  }
}
