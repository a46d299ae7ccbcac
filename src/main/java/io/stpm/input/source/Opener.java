package io.stpm.input.source;

import io.stpm.core.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Opens contents in turn, and keeps its place in an archive so that its entries take one pass. */
final class Opener implements Closeable {
  private static final int USUAL_START = 1 << 16;
  private static final int LINES_WANTED = 200;

  final Storage storage;
  private @Nullable Archive archive;

  Opener(Storage storage) {
    this.storage = storage;
  }

  InputStream open(Content content) throws IOException {
    return switch (content.form()) {
      case PLAIN, PACKED -> Unpacked.of(content.openRaw(storage, 0), content);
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

  /** The first bytes of a content, unpacked, with lines enough to tell how it is written. */
  FileStart start(Content content) {
    try (InputStream in = open(content)) {
      ByteArrayOutputStream start = new ByteArrayOutputStream();
      int lineEnds = 0;
      byte[] more;
      do {
        more = in.readNBytes(USUAL_START);
        start.writeBytes(more);
        for (byte b : more) {
          lineEnds += b == '\n' || b == '\r' ? 1 : 0;
        }
        // Very wide files make do with fewer lines.
      } while (more.length == USUAL_START
          && start.size() < 2 * Tokenizer.LONGEST_RECORD
          && lineEnds < (start.size() < 4 * USUAL_START ? LINES_WANTED : 16));
      return new FileStart(content.name(), start.toByteArray(), more.length < USUAL_START);
    } catch (IOException e) {
      throw content.unreadable(e);
    }
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(archive);
    archive = null;
  }
}
