package io.stpm.core.storage;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file on any file system, for a library that seeks. It opens the file anew after each jump. */
final class FileChannelView implements SeekableByteChannel {
  private final Storage storage;
  private final Path file;
  private final long size;
  private long position;
  private @Nullable InputStream in;

  FileChannelView(Storage storage, Path file, long size) {
    this.storage = storage;
    this.file = file;
    this.size = size;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size) {
      return -1;
    }
    in = in == null ? new BufferedInputStream(storage.open(file, position)) : in;
    byte[] bytes = in.readNBytes(into.remaining());
    into.put(bytes);
    position += bytes.length;
    return bytes.length == 0 && into.hasRemaining() ? -1 : bytes.length;
  }

  @Override
  public SeekableByteChannel position(long other) throws IOException {
    if (other < 0) {
      throw new IOException("it points before its own start");
    }
    if (other != position) {
      close();
    }
    position = other;
    return this;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public long size() {
    return size;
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
    if (in != null) {
      in.close();
    }
    in = null;
  }
}
