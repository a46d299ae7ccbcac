package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** The bytes of packed files, sound and damaged. */
final class Packed {
  private Packed() {}

  /** One of those that make.py has written. */
  static Path fixture(String name) {
    return Path.of("src/test/resources/formats", name);
  }

  static byte[] bytesOf(String fixture) throws IOException {
    return Files.readAllBytes(fixture(fixture));
  }

  /** By commons-compress's name for the packing, or "none". */
  static byte[] as(String packing, byte[] bytes) throws IOException {
    if (packing.equals("none")) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = packing(packing, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Spark's zstd is too old for commons-compress to write with, though not to read with. */
  static OutputStream packing(String packing, OutputStream out) throws IOException {
    return packing.equals("zstd")
        ? new ZstdOutputStream(out)
        : new CompressorStreamFactory().createCompressorOutputStream(packing, out);
  }

  /** An entry is text or bytes. */
  static byte[] zip(Map<String, ?> entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, ?> entry : new TreeMap<>(entries).entrySet()) {
        ZipEntry header = new ZipEntry(entry.getKey());
        header.setTime(0);
        zip.putNextEntry(header);
        zip.write(bytes(entry.getValue()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] tar(Map<String, ?> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, UTF_8.name())) {
      for (Map.Entry<String, ?> entry : new TreeMap<>(entries).entrySet()) {
        TarArchiveEntry header = new TarArchiveEntry(entry.getKey());
        header.setSize(bytes(entry.getValue()).length);
        header.setModTime(0);
        tar.putArchiveEntry(header);
        tar.write(bytes(entry.getValue()));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] bytes(Object entry) {
    return entry instanceof byte[] bytes ? bytes : entry.toString().getBytes(UTF_8);
  }

  /** With up to three bytes changed, and now and then cut short. */
  static byte[] damaged(byte[] sound, Random random) {
    byte[] bytes = sound.clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 128 : 256);
    }
    return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length)) : bytes;
  }
}
