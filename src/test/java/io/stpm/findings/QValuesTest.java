package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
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
}
