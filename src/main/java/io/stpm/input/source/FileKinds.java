package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.stpm.core.Groups;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the kinds of files by their first bytes, and hands the files of each to their reader. */
final class FileKinds {
  private static final String TEXT = "text";

  /** Files with these endings are read apart from the others, whatever their first bytes say. */
  private static final Pattern ENDING = Pattern.compile("\\.(parquet|orc|(nd)?json)[^/]*$");

  private FileKinds() {}

  /** Reads files as tables. {@code source} is the kind that the user has given, or empty. */
  static List<OpenTable> read(Reading reading, String source, List<Content> files) {
    List<List<Content>> kinds = Groups.by(files, file -> source.isEmpty() ? ending(file) : source);
    return kinds.stream().flatMap(alike -> readAlike(reading, source, alike).stream()).toList();
  }

  private static String ending(Content file) {
    Matcher ending = ENDING.matcher(file.path());
    return ending.find() ? ending.group(1) : TEXT;
  }

  private static List<OpenTable> readAlike(Reading reading, String source, List<Content> files) {
    List<Content> contents = new ArrayList<>(files.get(0).unpacked(reading));
    FileStart first;
    try (Opener opener = new Opener(reading.workspace().storage())) {
      first = opener.start(contents.get(0));
    }
    String kind = source.isEmpty() ? kindOf(first) : source;
    if (kind.equals(TEXT) || kind.equals("json")) {
      contents.addAll(reading.atOnce(files.subList(1, files.size()), Content::unpacked));
    } else if (!contents.get(0).isPlain()) {
      throw packedTwice(first, kind);
    }
    List<? extends TableFile> own =
        switch (kind) {
          case TEXT -> text(reading, contents, first);
          case "json" -> JsonFiles.converted(reading, contents, first);
          case "parquet" -> parquet(reading, files);
          default -> List.of();
        };
    ListedFrames bySpark = new ListedFrames(reading, kind, opening(first).startsWith("["));
    return own.isEmpty() ? bySpark.read(files) : FileTables.read(reading, own);
  }

  /** The files for our own reader of Parquet; none if they are better left to Spark SQL. */
  private static List<ParquetFile> parquet(Reading reading, List<Content> contents) {
    boolean options = reading.settings().has(Options.SOURCE_OPTION);
    List<ParquetFile> files =
        options ? List.of() : ParquetFile.of(reading.workspace(), contents, reading.old());
    List<ParquetFile> own = files.stream().anyMatch(ParquetFile::julian) ? List.of() : files;
    for (ParquetFile file : own) {
      reading.leaveOutNested(file.content().name(), file.columns().size(), file.leftOut());
    }
    return own;
  }

  private static List<TextFile> text(Reading reading, List<Content> contents, FileStart first) {
    if (reading.settings().has(Options.SOURCE_OPTION)) {
      String fix = "Use --delimiter, --encoding and the like, or --source csv.";
      throw new Refusal("--source-option does not apply to delimited text. " + fix);
    }
    Dialect dialect =
        DialectSniffer.sniff(first, reading.settingsOf(contents.get(0)), reading.notes());
    TextFile lead = new TextFile(contents.get(0), dialect);
    List<List<Content>> byFile = Groups.by(contents.subList(1, contents.size()), Content::path);
    List<TextFile> others = reading.atOnce(byFile, (ofFile, own) -> beside(lead, ofFile, own));
    return Stream.concat(Stream.of(lead), others.stream()).toList();
  }

  /**
   * Sniffs the contents of one file, given the first file of all. One opener serves them, so that
   * an archive takes one pass.
   */
  private static List<TextFile> beside(TextFile lead, List<Content> contents, Reading reading) {
    List<TextFile> files = new ArrayList<>();
    try (Opener opener = new Opener(reading.workspace().storage())) {
      for (Content content : contents) {
        FileStart start = opener.start(content);
        if (!reading.settings().has(Options.SOURCE) && !kindOf(start).equals(TEXT)) {
          throw Refusal.of(
              "%s is %s, but %s is delimited text. Give files of one kind.",
              content.name(), kindOf(start), lead.content().name());
        }
        Settings settings = reading.settingsOf(content);
        Dialect dialect =
            reading.settings().inputFlags().isEmpty()
                ? DialectSniffer.sniffLike(lead.dialect(), start, settings, reading.notes())
                : DialectSniffer.sniff(start, settings, reading.notes());
        files.add(new TextFile(content, dialect));
      }
    }
    return files;
  }

  /** The kind of a file: delimited text, or else the name of Spark's source for it. */
  private static String kindOf(FileStart start) {
    String bytes = new String(start.bytes(), ISO_8859_1);
    if (Content.startsXls(start.bytes()) || Content.startsZip(start.bytes())) {
      throw packedTwice(start, "a workbook or an archive");
    } else if (opening(start).matches("(?is)<(\\?xml|!doctype|html|table)\\b.*")) {
      String fix = "If a spreadsheet opens it, save it as CSV or .xlsx, and mine that.";
      throw Refusal.of("%s is a web page or XML, whatever its name says. %s", start.name(), fix);
    } else if (bytes.indexOf(0) >= 0 && (bytes.startsWith("PAR1") || bytes.startsWith("ORC"))) {
      return bytes.startsWith("ORC") ? "orc" : "parquet";
    }
    String json = "(?s)((\\[\\s*)?\\{\\s*\"|\\[\\s*\\[\\s*[-\\d\"n]).*";
    return opening(start).matches(json) ? "json" : TEXT;
  }

  private static String opening(FileStart start) {
    return start.glance(200).strip();
  }

  /**
   * The refusal of a file that needs random access, such as Parquet, but is compressed or lies in
   * an archive.
   */
  private static Refusal packedTwice(FileStart start, String kind) {
    return Refusal.of("%s is %s within a packing. Unpack it, and mine that.", start.name(), kind);
  }
}
