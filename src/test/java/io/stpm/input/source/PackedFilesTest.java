package io.stpm.input.source;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives, workbooks and code pages. */
class PackedFilesTest {
  private static final String TEXT = "date,x\n" + lines(60, i -> day(i) + "," + reading(i));

  @TempDir Path scratch;

  private static byte[] packed(String kind, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        kind.equals("zip") ? zipEntry(packed, "data.csv") : Packed.packing(kind, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static OutputStream zipEntry(OutputStream out, String name) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.putNextEntry(new ZipEntry("README.txt"));
    zip.write("Read the data with care.".getBytes(UTF_8));
    zip.putNextEntry(new ZipEntry(name));
    return zip;
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("About").value(0, 0, "Readings of two sites");
      for (int site = 0; site < 2; site++) {
        Worksheet sheet = workbook.newWorksheet("Site " + site);
        sheet.value(0, 0, "Readings, \"raw\"");
        sheet.value(2, 0, "when");
        sheet.value(2, 1, "x");
        for (int i = 0; i < 60; i++) {
          sheet.value(3 + i, 0, day(0).atStartOfDay().plusMinutes(10L * i));
          sheet.style(3 + i, 0).format("d/m/yy h:mm").set();
          sheet.value(3 + i, 1, 100 * site + reading(i));
        }
      }
      Worksheet contents = workbook.newWorksheet("Contents");
      Worksheet old = workbook.newWorksheet("Old");
      old.setVisibilityState(VisibilityState.HIDDEN);
      for (int i = 0; i < 20; i++) {
        contents.value(i, 0, i + 1);
        contents.value(i, 1, "A table of readings");
        old.value(i, 0, reading(i));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "gz", "bzip2", "xz", "zstd"})
  void packedTextIsReadAndRefusedIfCutShort(String kind) throws IOException {
    byte[] packed = packed(kind, TEXT.getBytes(UTF_8));
    Read.of(Run.write(scratch, "whole", packed))
        .hasSeries("x")
        .has("x", "2020-01-02=7.5", "2020-02-29=22.5");
    Run.of("inspect", Run.write(scratch, "cut", Arrays.copyOf(packed, packed.length - 30)))
        .refused("cut short");
  }

  @Test
  void aWorkbookIsReadFromEverySheetThatHoldsATableOrTheOneNamed() throws IOException {
    Path file = Run.write(scratch, "in.xlsx", workbook());
    Read.of(file)
        .hasStep("10min")
        .hasSeries("Site 0/x", "Site 1/x")
        .has("Site 1/x", "2020-01-01T00:10=107.5")
        .says("(--sheet): About, Contents, Old.");
    Read.of(file, "sheet=site 1").has("x", "2020-01-01T00:10=107.5");
    Read.of(file, "sheet=3").has("x", "2020-01-01T00:10=107.5");
    Run.of("inspect", file, "--sheet=Site 2").refused("no sheet 'Site 2'", "Site 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.csv", "xl/workbook.xml", "zstd", "gz"})
  @Tag("slow")
  void whatUnpacksPastTheLimitIsRefused(String entry) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] megabyte = ("1" + " ".repeat((1 << 16) - 2) + "\n").repeat(16).getBytes(UTF_8);
    try (OutputStream out =
        !entry.contains(".") ? Packed.packing(entry, packed) : zipEntry(packed, entry)) {
      for (int i = 0; i < 260; i++) {
        out.write(megabyte);
      }
    }
    Run.of("inspect", Run.write(scratch, "large", packed.toByteArray()))
        .refused("more than the limit of 128 MB plus 200 times its size");
  }

  @Test
  @Tag("slow")
  void damagedArchivesAreReadOrRefusedButNeverCrash() throws IOException {
    List<byte[]> sound = new ArrayList<>(List.of(workbook(), workbook()));
    for (String kind : List.of("zip", "bzip2", "xz", "zstd")) {
      sound.add(packed(kind, TEXT.getBytes(UTF_8)));
    }
    Random random = new Random(1);
    for (int trial = 0; trial < 240; trial++) {
      byte[] bytes = sound.get(trial % sound.size()).clone();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      Run run = Run.of("inspect", Run.write(scratch, "in", bytes));
      assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS,年月日,平均気温,降水量の合計",
    "EUC-JP,年月日,平均気温,降水量の合計",
    "GBK,日期,平均温度,用电量",
    "GBK,时间,销售额,客户数量",
    "x-windows-949,일시,평균기온(℃),강수량",
    "x-windows-949,날짜,매출액,방문자 수",
    "windows-1251,Дата,Температура,Осадки",
    "KOI8-R,Дата,Температура,Осадки",
    "IBM866,Дата,Выручка,Число заказов",
    "windows-1252,date,Météo,Temperature (°C)",
    "windows-1253,Ημερομηνία,Θερμοκρασία,Βροχή",
    "UTF-8,Data,Sprzedaż,Łódź",
    "windows-1252,Datum,Größe,Menge",
    "windows-1252,Data,Precipitação,Pressão"
  })
  void codePagesAreDetected(String encoding, String time, String first, String second) {
    String text =
        String.join(",", time, first, second)
            + "\n"
            + lines(60, i -> day(i) + "," + reading(i) + "," + reading(2 * i));
    Read.of(Run.write(scratch, "in.csv", text.getBytes(Charset.forName(encoding))))
        .hasSeries(first, second);
  }

  @ParameterizedTest
  @CsvSource({"windows-1250,Sprzedaż", "windows-1254,Yağış", "UTF-16LE,Größe"})
  void anEncodingCanBeNamed(String encoding, String name) {
    byte[] bytes = TEXT.replace("x", name).getBytes(Charset.forName(encoding));
    Read.of(Run.write(scratch, "in.csv", bytes), "encoding=" + encoding).hasSeries(name);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,3", "UTF-8,8990", "windows-31j,8990"})
  void aByteThatIsNotValidInTheEncodingIsRefusedWithItsLine(String encoding, int row) {
    String text = "date,x,state\n" + lines(9000, i -> day(i) + ",1," + (i == row ? "é" : "on"));
    Path file = Run.write(scratch, "in.csv", text.getBytes(StandardCharsets.ISO_8859_1));
    Run.of("inspect", file, "--encoding=" + encoding)
        .refused("line " + (row + 2) + ", is not valid " + encoding, "--encoding");
  }
}
