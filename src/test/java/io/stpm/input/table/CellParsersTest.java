package io.stpm.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Micros;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellParsersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,234.5|1234.5|NaN",
        "1.234,5|NaN|1234.5",
        "1,234|1234|1.234",
        "0,123|NaN|0.123",
        "1 234,5|NaN|1234.5",
        "1'234.5|1234.5|NaN",
        "12,34,567|1234567|NaN",
        "-.5|-0.5|NaN",
        "\u22123e-2|-0.03|-0.03",
        "45 %|45|45",
        "-$5|-5|-5",
        "(0.5)|-0.5|NaN",
        "12-|-12|-12",
        "-inf|-Infinity|-Infinity",
        "1.2.3|NaN|NaN",
        "1d|NaN|NaN",
        "0x1F|NaN|NaN",
        "-|NaN|NaN",
        "1e|NaN|NaN"
      })
  void numbersAreReadUnderEitherMark(String text, double withPoint, double withComma) {
    assertThat(
            List.of(Numbers.parse(text, DecimalMark.POINT), Numbers.parse(text, DecimalMark.COMMA)))
        .containsExactly(withPoint, withComma);
  }

  @Test
  void numbersAreReadToTheLastBit() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50_000; trial++) {
      double number = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 14));
      String text =
          trial % 2 == 0
              ? Double.toString(number)
              : String.format(Locale.US, "%,." + random.nextInt(9) + "f", number);
      double expected = Double.parseDouble(text.replace(",", "")) + 0.0;
      assertThat(Numbers.parse(text, DecimalMark.POINT)).as(text).isEqualTo(expected);
      assertThat(
              Numbers.parse(
                  text.replace(',', '_').replace('.', ',').replace('_', '.'), DecimalMark.COMMA))
          .as(text)
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
        "yyyy/M/d H:mm:ss xx",
        "dd.MM.yyyy HH.mm.ss",
        "d/M/yy h:mm:ss a",
        "EEE, d MMM yyyy HH:mm:ss 'GMT'xx",
        "MMMM d, yyyy hh:mm:ssa",
        "yyyyMMdd'T'HHmmssX",
        "yyyyMMddHHmmss",
        "ddMMMyyyy:HH:mm:ss",
        "yyyy-MM-dd HH:mm:ssXXX'[Some/Zone]'"
      })
  void timesAreReadAsJavaWritesThem(String pattern) {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 2000; trial++) {
      OffsetDateTime time =
          Instant.ofEpochSecond(random.nextLong(3_000_000_000L))
              .atOffset(ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-20, 21)));
      String text = DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);

      WrittenTime read = WrittenTime.parse(text);

      assertThat(read).as(text).isNotNull();
      assertThat(Micros.wallClock(read.wallClock(DateOrder.DAY_FIRST)))
          .as(text)
          .isEqualTo(time.toLocalDateTime());
      assertThat(read.offset())
          .as(text)
          .isEqualTo(
              pattern.matches(".*[xX].*")
                  ? time.getOffset().getTotalSeconds()
                  : WrittenTime.NO_OFFSET);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2012-W05,2012-01-30T00:00",
    "2012Q3,2012-07-01T00:00",
    "Jan-12,2012-01-01T00:00",
    "3/2012,2012-03-01T00:00",
    "1st March 2012 12 AM,2012-03-01T00:00",
    "2012-02-29 24:00,2012-03-01T00:00"
  })
  void periodsStartOnTheirFirstDay(String text, LocalDateTime expected) {
    assertThat(Micros.wallClock(WrittenTime.parse(text).wallClock(DateOrder.DAY_FIRST)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N/A|MISSING",
        "--|PLACEHOLDER",
        "-12|WHOLE",
        "1e3|WHOLE",
        "12.0|POINT",
        "0.125|POINT",
        "2,5|COMMA",
        "1.234|EITHER_POINT",
        "1,234|EITHER_COMMA",
        "20120105|WHOLE",
        "5.1.2012|DATE",
        "2012-W05|DATE",
        "2012-01-05 10:00|DATE_AND_TIME",
        "10:00 pm|TIME_OF_DAY",
        "2012-02-30|TEXT",
        "25:00|TEXT",
        "May|TEXT"
      })
  void aCellIsOfItsKind(String text, Profile.Kind kind) {
    ProfileBuilder builder = new ProfileBuilder(Missing.USUAL, Profile.FEW_TEXTS);
    builder.add(text, 3);
    assertThat(builder.build().kinds()).isEqualTo(Map.of(kind, 3L));
  }

  @Test
  void digitsBecomeTheDoubleThatJavaParses() {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 200_000; trial++) {
      // Odd numbers just above 2^53 lie exactly halfway between two doubles.
      long digits =
          trial % 4 == 0
              ? ((1L << 53) + random.nextInt(99)) * (1 + 9 * (trial % 8 / 4))
              : random.nextLong() >> random.nextInt(20);
      int scale = trial % 4 == 0 ? trial % 8 / 4 : random.nextInt(-3, 26);
      assertThat(Decimals.of(digits, scale)).isEqualTo(Double.parseDouble(digits + "e" + -scale));
    }
  }

  @Test
  void aFloatBecomesTheDecimalThatWasWritten() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 50_000; trial++) {
      String written = random.nextInt(-999_999, 999_999) + "e" + random.nextInt(-8, 2);
      assertThat(Decimals.of(Float.parseFloat(written)))
          .as(written)
          .isEqualTo(Double.parseDouble(written));
    }
  }
}
