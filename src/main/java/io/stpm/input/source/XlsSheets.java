package io.stpm.input.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** The sheets of an .xls file, through POI's user model. */
record XlsSheets(HSSFWorkbook book, Map<Short, CellFormat> formats) {
  static List<Sheet> of(InputStream file) throws IOException {
    XlsSheets sheets = new XlsSheets(new HSSFWorkbook(file, false), new HashMap<>());
    return IntStream.range(0, sheets.book.getNumberOfSheets()).mapToObj(sheets::sheet).toList();
  }

  private Sheet sheet(int index) {
    boolean visible = book.getSheetVisibility(index) == SheetVisibility.VISIBLE;
    return new Sheet(book.getSheetName(index), visible, () -> grid(index));
  }

  private Grid grid(int index) {
    Grid grid = new Grid();
    for (Row row : book.getSheetAt(index)) {
      row.forEach(cell -> grid.set(row.getRowNum(), cell.getColumnIndex(), valueOf(cell)));
    }
    book.getSheetAt(index).getMergedRegions().forEach(grid::merge);
    return grid;
  }

  /** The value of a cell. A formula counts as the value that was saved with it. */
  private Cell valueOf(org.apache.poi.ss.usermodel.Cell cell) {
    boolean from1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
    CellType type = cell.getCellType();
    return switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
      case STRING -> Cell.of(cell.getStringCellValue());
      case BOOLEAN -> Cell.of(Boolean.toString(cell.getBooleanCellValue()));
      case NUMERIC -> Cell.of(cell.getNumericCellValue(), format(cell.getCellStyle()), from1904);
      default -> Cell.BLANK;
    };
  }

  private CellFormat format(CellStyle style) {
    return formats.computeIfAbsent(style.getDataFormat(), id -> CellFormat.of(style));
  }
}
