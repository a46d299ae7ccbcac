package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.io.function.IOSupplier;

/** Tells the tables in an archive from the papers that come with them. */
final class ArchiveEntries {
  /** Metadata often has rows, dates and numbers too, so only its name tells. */
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?i)(.*/)?(__MACOSX/.*|([._]|meta.?dat)[^/]*"
              + "|[^/]*\\.(pdf|html?|xml|md|rst|docx?|png|jpe?g|xlsx?|ods|zip))");

  /** As in LICENSE-CC-BY.txt, but also in License_plates.csv. */
  private static final Pattern MAYBE_PROSE =
      Pattern.compile("(?i)(.*/)?(read.?me|licen[cs]e|copying|notice)[^/]*");

  private static final int BYTES_LOOKED_AT = 1 << 16;

  /** Each row of readings has a digit, which leaves a fifth of the lines for a header. */
  private static final double LEAST_SHARE_OF_ROWS = 0.8;

  private static final int FEWEST_ROWS = 4;

  private final Content archive;
  private final List<Content> text = new ArrayList<>();
  private final List<Content> json = new ArrayList<>();
  private final List<String> jsonNames = new ArrayList<>();
  private final List<String> others = new ArrayList<>();

  ArchiveEntries(Content archive) {
    this.archive = archive;
  }

  void add(ArchiveEntry entry, int index, IOSupplier<InputStream> bytes) throws IOException {
    String name = entry.getName().replaceFirst("^\\./", "");
    if (NO_DATA.matcher(name).matches()
        || (MAYBE_PROSE.matcher(name).matches() && !hasRows(bytes))) {
      others.add(name);
    } else if (name.matches("(?i).*\\.json")) {
      json.add(archive.part(name, index, entry.getSize()));
      jsonNames.add(name);
    } else {
      text.add(archive.part(name, index, entry.getSize()));
    }
  }

  private static boolean hasRows(IOSupplier<InputStream> bytes) throws IOException {
    try (InputStream in = bytes.get()) {
      // Without its zeros, UTF-16 has the same lines and digits as any other encoding.
      String start = new String(in.readNBytes(BYTES_LOOKED_AT), ISO_8859_1).replace("\0", "");
      List<String> lines = start.lines().filter(line -> !line.isBlank()).toList();
      long rows = lines.stream().filter(line -> line.chars().anyMatch(Character::isDigit)).count();
      return rows >= FEWEST_ROWS && (double) rows >= LEAST_SHARE_OF_ROWS * lines.size();
    }
  }

  /** The tables in the order in which they were added. The other entries are noted. */
  List<Content> tables(Notes notes) {
    if (text.isEmpty() && json.isEmpty()) {
      throw Refusal.of(
          "%s holds no delimited text or JSON%s. Unpack it and mine a file of it, or save it as CSV"
              + " or .xlsx.",
          archive.name(), others.isEmpty() ? "" : ", only " + Words.some(others));
    }
    // Beside delimited text, JSON files are schemas and descriptions.
    others.addAll(text.isEmpty() ? List.of() : jsonNames);
    notes.leftOut("of " + archive.name() + " as no tables", others);
    return text.isEmpty() ? json : text;
  }
}
