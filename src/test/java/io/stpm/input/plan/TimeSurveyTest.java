package io.stpm.input.plan;

import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.Notes;
import io.stpm.core.settings.Settings;
import io.stpm.testing.Tables;
import java.io.IOException;
import java.time.ZoneId;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** What the times of a table in two parts say of its zone and its extent, with no Spark. */
class TimeSurveyTest {
  private static String notesOn(IntFunction<Object> time) throws IOException {
    Notes notes = new Notes();
    String later = "at,x\n" + lines(200, i -> time.apply(200 + i) + "," + reading(i));
    String earlier = lines(200, i -> time.apply(i) + "," + reading(i));
    Inference.plan(Tables.of(Settings.NONE, notes, later, earlier), Settings.NONE, notes, false);
    return notes.assumptions().toString();
  }

  @Test
  void offsetsFollowAZoneOrElseTheEarliestStamp() throws IOException {
    assertThat(notesOn(i -> day(i).atStartOfDay(ZoneId.of("Europe/Paris")).toOffsetDateTime()))
        .contains("follow the clock of Europe/Berlin");
    assertThat(notesOn(i -> day(i) + (i % 3 == 0 ? "T12:00+04:00" : "T12:00+01:00")))
        .contains("follow no one zone", "+04:00");
    assertThat(notesOn(i -> day(i) + "T12:00+04:00")).doesNotContain("offsets");
  }

  @Test
  void aTimeFarFromAllOthersIsNamedByItsLine() {
    assertThatThrownBy(() -> notesOn(i -> i == 5 ? "2090-01-01" : day(i)))
        .hasMessageContaining("line 207: the time 2090-01-01 is far from all others")
        .hasMessageContaining("the nearest being " + day(399));
  }
}
