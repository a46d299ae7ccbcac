package io.stpm.input.source;

import static org.apache.commons.compress.compressors.CompressorStreamFactory.BZIP2;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.GZIP;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.XZ;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.ZSTANDARD;

import io.stpm.core.Refusal;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * A stream of unpacked bytes. A file that grows past the limit, or turns out to be damaged, is
 * refused.
 */
final class Unpacked extends ProxyInputStream {
  /**
   * The packings that are detected. The library's others have signatures so short that plain text
   * can start with them.
   */
  private static final Set<String> PACKINGS = Set.of(GZIP, BZIP2, XZ, ZSTANDARD);

  /** The limit on a decompressor's memory: four times what xz's strongest preset needs. */
  private static final int MOST_KILOBYTES = 1 << 18;

  private static final int BUFFER = 1 << 16;
  private static final long ALWAYS_ALLOWED = 128L << 20;
  private static final long MOST_GROWTH = 200;

  private final Content content;
  private long count;

  private Unpacked(InputStream in, Content content) {
    super(in);
    this.content = content;
  }

  /**
   * The packing that a stream starts with, if any. The stream must support marks, and stays where
   * it is.
   */
  static Optional<String> packingOf(InputStream in) {
    try {
      return Optional.of(CompressorStreamFactory.detect(in)).filter(PACKINGS::contains);
    } catch (CompressorException notPacked) {
      return Optional.empty();
    }
  }

  /** The bytes of a content, without any packing that they have. */
  static InputStream of(InputStream bytes, Content content) throws IOException {
    InputStream in = new BufferedInputStream(bytes, BUFFER);
    Optional<String> packing = packingOf(in);
    if (packing.isEmpty()) {
      return content.isPlain() ? in : new Unpacked(in, content);
    }
    try {
      CompressorStreamFactory library = new CompressorStreamFactory(true, MOST_KILOBYTES);
      // The JDK's gzip allows the zeros with which some tar programs pad their output.
      return packing.get().equals(GZIP)
          ? new Unpacked(new GZIPInputStream(in, BUFFER), content)
          : new Unpacked(library.createCompressorInputStream(packing.get(), in), content);
    } catch (IOException e) {
      in.close();
      throw damaged(content, e);
    }
  }

  static void checkSize(Content content, long unpacked) {
    if (unpacked > ALWAYS_ALLOWED + MOST_GROWTH * content.bytes()) {
      String fault = " unpacks to more than the limit of 128 MB plus 200 times its size.";
      String fix = " If it is sound, unpack it or save it as CSV, and mine that.";
      throw new Refusal(content.name() + fault + fix);
    }
  }

  static Refusal damaged(Content content, IOException cause) {
    String fault = " is cut short or damaged. Fetch or compress it again.";
    return Refusal.behind(cause).orElse(new Refusal(content.name() + fault, cause));
  }

  @Override
  protected void afterRead(int read) {
    count += Math.max(0, read);
    checkSize(content, count);
  }

  @Override
  protected void handleIOException(IOException cause) {
    throw damaged(content, cause);
  }
}
