package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.findings.Consistency.Status;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.Stretches.Stretch;
import io.stpm.model.fit.UsualValues;
import io.stpm.model.series.Subject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharedRowsTest {
  private static final Stretches WEEKEND = days(5, 2);

  /** Some days of the week, with Monday as 0. */
  private static Stretches days(int first, int length) {
    return new Stretches(
        new PhaseBins(Cycle.WEEK, 7), List.of(new Stretch(first, length)), Condition.ALWAYS);
  }

  private static TestedSeason high(String key, String field, Stretches time) {
    EffectSize size = new EffectSize(new UsualValues(2, 1, true, 1, 1), 0.5, 0, false, 1, 0, 20, 1);
    Consistency steady = new Consistency(10, 10, Double.NaN, 0, Status.ON_TIME, 1);
    Subject subject = new Subject(SeriesIds.name(key, field), field, "", "");
    return new TestedSeason(
        subject, false, new SeasonalEffect(true, time, null, size, steady, 0), 0);
  }

  private static List<List<TestedSeason>> rows(List<TestedSeason> seasons) {
    return SharedRows.of(seasons, RedundantSeries.of(List.of()));
  }

  @Test
  void aRowsTimeMustLieInItsMembersAndCoverMostOfIt() {
    assertThat(SharedRows.tells(WEEKEND, days(4, 3))).isTrue();
    assertThat(SharedRows.tells(days(6, 1), WEEKEND)).isFalse();
    assertThat(SharedRows.tells(WEEKEND, days(6, 1))).isFalse();
    assertThat(SharedRows.tells(WEEKEND, days(0, 2))).isFalse();
  }

  @Test
  void keysThatAgreeShareARowThatATypicalOneLeads() {
    TestedSeason wider = high("a", "sales", days(4, 3));
    TestedSeason odd = high("b", "sales", days(1, 1));
    TestedSeason usual = high("c", "sales", WEEKEND);
    TestedSeason same = high("d", "sales", WEEKEND);
    assertThat(rows(List.of(wider, odd, usual, same)))
        .containsExactly(List.of(usual, wider, same), List.of(odd));
  }

  @Test
  void unrelatedFieldsShareARowOnlyAsACrowd() {
    List<TestedSeason> fields =
        IntStream.range(0, 7).mapToObj(i -> high("", "f" + i, WEEKEND)).toList();
    assertThat(rows(fields.subList(0, 6))).hasSize(6);
    assertThat(rows(fields)).containsExactly(fields);
  }
}
