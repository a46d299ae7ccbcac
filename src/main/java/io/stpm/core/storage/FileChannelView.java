package io.stpm.core.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;

/** An open file on any file system, as the channel that a library needs to seek in it. */
record FileChannelView(FSDataInputStream in, long size) implements SeekableByteChannel {

  @Override
  public int read(ByteBuffer into) throws IOException {
    byte[] bytes = in.readNBytes(into.remaining());
    into.put(bytes);
    return bytes.length == 0 && into.hasRemaining() ? -1 : bytes.length;
  }

  @Override
  public SeekableByteChannel position(long other) throws IOException {
    if (other < 0) {
      throw new IOException("it points before its own start");
    }
    // Stores refuse a seek beyond the end, which a channel allows.
    in.seek(Math.min(other, size));
    return this;
  }

  @Override
  public long position() throws IOException {
    return in.getPos();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
