package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.model.Refusal;
import io.stpm.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A walk through an archive: the entries of a zip by name, and those of a tar in their order. */
final class Archive implements Closeable {
  private final Content file;
  private final Closeable source;
  private final List<ZipArchiveEntry> zipEntries;
  private final InputStream tarBytes;
  private int passed;

  Archive(Content file, Storage storage) throws IOException {
    this.file = file;
    Path path = new Path(file.path());
    if (file.form() == Content.Form.TAR) {
      tarBytes = Unpacked.of(storage.open(path, 0), file);
      source = new TarArchiveInputStream(tarBytes, UTF_8.name());
      zipEntries = List.of();
    } else {
      // Only the directory at a zip's end shows that no entry was cut off, so it is not streamed.
      ZipFile.Builder builder = ZipFile.builder().setIgnoreLocalFileHeader(true);
      ZipFile zip = builder.setSeekableByteChannel(storage.channel(path, file.bytes())).get();
      source = zip;
      tarBytes = InputStream.nullInputStream();
      zipEntries = Collections.list(zip.getEntries());
      zipEntries.sort(Comparator.comparing(ZipArchiveEntry::getName));
    }
  }

  /** The tables of an archive, or if it is a workbook, its sheets. */
  static List<Content> contents(Content file, Reading reading) {
    try (Archive archive = new Archive(file, reading.workspace().storage())) {
      double size = archive.zipEntries.stream().mapToDouble(ZipArchiveEntry::getSize).sum();
      Unpacked.checkSize(file, (long) size);
      if (archive.source instanceof ZipFile zip && archive.isWorkbook()) {
        // The readers of workbooks check neither the sizes nor the checksums of their parts.
        while (archive.next() != null) {
          try (InputStream part = archive.current()) {
            part.transferTo(OutputStream.nullOutputStream());
          }
        }
        return Sheets.ofZip(file, zip, reading);
      }
      ArchiveEntries entries = new ArchiveEntries(file);
      for (ArchiveEntry entry = archive.next(); entry != null; entry = archive.next()) {
        if (!entry.isDirectory() && entry.getSize() > 0) {
          entries.add(entry, archive.passed - 1, archive::current);
        }
      }
      // The checksum of a tar's packing comes after its last entry.
      archive.tarBytes.transferTo(OutputStream.nullOutputStream());
      return entries.tables(reading.notes());
    } catch (IOException e) {
      throw Unpacked.damaged(file, e);
    }
  }

  private boolean isWorkbook() {
    return zipEntries.stream()
        .anyMatch(entry -> entry.getName().matches("(?i)(xl/)?workbook\\.(xml|bin)|mimetype"));
  }

  boolean hasAhead(Content content) {
    return content.path().equals(file.path()) && content.index() >= passed;
  }

  /** The entry must lie {@linkplain #hasAhead ahead}, and may have a packing of its own. */
  InputStream open(Content entry) {
    try {
      while (passed <= entry.index()) {
        if (next() == null) {
          throw new IOException("an entry is missing");
        }
      }
      return Unpacked.of(current(), entry);
    } catch (IOException e) {
      throw Unpacked.damaged(entry, e);
    }
  }

  private @Nullable ArchiveEntry next() throws IOException {
    passed++;
    if (!(source instanceof TarArchiveInputStream tar)) {
      return passed <= zipEntries.size() ? zipEntries.get(passed - 1) : null;
    }
    TarArchiveEntry entry = tar.getNextEntry();
    if (entry != null && !entry.isCheckSumOK()) {
      throw new IOException("the checksum of an entry is wrong");
    }
    return entry;
  }

  private InputStream current() throws IOException {
    if (!(source instanceof ZipFile zip)) {
      return CloseShieldInputStream.wrap((InputStream) source);
    }
    ZipArchiveEntry entry = zipEntries.get(passed - 1);
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new Refusal(file.name() + " is protected by a password. Unpack it, and mine that.");
    }
    return ChecksumInputStream.builder()
        .setChecksum(new CRC32())
        .setExpectedChecksumValue(entry.getCrc())
        .setCountThreshold(Math.max(1, entry.getSize()))
        .setInputStream(zip.getInputStream(entry))
        .get();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
