package io.stpm.system;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** POI finds its schemas by name, and is trimmed, so only the shaded jar shows that it works. */
@Tag("slow")
class BundledWorkbooksTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({"spark3,xlsx", "spark3,xls", "spark4,xlsx"})
  void sparkSubmitReadsAWorkbook(String spark, String kind) throws Exception {
    try (Workbook book = WorkbookFactory.create(kind.equals("xlsx"));
        OutputStream out = Files.newOutputStream(scratch.resolve("in"))) {
      CellStyle dated = book.createCellStyle();
      dated.setDataFormat(book.createDataFormat().getFormat("dd/mm/yyyy"));
      Sheet sheet = book.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("date");
      sheet.getRow(0).createCell(1).setCellValue("rainfall");
      for (int i = 0; i < 60; i++) {
        Row row = sheet.createRow(i + 1);
        row.createCell(0).setCellValue(day(i));
        row.getCell(0).setCellStyle(dated);
        row.createCell(1).setCellValue(reading(i));
      }
      book.write(out);
    }
    try (Started inspect = Started.submit(scratch, spark, Started.LOCAL, "inspect", "in")) {
      assertThat(inspect.succeeded()).contains("2020-01-01 to 2020-02-29", "rainfall");
    }
  }
}
