package io.stpm.input.source;

import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.hadoop.fs.FileStatus;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cells of .xlsx, .xls and .ods files. */
class WorkbooksTest {
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String SCHEMAS = "http://schemas.openxmlformats.org";
  private static final String MAIN = "xmlns='" + SCHEMAS + "/spreadsheetml/2006/main'";
  private static final String XLS = "merged-1904.xls";

  private static final Map<String, String> ODS =
      Map.of(
          "mimetype",
          "application/vnd.oasis.opendocument.spreadsheet",
          "content.xml",
          """
          <office:document-content xmlns:office="o" xmlns:table="t" xmlns:text="x" xmlns:style="s">
          <office:automatic-styles><style:style style:name="hid" style:family="table"><style:table-properties table:display="false"/></style:style>
          </office:automatic-styles><office:body><office:spreadsheet>
          <table:table table:name="Old" table:style-name="hid"><table:table-row>
            <table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="99"/>
          </table:table-row></table:table>
          <table:table table:name="New">
          <table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>
          <table:table-row>
            <table:table-cell><office:annotation><text:p>Why?</text:p></office:annotation>
              <text:p>San<text:s/><text:span>José</text:span></text:p></table:table-cell>
            <table:table-cell office:value-type="date" office:date-value="2020-01-02"><text:p>2/1</text:p></table:table-cell>
            <table:table-cell office:value-type="time" office:time-value="PT13H30M00S"/>
            <table:table-cell office:value-type="percentage" office:value="0.25" table:number-columns-repeated="2"/>
            <table:table-cell table:number-columns-repeated="16000"/></table:table-row>
          <table:table-row table:number-rows-repeated="2"><table:covered-table-cell/>
            <table:table-cell office:value-type="date" office:date-value="2020-01-03T04:05:06"/>
            <table:table-cell office:value-type="string"><text:p>#N/A</text:p></table:table-cell>
            <table:table-cell office:value-type="boolean" office:boolean-value="true"/></table:table-row>
          <table:table-row table:number-rows-repeated="1048570"><table:table-cell/></table:table-row>
          </table:table></office:spreadsheet></office:body></office:document-content>
          """);

  @TempDir Path scratch;

  /** Style 1 has this format, which is a code or a built-in number, and style 2 is a date. */
  private static Map<String, String> parts(boolean from1904, String format, String sheet) {
    boolean builtIn = format.matches("[1-9]\\d");
    return Map.of(
        "[Content_Types].xml",
        """
        <Types xmlns="%1$s/package/2006/content-types">
        <Default Extension="rels" ContentType="%2$s-package.relationships+xml"/>
        <Default Extension="xml" ContentType="application/xml"/>
        <Override PartName="/xl/styles.xml" ContentType="%2$s-%3$s.styles+xml"/>
        <Override PartName="/xl/sharedStrings.xml" ContentType="%2$s-%3$s.sharedStrings+xml"/>
        </Types>\
        """
            .formatted(SCHEMAS, "application/vnd.openxmlformats", "officedocument.spreadsheetml"),
        "_rels/.rels",
        link("officeDocument", "xl/workbook.xml"),
        "xl/workbook.xml",
        """
        <workbook %s xmlns:r="%s/officeDocument/2006/relationships"><workbookPr date1904="%s"/>
        <sheets><sheet name="S" r:id="a"/></sheets></workbook>\
        """
            .formatted(MAIN, SCHEMAS, from1904),
        "xl/_rels/workbook.xml.rels",
        link("worksheet", "/" + SHEET),
        "xl/styles.xml",
        """
        <styleSheet %s><numFmts><numFmt numFmtId="164" formatCode='%s'/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
        <cellXfs><xf/><xf numFmtId="%s"/><xf numFmtId="14"/></cellXfs></styleSheet>\
        """
            .formatted(MAIN, format, builtIn ? format : "164"),
        "xl/sharedStrings.xml",
        texts("<r><t>東</t></r><r><t>京_x000A_\"A\"</t></r><rPh><t>とう</t></rPh>"),
        SHEET,
        "<worksheet " + MAIN + ">" + sheet + "</worksheet>");
  }

  private static String link(String type, String target) {
    return """
    <Relationships xmlns="%1$s/package/2006/relationships">
    <Relationship Id="a" Type="%1$s/officeDocument/2006/relationships/%2$s" Target="%3$s"/>
    </Relationships>\
    """
        .formatted(SCHEMAS, type, target);
  }

  private static String texts(String only) {
    return "<sst " + MAIN + "><si>" + only + "</si></sst>";
  }

  private static String rows(int count, IntFunction<String> cells) {
    return "<sheetData>" + lines(count, i -> "<row>" + cells.apply(i) + "</row>") + "</sheetData>";
  }

  private static String number(int style, double value) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private Path xlsx(String format, String sheet) {
    return Run.write(scratch, "in.xlsx", Packed.zip(parts(false, format, sheet)));
  }

