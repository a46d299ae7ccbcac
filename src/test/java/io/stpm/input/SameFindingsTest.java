package io.stpm.input;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Hashes;
import io.stpm.testing.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One set of monthly readings gives the same findings in every layout. */
class SameFindingsTest {
  private static final List<String> NAMES = List.of("ice", "soup");
  private static final int MONTHS = 96;

  @TempDir Path scratch;

  private static LocalDate month(int index) {
    return LocalDate.of(2010, 1, 1).plusMonths(index);
  }

  private static int value(int series, int month) {
    boolean high = series == 0 ? month % 12 >= 5 && month % 12 <= 7 : month % 12 == 11;
    return (high ? 90 : 20) + Math.floorMod(Hashes.mix(series, month), 9);
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Sales");
      sheet.value(0, 0, "item");
      for (int i = 0; i < MONTHS; i++) {
        sheet.value(0, 1 + i, month(i));
        sheet.style(0, 1 + i).format("mmm-yy").set();
        for (int series = 0; series < 2; series++) {
          sheet.value(1 + series, 0, NAMES.get(series));
          sheet.value(1 + series, 1 + i, value(series, i));
        }
      }
    }
    return bytes.toByteArray();
  }

  static Stream<Arguments> layouts() throws IOException {
    Map<String, String> texts =
        Map.of(
            "wide",
                "date,ice,soup\n"
                    + lines(MONTHS, i -> month(i) + "," + value(0, i) + "," + value(1, i)),
            "long",
                "date,item,sold\n"
                    + lines(
                        2 * MONTHS,
                        i -> month(i / 2) + "," + NAMES.get(i % 2) + "," + value(i % 2, i / 2)),
            "dates across",
                "item"
                    + cells(",", MONTHS, SameFindingsTest::month)
                    + "\n"
                    + lines(
                        2, series -> NAMES.get(series) + cells(",", MONTHS, i -> value(series, i))),
            "months across",
                "item,year"
                    + cells(",", 12, i -> Month.of(i + 1))
                    + "\n"
                    + lines(
                        16,
                        row ->
                            NAMES.get(row / 8)
                                + ","
                                + (2010 + row % 8)
                                + cells(",", 12, i -> value(row / 8, row % 8 * 12 + i))));
    return Stream.concat(
        texts.entrySet().stream()
            .map(text -> Arguments.of(text.getKey(), text.getValue().getBytes(UTF_8))),
        Stream.of(Arguments.of("workbook", workbook())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layouts")
  void eachLayoutGivesThemAndRepeatsFromItsRecord(String name, byte[] bytes) {
    Run run = Run.mine(scratch, Run.write(scratch, "in", bytes));
    Run again = Run.mine(scratch, "--config", run.folder());

    assertThat(run.claims())
        .containsExactlyInAnyOrder(
            "ice is high every year, June to August", "soup is high every year, December");
    assertThat(again.claims()).isEqualTo(run.claims());
    assertThat(again.patterns()).isEqualTo(run.patterns()).isNotEmpty();
  }
}
