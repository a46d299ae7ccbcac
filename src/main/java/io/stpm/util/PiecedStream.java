package io.stpm.util;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Bytes that are made a piece at a time, as they are read. */
public abstract class PiecedStream extends InputStream {
  private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);

  /** The next bytes, which may be none; null at the end, however often it is asked. */
  protected abstract byte @Nullable [] nextPiece() throws IOException;

  @Override
  public final int read() throws IOException {
    return fill() ? piece.read() : -1;
  }

  @Override
  public final int read(byte[] into, int offset, int most) throws IOException {
    return fill() ? piece.read(into, offset, most) : -1;
  }

  private boolean fill() throws IOException {
    while (piece.available() == 0) {
      byte[] next = nextPiece();
      if (next == null) {
        return false;
      }
      piece = new ByteArrayInputStream(next);
    }
    return true;
  }
}