  /** The lines of the chosen sheet, without their quotes. */
  private static List<String> csv(Path file) throws IOException {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {});
        Opener opener = new Opener(workspace.storage())) {
      org.apache.hadoop.fs.Path path = workspace.storage().qualify(file.toString());
      FileStatus status = workspace.storage().fileSystem(path).getFileStatus(path);
      Reading reading =
          new Reading(workspace, Settings.NONE, new Notes(), List.of(), Set.of(), OldRows.NONE);
      Content sheet = Content.whole(status).unpacked(reading).get(0);
      try (InputStream in = opener.open(sheet)) {
        return new String(in.readAllBytes(), UTF_8).replace("\"", "").lines().toList();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | 14                        | n | 43831              | 2020-01-01
          true  | 14                        | n | 42369              | 2020-01-01
          true  | 22                        | n | 42369              | 2020-01-01T00:00
          false | yyyy                      | n | 1                  | 1900-01-01
          false | mmm\\-yy                  | n | 61                 | 1900-03-01
          false | [$-409]d/m/yy h:mm AM/PM  | n | 43831.49999999     | 2020-01-01T12:00
          false | yyyy-mm-dd hh:mm:ss.000   | n | 45356.41666782407  | 2024-03-05T10:00:00.100
          false | 47                        | n | 45356.41666782407  | 2024-03-05T10:00:00.100
          true  | hh\\.mm                   | n | 0.0625             | 01:30
          false | h"h"mm                    | n | 0.0625             | 01:30
          false | 20                        | n | 1                  | 24:00
          false | [h]:mm                    | n | 1.5                | 1.5
          false | 0.0 "days";[Red]-0.0      | n | 2.5                | 2.5
          false | 0.0 days                  | n | 2.5                | 2.5
          false | General                   | n | 0.30000000000000004| 0.3
          false | 14                        | n | 20200101           | 20200101
          true  | 14                        | d | 2020-01-01T00:00:00 | 2020-01-01T00:00:00
          true  | 31                        | n | 42369              | 2020-01-01
          false | 14                        | n | -365               | 1898-12-30
          false | 21                        | d | 13:30:00           | 13:30:00
          false | General                   | s | 0                  | 東京 A
          false | 14                        | str | soon             | soon
          false | General                   | b | 1                  | true
          """)
  void aCellOrAFormulaIsWhatItsTypeAndFormatSay(
      boolean from1904, String format, String type, String value, String expected)
      throws IOException {
    String sheet =
        rows(
            2,
            i -> "<c s='1' t='%s'>%s<v>%s</v></c>".formatted(type, "<f>A1</f>".repeat(i), value));
    assertThat(csv(Run.write(scratch, "in", Packed.zip(parts(from1904, format, sheet)))))
        .containsExactly(expected, expected);
  }

  @Test
  void elapsedHoursAreTheTimeOfDayWhereTheyRunWithinADateAndElseADuration() {
    String header = text("date") + text("time") + text("x") + text("wait");
    IntFunction<String> row =
        i ->
            number(2, 43_831 + Math.floorDiv(i, 24))
                + number(1, i % 24 / 24.0)
                + number(0, reading(i))
                + number(1, reading(i) / 100);
    Read.of(xlsx("46", rows(73, i -> i == 0 ? header : row.apply(i - 1))))
        .hasStep("1h")
        .has("x", "2020-01-01T01:00=7.5", "2020-01-02T01:00=14.5")
        .has("wait", "2020-01-01T01:00=0.075");
  }

  @Test
  void hiddenMillisecondsAreKeptOnlyWhereTheyTellRowsApart() throws IOException {
    IntFunction<String> row =
        i -> number(1, 43_831 + i * 0.25 / 86_400) + number(1, 43_831 + i * 59.995 / 86_400);
    assertThat(csv(xlsx("22", rows(2, row))))
        .containsExactly(
            "2020-01-01T00:00,2020-01-01T00:00", "2020-01-01T00:00:00.250,2020-01-01T00:01");
  }

  @Test
  void aMergedKeyCountsInEachRowAndAMergedTitleOnce() throws IOException {
    List<String> cells =
        List.of(
            text("Title") + "<c/><c/>" + text("a"),
            "<c r='D2'><v>0</v></c>",
            text("Ayr") + number(0, 1),
            "<c r='B4'><v>2</v></c>",
            "<c r='B5'><v>3</v></c>");
    String merges = "<mergeCells><mergeCell ref='A3:A4'/><mergeCell ref='A1:C2'/></mergeCells>";
    assertThat(csv(xlsx("General", rows(5, cells::get) + merges)))
        .containsExactly("Title,,,a", ",,,0", "Ayr,1,,", "Ayr,2,,", ",3,,");
  }

  @Test
  void aNameMergedOverTheLineOfUnitsStaysAName() {
    List<String> header = List.of(text("date") + text("x"), "<c/>" + text("kWh"));
    String sheet =
        rows(32, i -> i < 2 ? header.get(i) : number(2, 43_829 + i) + number(0, reading(i - 2)));
    Read read =
        Read.of(xlsx("General", sheet + "<mergeCells><mergeCell ref='A1:A2'/></mergeCells>"));
    assertThat(read.has("x", "2020-01-02=7.5").units()).containsEntry("x", "kWh");
  }

  @Test
  void anXlsFileIsRead() throws IOException {
    assertThat(csv(Packed.fixture(XLS)))
        .startsWith(
            "Readings,,,",
            "",
            "site,date,x,Größe",
            "Ayr,2020-01-01,0.5,-3",
            "Ayr,2020-01-02,7.5,0.07",
            "Ayr,2020-01-03,14.5,0.333333333333333")
        .endsWith("東京,2020-01-30,49.5,3.33333333333333");
    Read.of(Packed.fixture(XLS)).has("東京/x", "2020-01-02=37.5").says("no tables (--sheet): About");
  }

  @Test
  void anOdsFileIsRead() throws IOException {
    assertThat(csv(Run.write(scratch, "in.ods", Packed.zip(ODS))))
        .containsExactly(
            "",
            "",
            "San José,2020-01-02,13:30,0.25,0.25",
            ",2020-01-03T04:05:06,#N/A,true,",
            ",2020-01-03T04:05:06,#N/A,true,");
  }

  @Test
  void anEqualsSignInASheetsNameNamesNoInput() throws IOException {
    Map<String, String> ods = new HashMap<>(ODS);
    ods.compute("content.xml", (name, xml) -> xml.replace("Old", "a=b"));
    Path file = Run.write(scratch, "in.ods", Packed.zip(ods));

    Run.of("inspect", file, "--sheet=a=b").refused("in.ods (a=b)");
    Run.of("inspect", file, "--sheet=a=c").refused("no sheet 'a=c'");
  }

  private void refused(byte[] file, String... parts) {
    Run.of("inspect", Run.write(scratch, "in.xls", file)).refused(parts);
  }

  @Test
  void whatIsNotReadIsCalledByItsName() throws IOException {
    refused(Packed.zip(Map.of("xl/workbook.bin", "x")), "(.xlsb)", "plain .xlsx");
    refused("<html><table><tr><td>1".getBytes(UTF_8), "a web page or XML", "save it as CSV");
    refused(Packed.as("gz", Packed.bytesOf(XLS)), "Unpack it");
    for (String cell :
        List.of(
            "1\" table:number-rows-spanned=\"2\">",
            "1e-05\">",
            "1E+20\">",
            "0\"><text:p>#DIV/0!</text:p>")) {
      Map<String, String> ods = new HashMap<>(ODS);
      ods.compute(
          "content.xml",
          (name, xml) ->
              xml.replace(
                  "13H30M00S\"/>",
                  "1H\"/><table:table-cell office:value-type=\"float\" office:value=\""
                      + cell
                      + "</table:table-cell>"));
      refused(Packed.zip(ods), "exponents or errors", "plain .xlsx");
    }
  }

  @Test
  void anOdsFileWhoseRepeatsWouldTakeHoursIsRefused() throws IOException {
    Map<String, String> ods = new HashMap<>(ODS);
    ods.compute("content.xml", (name, xml) -> xml.replace("2\"><table:cov", "900000\"><table:cov"));

    refused(Packed.zip(ods), "more cells than are read from .ods", "plain .xlsx");
  }

  @Test
  @Tag("slow")
  void whatWouldNotFitInMemoryIsRefused() {
    String far = rows(1000, i -> "<c r='XFD" + (i + 1) + "'><v>1</v></c>");
    refused(Packed.zip(parts(false, "General", far)), "more than 16 million cells");
    String alike = rows(9, i -> "<c t='s'><v>0</v></c>".repeat(999));
    Map<String, Object> parts = new HashMap<>(parts(false, "General", alike));
    parts.put("xl/sharedStrings.xml", texts("<t>" + "a".repeat(30_000) + "</t>"));
    refused(Packed.zip(parts), "unpacks to more than the limit");
    parts.put("xl/sharedStrings.xml", new byte[129 << 20]);
    refused(Packed.zip(parts), "128 MB of text");
  }

  /**
   * The parts are damaged before they are zipped, or a checksum would hide them from the reader.
   */
  @Test
  @Tag("slow")
  void damagedWorkbooksAreReadOrRefusedButNeverCrash() throws IOException {
    String cells = "<c r='A1' t='s'><v>0</v></c><c t='d'><v>2020-01-01</v></c>" + number(1, 0.5);
    Map<String, String> xlsx =
        parts(true, "[h]:mm", rows(3, i -> cells) + "<mergeCell ref='A1:A3'/>");
    byte[] xls = Packed.bytesOf(XLS);
    Random random = new Random(1);
    for (int trial = 0; trial < 900; trial++) {
      Map<String, Object> parts = new HashMap<>(trial % 3 == 0 ? xlsx : ODS);
      String part = parts.keySet().stream().sorted().toList().get(random.nextInt(parts.size()));
      parts.put(part, Packed.damaged(parts.get(part).toString().getBytes(UTF_8), random));
      try {
        csv(
            Run.write(
                scratch, "in", trial % 3 == 2 ? Packed.damaged(xls, random) : Packed.zip(parts)));
      } catch (Refusal refusal) {
        assertThat(refusal.getMessage()).as("trial %d", trial).doesNotContain("Exception", "null");
      }
    }
  }
}
