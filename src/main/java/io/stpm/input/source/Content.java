package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * One table's bytes: a whole file, an entry of an archive, or a sheet or JSON converted to CSV.
 *
 * @param bytes the size of the file
 * @param name for messages; it ends in the name of the entry or sheet
 * @param route the path, with an archive written as a folder, and a sheet as a partition's folder
 *     such as sheet=2019/
 * @param index an entry's place in its archive
 * @param size about how many bytes must be read
 * @param csv the deflated text of a converted table, which travels with its task; else empty
 */
record Content(
    String path, long bytes, String name, String route, Form form, int index, long size, byte[] csv)
    implements Serializable {
  enum Form {
    PLAIN,
    PACKED,
    ZIP,
    TAR,
    CONVERTED
  }

  /** The bytes that tell a file's kind: a tar header takes so many, and every other kind fewer. */
  private static final int SIGNATURE_BYTES = 512;

  /**
   * The most deflated bytes of a converted table, since Spark sends no task of more than 128 MB.
   */
  private static final int MOST_CONVERTED = 100 << 20;

  private static final Pattern SHEET_FOLDER = Pattern.compile("/sheet=([^/]*)/[^/]*$");
  private static final Pattern LINE_BREAK = Pattern.compile("\\R");

  /** The file as it is, with nothing unpacked. */
  static Content whole(FileStatus file) {
    String path = file.getPath().toString();
    String name = Storage.show(new Path(path));
    return new Content(path, file.getLen(), name, path, Form.PLAIN, 0, file.getLen(), new byte[0]);
  }

  /**
   * The tables in this file: one for most files, and one for each table of an archive or a
   * workbook.
   */
  List<Content> unpacked(Reading reading) {
    try (InputStream raw = new BufferedInputStream(openRaw(reading.workspace().storage(), 0))) {
      boolean packed = Unpacked.packingOf(raw).isPresent();
      byte[] start;
      try (InputStream in = Unpacked.of(raw, this)) {
        start = in.readNBytes(SIGNATURE_BYTES);
      }
      if (TarArchiveInputStream.matches(start, start.length)) {
        return Archive.contents(as(Form.TAR), reading);
      } else if (packed) {
        return List.of(as(Form.PACKED));
      } else if (startsZip(start)) {
        return Archive.contents(as(Form.ZIP), reading);
      }
      return startsXls(start) ? Sheets.ofXls(this, reading) : List.of(this);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  static boolean startsZip(byte[] start) {
    return ZipArchiveInputStream.matches(start, start.length);
  }

  /**
   * Whether bytes start a compound file, as an .xls does. So do other documents of Office, and a
   * locked .xlsx.
   */
  static boolean startsXls(byte[] start) {
    return HexFormat.of().formatHex(start, 0, Math.min(start.length, 4)).equals("d0cf11e0");
  }

  /** The file's own bytes, from a position on. */
  InputStream openRaw(Storage storage, long position) throws IOException {
    return storage.open(new Path(path), position);
  }

  /** The name in messages of a table made of these contents. */
  static String nameOf(List<Content> all) {
    return all.size() == 1 ? all.get(0).name : Words.count(all.size(), "file");
  }

  /** The name of the sheet, if the content is one of several that no flag has picked. */
  Optional<String> sheet() {
    Matcher folder = SHEET_FOLDER.matcher(route.startsWith(path) ? "" : route);
    return folder.find() ? Optional.of(folder.group(1)) : Optional.empty();
  }

  private Content as(Form other) {
    return new Content(path, bytes, name, route, other, index, size, csv);
  }

  /** An entry or a sheet of this file. */
  Content part(String entry, int place, long entrySize) {
    String named = name + " (" + Words.printable(entry) + ")";
    return new Content(path, bytes, named, path + "/" + entry, form, place, entrySize, csv);
  }

  /** Gives a sheet the path of its file, within a folder such as {@code sheet=2019/} or in none. */
  Content inFolder(String folder) {
    int file = path.lastIndexOf('/') + 1;
    String within = path.substring(0, file) + folder + path.substring(file);
    return new Content(path, bytes, name, within, form, index, size, csv);
  }

  /**
   * Replaces the content's bytes by rows, as deflated CSV. A break within a cell becomes a space,
   * so lines stay rows.
   */
  Content converted(Stream<List<String>> rows) throws IOException {
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    long length = 0;
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(new DeflaterOutputStream(deflated), UTF_8))) {
      for (List<String> row : (Iterable<List<String>>) rows::iterator) {
        for (int cell = 0; cell < row.size(); cell++) {
          String text = LINE_BREAK.matcher(row.get(cell)).replaceAll(" ").replace("\"", "\"\"");
          out.append(cell == 0 ? "\"" : ",\"").append(text).append('"');
          // Cells may all refer to one long text, so a small workbook can have a huge sheet.
          length += text.length() + 3;
          Unpacked.checkSize(this, length);
        }
        out.append('\n');
        if (deflated.size() > MOST_CONVERTED) {
          throw new Refusal(name + " is too large to be read as it is. Save it as CSV.");
        }
      }
    }
    return new Content(
        path, bytes, name, route, Form.CONVERTED, index, length + 1, deflated.toByteArray());
  }

  /** Whether the bytes lie in the file as they are. */
  boolean isPlain() {
    return form == Form.PLAIN;
  }

  RuntimeException unreadable(IOException cause) {
    return Outage.orRefusal(
        name + " cannot be read", "Check that it is whole and that you may read it.", cause);
  }
}
