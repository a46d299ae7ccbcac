package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.config.Names;
import io.stpm.config.Options;
import io.stpm.input.cell.Numbers;
import io.stpm.model.Refusal;
import io.stpm.storage.Storage;
import io.stpm.util.PiecedStream;
import io.stpm.util.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.hadoop.fs.Path;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet of a workbook as CSV, a row at a time, so that it is understood as any text is.
 * Only the packed file and its table of shared texts are held in memory.
 */
final class Sheets {
  private static final long MOST_PACKED = 256L << 20;
  private static final long MOST_SHARED_TEXT = 128L << 20;
  private static final int ROWS_LOOKED_AT = 200;
  private static final ReadingOptions WITH_FORMATS = new ReadingOptions(true, true);

  private Sheets() {}

  /** The library unpacks with no limit, so the sizes that the archive declares must be true. */
  static void checkSizes(Content workbook, ZipFile zip) throws IOException {
    ZipArchiveEntry texts = zip.getEntry("xl/sharedStrings.xml");
    if (workbook.bytes() > MOST_PACKED || (texts != null && texts.getSize() > MOST_SHARED_TEXT)) {
      throw new Refusal(
          workbook.name()
              + " is past the limit for a workbook of 256 MB, or 128 MB of text. Save the sheet as"
              + " CSV.");
    }
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in =
          new Unpacked(zip.getInputStream(entry), workbook.name(), entry.getSize())) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  /** The sheet that the settings name, or else the first that has about the most numbers. */
  static Content choose(Content file, Reading reading) throws IOException {
    try (ReadableWorkbook workbook = workbook(file, reading.workspace().storage())) {
      List<String> names = workbook.getSheets().map(Sheet::getName).toList();
      Optional<String> given = reading.settings().find(Options.SHEET);
      if (given.isPresent()) {
        int number =
            given.get().matches("\\d{1,4}") && !names.contains(given.get())
                ? Integer.parseInt(given.get())
                : 0;
        return file.as(
            Packing.XLSX,
            number >= 1 && number <= names.size()
                ? names.get(number - 1)
                : new Names(names, "sheet").one(given.get(), Options.SHEET));
      }
      long[] numbers = new long[names.size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = numbers(workbook.getSheet(i).orElseThrow());
      }
      long most = Arrays.stream(numbers).max().orElseThrow();
      String chosen =
          names.get(
              IntStream.range(0, numbers.length)
                  .filter(i -> 2 * numbers[i] >= most)
                  .findFirst()
                  .orElseThrow());
      reading
          .notes()
          .leftOut(
              "as further sheets (--sheet)",
              names.stream().filter(name -> !name.equals(chosen)).toList());
      return file.as(Packing.XLSX, chosen);
    } catch (RuntimeException e) {
      throw Refusal.behind(e).orElseGet(() -> Unpacked.damaged(file.name(), e));
    }
  }

  private static long numbers(Sheet sheet) throws IOException {
    if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
      return 0;
    }
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(ROWS_LOOKED_AT)
          .flatMap(Row::stream)
          .filter(cell -> Numbers.isNumber(SheetCells.text(cell)))
          .count();
    }
  }

  private static ReadableWorkbook workbook(Content file, Storage storage) throws IOException {
    try (InputStream in = storage.open(new Path(file.path()), 0)) {
      return new ReadableWorkbook(in, WITH_FORMATS);
    }
  }

  /** Each row is on the line of its number, with as many cells as the first rows have at most. */
  static InputStream open(Content sheet, Storage storage) throws IOException {
    ReadableWorkbook workbook = workbook(sheet, storage);
    Iterator<Row> rows = workbook.findSheet(sheet.entry()).orElseThrow().openStream().iterator();
    return new PiecedStream() {
      private final Deque<Row> ahead = new ArrayDeque<>();
      private int width;
      private int lines;

      @Override
      protected byte @Nullable [] nextPiece() throws IOException {
        try {
          while (ahead.size() < (lines == 0 ? ROWS_LOOKED_AT : 1) && rows.hasNext()) {
            ahead.add(rows.next());
            width = lines == 0 ? Math.max(width, ahead.getLast().getCellCount()) : width;
          }
          if (ahead.isEmpty()) {
            return null;
          }
          return (++lines < ahead.element().getRowNum() ? "\n" : csv(ahead.remove(), width))
              .getBytes(UTF_8);
        } catch (RuntimeException e) {
          throw new IOException(Words.firstLine(e), e);
        }
      }

      @Override
      public void close() throws IOException {
        workbook.close();
      }
    };
  }

  private static String csv(Row row, int width) {
    return IntStream.range(0, Math.max(width, row.getCellCount()))
        .mapToObj(
            i ->
                SheetCells.text(row.getOptionalCell(i).orElse(null))
                    .replace("\"", "\"\"")
                    .replaceAll("\\R", " "))
        .collect(Collectors.joining("\",\"", "\"", "\"\n"));
  }
}
