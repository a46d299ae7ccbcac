package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stpm.model.calendar.Cycle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QValuesTest {
  private static QValues.Family family(String name, int tests, double... pValues) {
    return new QValues.Family(name, pValues, tests, 1);
  }

  @Test
  void withinAFamilyTheyAreBenjaminiAndHochbergs() {
    QValues q = QValues.of(List.of(family("a", 10, 0.03, 0.001, 0.004)), 1, 1);
    assertThat(DoubleStream.of(0.001, 0.004, 0.03).map(p -> q.of("a", p)).toArray())
        .containsExactly(new double[] {0.01, 0.02, 0.1}, within(1e-12));
  }

  @Test
  void theFamiliesTriedAndTheShareOfTheErrorRateScaleThemUpToOne() {
    List<QValues.Family> one = List.of(family("a", 1, 0.001));
    assertThat(QValues.of(one, 20, 0.5).of("a", 0.001)).isCloseTo(0.04, within(1e-12));
    assertThat(QValues.of(one, 5000, 0.5).of("a", 0.001)).isEqualTo(1);
  }

  @Test
  void aHeavierFamilyHasLowerOnes() {
    QValues q = QValues.of(List.of(new QValues.Family("year", new double[] {0.01}, 1, 4)), 8, 1);
    assertThat(q.of("year", 0.01)).isCloseTo(0.02, within(1e-12));
  }

  @Test
  void aThousandTrueKeysHelpAnotherFamilyNoMoreThanOneWould() {
    double[] sure = DoubleStream.generate(() -> 1e-9).limit(1000).toArray();
    QValues q = QValues.of(List.of(family("sure", 1000, sure), family("weak", 1, 0.02)), 10, 1);
    assertThat(q.of("weak", 0.02)).isCloseTo(0.02 * 10 / 2, within(1e-12));
  }

  private static FieldTests field(String name, Map<String, Double> pValues) {
    Map<FieldTests.Question, double[]> found = new HashMap<>();
    pValues.forEach(
        (about, pValue) -> found.put(new FieldTests.Question("", about), new double[] {pValue}));
    return new FieldTests(name, 1, Map.of("", 1), Map.of(Cycle.WEEK, 1), found);
  }

  @Test
  void eachOtherHolidayCountsAsOneDiscoveryHoweverManySeriesHaveIt() {
    List<FieldTests> fields = new ArrayList<>(List.of(field("odd", Map.of("easter", 1e-4))));
    IntStream.range(1, 700)
        .forEach(
            i ->
                fields.add(
                    field(
                        "x" + i, Map.of("christmas", 1e-20, "new year", 1e-20, "may day", 1e-20))));

    // 700 fields share seven tenths of the error rate, and four questions have a discovery.
    assertThat(QValues.ofSeasons(fields, false).of("odd\0\0easter", 1e-4))
        .isCloseTo(0.1 / 4, within(1e-9));
  }
}
