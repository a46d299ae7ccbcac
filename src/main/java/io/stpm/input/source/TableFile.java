package io.stpm.input.source;

import io.stpm.input.table.Chunk;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A file that stpm reads itself, split by split. Its size and its positions are bytes for text, and
 * for other formats a measure of like cost, such as 8 for each cell of Parquet.
 */
sealed interface TableFile extends Serializable permits TextFile, ParquetFile {
  Content content();

  List<String> columns();

  long size();

  /** The first position, from this one on, at which a split may end. */
  long borderFrom(long position);

  /**
   * The split's rows in the file's own columns. {@code holder} takes what must be closed once they
   * are read.
   */
  Iterator<Chunk> read(FileTables.Split split, Opener opener, Consumer<Closeable> holder)
      throws IOException;

  /** The zones that the file records, by column. */
  default Map<String, String> zones() {
    return Map.of();
  }
}
