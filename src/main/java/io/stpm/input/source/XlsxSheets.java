package io.stpm.input.source;

import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STSheetState;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * The sheets of an .xlsx file, through POI's streaming (SAX) API, which holds no tree of a sheet's
 * XML.
 */
final class XlsxSheets {
  private final XSSFReader reader;
  private final CTWorkbook book;
  private final ReadOnlySharedStringsTable texts;
  private final CellFormat[] formatOfStyle;
  private final boolean from1904;

  private XlsxSheets(OPCPackage parts) throws Exception {
    reader = new XSSFReader(parts);
    book = WorkbookDocument.Factory.parse(reader.getWorkbookData()).getWorkbook();
    from1904 = book.isSetWorkbookPr() && book.getWorkbookPr().getDate1904();
    texts = new ReadOnlySharedStringsTable(parts, false);
    // The reader's own table of styles would load the theme, and with it the schemas of drawings.
    List<PackagePart> styled = parts.getPartsByContentType(XSSFRelation.STYLES.getContentType());
    StylesTable styles = styled.isEmpty() ? new StylesTable() : new StylesTable(styled.get(0));
    IntStream ids = IntStream.range(0, styles.getNumCellStyles());
    formatOfStyle = ids.mapToObj(styles::getStyleAt).map(CellFormat::of).toArray(CellFormat[]::new);
  }

  /** The sheets of a workbook, which can be read as long as the zip is open. */
  static List<Sheet> of(ZipFile zip) throws Exception {
    if (zip.getEntry("xl/workbook.bin") != null) {
      throw new Sheet.Unsupported("is a binary workbook (.xlsb)");
    }
    XlsxSheets sheets = new XlsxSheets(OPCPackage.open(new ZipFileZipEntrySource(zip)));
    return sheets.book.getSheets().getSheetList().stream().map(sheets::sheet).toList();
  }

  private Sheet sheet(CTSheet sheet) {
    boolean visible = sheet.getState().equals(STSheetState.VISIBLE);
    return new Sheet(sheet.getName(), visible, () -> new SheetHandler().read(sheet.getId()));
  }

  /**
   * Fills the grid of one sheet. POI hands on values as they are stored, so their types, styles and
   * merges are noted here.
   */
  private final class SheetHandler extends XMLFilterImpl
      implements XSSFSheetXMLHandler.SheetContentsHandler {
    private final Grid grid = new Grid();
    private int row;
    private int column;
    private String type = "";
    private int style;

    Grid read(String id) throws Exception {
      setParent(XMLHelper.newXMLReader());
      setContentHandler(new XSSFSheetXMLHandler(null, texts, this, false));
      try (InputStream sheet = reader.getSheet(id)) {
        parse(new InputSource(sheet));
      }
      return grid;
    }

    @Override
    public void startElement(String uri, String name, String fullName, Attributes attributes)
        throws SAXException {
      if (name.equals("c")) {
        String address = attributes.getValue("r");
        column = address == null ? column + 1 : new CellAddress(address).getColumn();
        type = Objects.toString(attributes.getValue("t"), "n");
        style = Integer.parseInt("0" + Objects.toString(attributes.getValue("s"), ""));
      } else if (name.equals("mergeCell")) {
        grid.merge(CellRangeAddress.valueOf(attributes.getValue("ref")));
      }
      super.startElement(uri, name, fullName, attributes);
    }

    @Override
    public void startRow(int number) {
      row = number;
      column = -1;
    }

    @Override
    public void endRow(int number) {}

    @Override
    public void cell(@Nullable String address, @Nullable String value, XSSFComment comment) {
      if (value != null && !type.equals("e")) {
        // A date in ISO 8601 is text too, and is later understood as in any file.
        String words = type.equals("b") ? Boolean.toString(value.equals("TRUE")) : value;
        grid.set(row, column, type.equals("n") ? number(value) : Cell.of(words));
      }
    }

    private Cell number(String value) {
      CellFormat format = ArrayUtils.get(formatOfStyle, style, CellFormat.GENERAL);
      try {
        return Cell.of(Double.parseDouble(value), format, from1904);
      } catch (NumberFormatException e) {
        // Some writers put INF, a word or nothing there.
        return Cell.of(value);
      }
    }
  }
}
