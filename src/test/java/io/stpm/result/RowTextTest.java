package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.settings.Choices.Format;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowTextTest {
  private static final List<Column> SCHEMA =
      List.of(
          Column.text("name"),
          Column.number("size"),
          Column.truth("kept"),
          Column.list("items", Column.whole("at"), Column.text("note")));
  private static final Object[] ROW = {
    "Köln \"東京\" 😀", null, true, new Object[][] {{Integer.MIN_VALUE, "a\"b\n"}, {10, null}}
  };

  @Test
  void aListIsJsonInOneCellOfCsv() {
    RowText csv = new RowText(SCHEMA, Format.CSV);

    assertThat(csv.header()).isEqualTo("name,size,kept,items\n");
    assertThat(csv.line(ROW).replace('"', '\''))
        .isEqualTo(
            "'Köln ''東京'' 😀',,true,'[{''at'':-2147483648,''note'':''a\\''b\\n''},{''at'':10}]'\n");
  }

  @Test
  void jsonLeavesOutWhatIsNull() {
    RowText json = new RowText(SCHEMA, Format.JSON);

    assertThat(json.header()).isEmpty();
    assertThat(json.line(ROW).replace('"', '\''))
        .isEqualTo(
            "{'name':'Köln \\'東京\\' 😀','kept':true,'items':[{'at':-2147483648,'note':'a\\'b\\n"
                + "'},{'at':10}]}\n");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "=1+1, true",
        "+1, true",
        "@a, true",
        "'a, true",
        "-1-1, true",
        "-, true",
        "-1.5, false",
        "a=b, false",
        "\"\", false"
      })
  void textThatASpreadsheetWouldRunIsGuarded(String text, boolean guarded) {
    RowText csv = new RowText(List.of(Column.text("name")), Format.CSV);

    assertThat(csv.line(text)).isEqualTo((guarded ? "\"'" : "\"") + text + "\"\n");
  }
}
