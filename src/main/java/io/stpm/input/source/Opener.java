package io.stpm.input.source;

import io.stpm.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Opens contents in turn, and keeps its place in an archive so that its entries take one pass. */
final class Opener implements Closeable {
  private final Storage storage;
  private @Nullable Archive archive;

  Opener(Storage storage) {
    this.storage = storage;
  }

  Storage storage() {
    return storage;
  }

  InputStream open(Content content) throws IOException {
    return switch (content.form()) {
      case PLAIN, PACKED -> Unpacked.of(storage.open(new Path(content.path()), 0), content);
      case CONVERTED -> new InflaterInputStream(new ByteArrayInputStream(content.csv()));
      case ZIP, TAR -> {
        if (archive == null || !archive.hasAhead(content)) {
          close();
          archive = new Archive(content, storage);
        }
        yield archive.open(content);
      }
    };
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(archive);
    archive = null;
  }
}
