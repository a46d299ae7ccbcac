package io.stpm.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTextTest {
  @ParameterizedTest
  @CsvSource({
    "5 March 2024, TIME", "2024-W10, TIME", "202403, TIME", "20240305, TIME", "2024, YEAR",
        "14:30, CLOCK",
    "FY 2024/25, LOOKALIKE", "31/02/2024, LOOKALIKE", "1430, NONE", "202413, NONE", "12.5, NONE",
        "rain, NONE"
  })
  void aTextIsOfOneKind(String text, TimeText kind) {
    assertThat(TimeText.of(text)).isEqualTo(kind);
  }
}
