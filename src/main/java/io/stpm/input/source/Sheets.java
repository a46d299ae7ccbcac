package io.stpm.input.source;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;

/** Chooses the sheets of a workbook that are read, and converts them to CSV on the driver. */
final class Sheets {
  /**
   * The most bytes held in memory. The libraries hold a whole .xls or .ods file, and all of an
   * .xlsx but its sheets.
   */
  private static final long MOST_HELD = 128L << 20;

  /**
   * The distinct figures that make a sheet a table: more numbers and dates than a cover or a
   * numbered list of contents has.
   */
  private static final int FIGURES_OF_A_TABLE = 50;

  private record Converted(String sheet, Content content, Grid.Census census) {}

  private Sheets() {}

  static List<Content> ofXls(Content file, Reading reading) throws IOException {
    checkHeld(file, file.bytes());
    try (InputStream in = file.openRaw(reading.workspace().storage(), 0)) {
      return read(file, () -> XlsSheets.of(in), reading);
    }
  }

  static List<Content> ofZip(Content file, ZipFile zip, Reading reading) throws IOException {
    zip.stream()
        .filter(part -> !part.getName().matches("(xl/)?(worksheets|media|pivotCache)/.*"))
        .forEach(part -> checkHeld(file, part.getSize()));

    try (InputStream in = file.openRaw(reading.workspace().storage(), 0)) {
      boolean ods = zip.getEntry(OdsSheets.CONTENT) != null;
      return read(file, () -> ods ? OdsSheets.of(zip, in) : XlsxSheets.of(zip), reading);
    }
  }

  private static void checkHeld(Content file, long bytes) {
    if (bytes > MOST_HELD) {
      String limit = "128 MB of text, .xls or unpacked .ods";
      throw Refusal.of("%s is past the limit of %s. Save its sheets as CSV.", file.name(), limit);
    }
  }

  /**
   * Converts the chosen sheets. One workbook is read at a time, since each is held in memory until
   * then.
   */
  private static synchronized List<Content> read(
      Content file, Callable<List<Sheet>> book, Reading reading) {
    try {
      List<Sheet> sheets = book.call();
      Optional<String> given = reading.settingsOf(file).find(Options.SHEET);
      return given.isPresent()
          ? List.of(convert(file, named(given.get(), sheets)).content.inFolder(""))
          : tables(file, sheets, reading);
    } catch (Sheet.Unsupported e) {
      throw refusal(file, String.valueOf(e.getMessage()), e);
    } catch (EncryptedDocumentException e) {
      throw refusal(file, "is protected by a password", e);
    } catch (OldFileFormatException e) {
      throw refusal(file, "is a workbook of Excel 95 or older", e);
    } catch (Exception e) { // The libraries meet damage with exceptions of every kind.
      throw Refusal.behind(e)
          .orElse(refusal(file, "is damaged, locked or no ordinary workbook", e));
    }
  }

  private static Refusal refusal(Content file, String fault, Exception cause) {
    return new Refusal(file.name() + " " + fault + ". Save it as CSV or as a plain .xlsx.", cause);
  }

  private static Sheet named(String given, List<Sheet> sheets) {
    List<String> names = sheets.stream().map(Sheet::name).toList();
    int number = given.matches("\\d{1,4}") && !names.contains(given) ? Integer.parseInt(given) : 0;
    boolean numbered = number >= 1 && number <= names.size();
    Names known = new Names(names, "sheet");
    return sheets.get(numbered ? number - 1 : names.indexOf(known.one(given, Options.SHEET)));
  }

  private static Converted convert(Content file, Sheet sheet) throws Exception {
    Grid grid = sheet.cells().call();
    Content content = file.part(sheet.name(), 0, 0).converted(grid.texts());
    return new Converted(sheet.name(), content, grid.census());
  }

  /**
   * The visible sheets that hold tables: those that are mostly figures, or have many distinct ones,
   * or have half as many as any other sheet.
   */
  private static List<Content> tables(Content file, List<Sheet> sheets, Reading reading)
      throws Exception {
    List<Converted> visible = new ArrayList<>();
    for (Sheet sheet : sheets.stream().filter(Sheet::visible).toList()) {
      visible.add(convert(file, sheet));
    }
    long most = visible.stream().mapToLong(one -> one.census.distinct()).max().orElse(0);
    double enough = Math.min(FIGURES_OF_A_TABLE, (double) most / 2);
    List<Converted> tables = visible.stream().filter(one -> one.census.isTable(enough)).toList();
    if (tables.isEmpty()) {
      throw Refusal.of(
          "%s has no visible sheet with cells. Name a hidden one with --sheet.", file.name());
    }
    List<String> others = new ArrayList<>(sheets.stream().map(Sheet::name).toList());
    tables.forEach(table -> others.remove(table.sheet));
    reading.notes().leftOut("of " + file.name() + " as hidden or no tables (--sheet)", others);
    // The folder becomes a column beside the file's name, and either may turn out to be the key.
    UnaryOperator<String> folder = sheet -> tables.size() == 1 ? "" : "sheet=" + sheet + "/";
    return tables.stream().map(one -> one.content.inFolder(folder.apply(one.sheet))).toList();
  }
}
