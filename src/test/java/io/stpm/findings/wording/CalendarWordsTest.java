package io.stpm.findings.wording;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "365.25|12|10|4|November to February",
        "365.25|12|0|2|January and February",
        "365.25|4|0|1|January to March",
        "365.25|365|165|78|mid-June to August",
        "365.25|365|357|10|24 December to 2 January",
        "365.25|365|59|1|1 March",
        "365.25|365|10|21|mid to late January",
        "365.25|365|325|40|late November to December",
        "30.4375|31|30|3|the 31st to 2nd",
        "0.041666666666666664|12|1|2|5 to 15 minutes past",
        "7|7|4|4|Friday to Monday",
        "1|24|22|5|22:00 to 03:00",
        "1|48|37|11|18:30 to 24:00"
      })
  void aStretchIsNamed(double days, int bins, int first, int length, String words) {
    UsualTime time =
        new Stretches(
            new PhaseBins(Cycle.ofDays(days), bins),
            List.of(new Stretches.Stretch(first, length)),
            Condition.ALWAYS);

    assertThat(CalendarWords.of(time, 0)).isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({"14,2 weeks", "17,17 days", "60.875,2 months", "0.125,3 hours", "1,1 day"})
  void aLengthIsToldInTheLargestUnitThatComesClose(double days, String words) {
    assertThat(CalendarWords.lasting(days, true)).isEqualTo(words);
  }

  /** Days count as 0 to 6 for a weekday, 7 for all and 8 for business days. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "12|11|25|7|-1|1|24 to 26 December (Christmas)",
        "12|0|1|7|-1|0|31 December and 1 January (New Year)",
        "12|1|29|7|0|0|29 February",
        "12|1|29|7|-1|1|28 February to 1 March",
        "12|4|-1|0|-2|0|the last Monday of May and the 2 days before (Memorial Day or the spring"
            + " bank holiday)",
        "12|10|4|3|1|1|the day after the fourth Thursday of November",
        "1|0|1|7|-2|2|the last 2 days and the first 3 days",
        "1|0|14|7|0|1|the 14th and 15th",
        "1|0|1|8|0|2|the first 3 business days",
        "1|0|-3|7|0|0|the 3rd day from the end",
        "3|2|3|4|0|0|the third Friday of its last month",
        "3|1|15|7|0|0|the 15th of its second month",
        "3|0|1|7|-3|-1|the last 3 days"
      })
  void aRuleIsNamed(int every, int month, int nth, int counted, int first, int last, String words) {
    assertThat(
            CalendarWords.of(
                new DayRule(new Anchor.InMonth(every, month, nth, counted), first, last), 0))
        .isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({
    "251.7,61.2,'about 250 kWh, against 60'",
    "431.26,427.14,'about 431.3 kWh, against 427.1'",
    "12345,0,'about 12,000 kWh, against 0'"
  })
  void sizesKeepTwoDigitsOfTheirDifference(double inside, double outside, String words) {
    assertThat(Sizes.against(inside, outside, "kWh")).isEqualTo(words);
  }

  @ParameterizedTest
  @CsvSource({
    "0.6,0.052,'60% of the time, against 5%'",
    "0.0043,0,'0.43% of the time, against 0%'"
  })
  void sharesShowTheirDifference(double inside, double outside, String words) {
    assertThat(Sizes.sharesAgainst(inside, outside)).isEqualTo(words);
  }

  @Test
  void aWindowThatHasBegunIsSplitOverTheCycleAfterTheData() {
    UsualTime winter =
        new Stretches(
            new PhaseBins(Cycle.YEAR, 12), List.of(new Stretches.Stretch(11, 3)), Condition.ALWAYS);
    double end = (double) LocalDate.of(2024, 1, 10).toEpochDay();

    assertThat(
            winter.windowsFrom(end).stream()
                .flatMap(one -> Stream.of(one.start(), one.end()))
                .map(day -> CalendarWords.moment(day, Cycle.YEAR)))
        .containsExactly("2024-01-10", "2024-03-01", "2024-12-01", "2025-01-10");
    assertThat(CalendarWords.moment(winter.nextStart(end), Cycle.YEAR)).isEqualTo("2024-12-01");
  }
}
