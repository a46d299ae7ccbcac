package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ChecksumInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A walk through an archive: the entries of a zip by name, and those of a tar in their order. */
final class Archive implements Closeable {
  /**
   * The names of entries that are no data. Metadata often has rows, dates and numbers too, so only
   * its name tells.
   */
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?i)(.*/)?(__MACOSX/.*|([._]|meta.?dat)[^/]*"
              + "|[^/]*\\.(pdf|html?|xml|md|rst|docx?|png|jpe?g|xlsx?|ods|zip))");

  /**
   * The names of entries whose content must decide: LICENSE-CC-BY.txt is prose, and
   * License_plates.csv is data.
   */
  private static final Pattern MAYBE_PROSE =
      Pattern.compile("(?i)(.*/)?(read.?me|licen[cs]e|copying|notice)[^/]*");

  private static final String OF_A_WORKBOOK = "(?i)(xl/)?workbook\\.(xml|bin)|mimetype";
  private static final int BYTES_LOOKED_AT = 1 << 16;

  /** Each row of readings has a digit, which leaves a fifth of the lines for a header. */
  private static final double LEAST_SHARE_OF_ROWS = 0.8;

  private static final int FEWEST_ROWS = 4;

  private final Content file;
  private final Closeable source;
  private final List<ZipArchiveEntry> zipEntries = new ArrayList<>();
  private final InputStream tarBytes;
  private int passed;

  Archive(Content file, Storage storage) throws IOException {
    this.file = file;
    if (file.form() == Content.Form.TAR) {
      tarBytes = Unpacked.of(file.openRaw(storage, 0), file);
      source = new TarArchiveInputStream(tarBytes, UTF_8.name());

    } else {
      // Only the directory at a zip's end shows that no entry was cut off, so it is not streamed.
      SeekableByteChannel bytes = storage.channel(new Path(file.path()), file.bytes());
      ZipFile zip =
          ZipFile.builder().setIgnoreLocalFileHeader(true).setSeekableByteChannel(bytes).get();
      source = zip;
      tarBytes = InputStream.nullInputStream();
      zipEntries.addAll(Collections.list(zip.getEntries()));
      zipEntries.sort(Comparator.comparing(ZipArchiveEntry::getName));
    }
  }

  /** The tables of an archive, or if it is a workbook, its sheets. */
  static List<Content> contents(Content file, Reading reading) {
    try (Archive archive = new Archive(file, reading.workspace().storage())) {
      double size = archive.zipEntries.stream().mapToDouble(ZipArchiveEntry::getSize).sum();
      Unpacked.checkSize(file, (long) size);
      Stream<String> names = archive.zipEntries.stream().map(ZipArchiveEntry::getName);
      if (archive.source instanceof ZipFile zip && names.anyMatch(n -> n.matches(OF_A_WORKBOOK))) {
        // The readers of workbooks check neither the sizes nor the checksums of their parts.
        while (archive.next() != null) {
          try (InputStream part = archive.current()) {
            IOUtils.consume(part);
          }
        }
        return Sheets.ofZip(file, zip, reading);
      }
      return archive.tables(reading.notes());
    } catch (IOException e) {
      throw Unpacked.damaged(file, e);
    }
  }

  /** The entries that are tables. The documents that come with them are noted and left out. */
  private List<Content> tables(Notes notes) throws IOException {
    List<Content> text = new ArrayList<>();
    Map<Content, String> json = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (ArchiveEntry entry = next(); entry != null; entry = next()) {
      String name = entry.getName().replaceFirst("^\\./", "");
      if (entry.isDirectory() || entry.getSize() <= 0) {
        continue;
      }
      if (NO_DATA.matcher(name).matches() || (MAYBE_PROSE.matcher(name).matches() && !hasRows())) {
        others.add(name);
      } else if (name.matches("(?i).*\\.json")) {
        json.put(file.part(name, passed - 1, entry.getSize()), name);
      } else {
        text.add(file.part(name, passed - 1, entry.getSize()));
      }
    }
    // The checksum of a tar's packing comes after its last entry.
    IOUtils.consume(tarBytes);
    if (text.isEmpty() && json.isEmpty()) {
      String only = others.isEmpty() ? "" : ", only " + Words.some(others);
      String fix = "Unpack it and mine a file of it, or save it as CSV or .xlsx.";
      throw Refusal.of("%s holds no delimited text or JSON%s. %s", file.name(), only, fix);
    }
    // Beside delimited text, JSON files are schemas and descriptions.
    others.addAll(text.isEmpty() ? List.of() : json.values());
    notes.leftOut("of " + file.name() + " as no tables", others);
    return text.isEmpty() ? List.copyOf(json.keySet()) : text;
  }

  private boolean hasRows() throws IOException {
    try (InputStream in = current()) {
      // Without its zeros, UTF-16 has the same lines and digits as any other encoding.
      String start = new String(in.readNBytes(BYTES_LOOKED_AT), ISO_8859_1).replace("\0", "");
      List<String> lines = start.lines().filter(line -> !line.isBlank()).toList();
      long rows = lines.stream().filter(line -> line.chars().anyMatch(Character::isDigit)).count();
      return rows >= FEWEST_ROWS && (double) rows >= LEAST_SHARE_OF_ROWS * lines.size();
    }
  }

  /** Whether a content is an entry of this archive that the walk has not yet passed. */
  boolean hasAhead(Content content) {
    return content.path().equals(file.path()) && content.index() >= passed;
  }

  /**
   * Opens an entry, which must lie {@linkplain #hasAhead ahead} and may have a packing of its own.
   */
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
    ChecksumInputStream.Builder checked = ChecksumInputStream.builder().setChecksum(new CRC32());
    checked.setExpectedChecksumValue(entry.getCrc());
    checked.setCountThreshold(Math.max(1, entry.getSize()));
    return checked.setInputStream(zip.getInputStream(entry)).get();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
