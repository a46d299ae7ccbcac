package io.stpm.input.source;

import io.stpm.core.Refusal;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/** Opens Parquet files with parquet-java, and reports its failures in a user's words. */
final class ParquetLibrary {
  private ParquetLibrary() {}

  static ParquetFileReader open(Storage storage, Content file) throws IOException {
    ParquetReadOptions.Builder options =
        ParquetReadOptions.builder(new PlainParquetConfiguration());
    options.usePageChecksumVerification().withCodecFactory(new WithBrotli());
    return ParquetFileReader.open(storage.forParquet(new Path(file.path())), options.build());
  }

  /**
   * The refusal of a file that fails to be read. It is in our words, since the library's messages
   * speak of its own offsets and indexes.
   */
  static Refusal refusal(Content file, Exception cause) {
    String fault = "it is cut off, damaged, encrypted or of another kind, or has an old codec.";
    String fix =
        " Check that it is whole and that you may read it, or write it again with snappy or zstd.";
    return new Refusal(file.name() + " cannot be read as parquet: " + fault + fix, cause);
  }

  /**
   * The library's codecs, and Brotli in pure Java. The library wants a native codec for that, which
   * Spark lacks.
   */
  private static final class WithBrotli extends CodecFactory {
    WithBrotli() {
      super(new Configuration(false), 0);
    }

    @Override
    @SuppressWarnings("deprecation") // The library's own method still returns the older class.
    protected BytesDecompressor createDecompressor(CompressionCodecName codec) {
      if (codec != CompressionCodecName.BROTLI) {
        return super.createDecompressor(codec);
      }
      return new BytesDecompressor() {
        @Override
        public BytesInput decompress(BytesInput packed, int size) throws IOException {
          try (InputStream in = new BrotliInputStream(packed.toInputStream())) {
            return BytesInput.from(in.readNBytes(size));
          }
        }

        @Override
        public void decompress(ByteBuffer packed, int packedSize, ByteBuffer into, int size)
            throws IOException {
          into.put(
              decompress(BytesInput.from(packed.slice().limit(packedSize)), size).toByteArray());
        }

        @Override
        public void release() {}
      };
    }
  }
}
