package io.stpm.mining.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelationTest {
  @TempDir Path scratch;

  private static MutualInformation information(long[][] counts) {
    MutualInformation information = new MutualInformation(new int[] {0, counts[0].length});
    information.turnTo(
        Arrays.stream(counts).flatMapToLong(Arrays::stream).toArray(),
        Arrays.stream(counts).mapToLong(row -> Arrays.stream(row).sum()).toArray());
    return information;
  }

  private static MutualInformation.Nmi nmi(long[][] counts) {
    return information(counts).with(0);
  }

  /** The entropy of some values, from the definition. */
  private static double entropy(IntStream values) {
    Collection<Long> counts =
        values
            .boxed()
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
            .values();
    double total = (double) counts.stream().mapToLong(count -> count).sum();
    return counts.stream().mapToDouble(count -> -count / total * Math.log(count / total)).sum();
  }

  @Test
  void nmiMatchesValuesWorkedByHand() {
    // X is fair, so H(X) = 1. Y is (1/4, 3/4), so H(Y) = 0.811278. H(X,Y) = 1.5, so I = 0.311278.
    MutualInformation.Nmi partly = nmi(new long[][] {{1, 1}, {0, 2}});
    assertThat(partly.ofFirst()).isCloseTo(0.311278, within(1e-6));
    assertThat(partly.ofSecond()).isCloseTo(0.311278 / 0.811278, within(1e-6));
    assertThat(nmi(new long[][] {{0, 7, 0}, {50_000, 0, 0}, {0, 0, 3}}))
        .isEqualTo(new MutualInformation.Nmi(1, 1));
    assertThat(nmi(new long[][] {{2, 6}, {1, 3}})).isEqualTo(new MutualInformation.Nmi(0, 0));
    assertThat(nmi(new long[][] {{4, 9}})).isEqualTo(new MutualInformation.Nmi(0, 0));
  }

  @Test
  void theBoundMatchesValuesWorkedByHand() {
    long[][] counts = {{1, 1}, {0, 2}};
    // The least is for λ1 = 1/2 and λ2 = 3/4: 1 - 0.75 / (e ln 2).
    assertThat(information(counts).boundWith(0, 0.01)).isCloseTo(0.601947, within(1e-6));
    // Now ρ = 0.5 for that symbol: 1 - 0.5 * 0.75 * (-1) / (ln 2 * (-1)).
    assertThat(information(counts).boundWith(0, 0.375)).isCloseTo(0.458989, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {3_000, 70_000})
  void tilesAndPagesAddUpToTheWholeTable(int ticks) {
    SplittableRandom random = new SplittableRandom(3);
    int[][] symbols = new int[3][ticks];
    StringBuilder csv = new StringBuilder("a,b,c\n");
    for (int tick = 0; tick < symbols[0].length; tick++) {
      symbols[0][tick] = random.nextInt(600);
      symbols[1][tick] = random.nextInt(4) == 0 ? -1 : symbols[0][tick] % 7;
      symbols[2][tick] = (symbols[0][tick] + random.nextInt(9)) % 500;
      csv.append(symbols[0][tick])
          .append(',')
          .append(symbols[1][tick] < 0 ? "" : symbols[1][tick])
          .append(',')
          .append(symbols[2][tick])
          .append('\n');
    }

    List<JsonNode> pairs =
        Run.of(
                "correlate",
                Run.write(scratch, "in.csv", csv.toString()),
                "--symbolize=none",
                "--json")
            .succeeded()
            .out()
            .lines()
            .map(Run::parse)
            .toList();

    assertThat(pairs).hasSize(3);
    for (JsonNode pair : pairs) {
      int[] x = symbols[pair.get("x").asText().charAt(0) - 'a'];
      int[] y = symbols[pair.get("y").asText().charAt(0) - 'a'];
      int[] both =
          IntStream.range(0, x.length).filter(tick -> x[tick] >= 0 && y[tick] >= 0).toArray();
      double ofX = entropy(Arrays.stream(both).map(tick -> x[tick]));
      double ofY = entropy(Arrays.stream(both).map(tick -> y[tick]));
      double shared =
          ofX + ofY - entropy(Arrays.stream(both).map(tick -> 1000 * x[tick] + y[tick]));
      assertThat(pair.get("nmi_xy").asDouble()).isCloseTo(shared / ofX, within(1e-9));
      assertThat(pair.get("nmi_yx").asDouble()).isCloseTo(shared / ofY, within(1e-9));
    }
  }

  @Test
  void whereNoPairIsKeptTheBestNmiIsGiven() {
    Run run = Run.mine(scratch, Run.SEATTLE, "--algorithm=approximate", "--min-nmi=0.99");
    assertThat(run.patterns()).isEmpty();
    assertThat(run.out())
        .containsPattern("--min-nmi 0.99: the best NMI is 0\\.\\d+")
        .contains("10 of 10 pairs, 5 series and 17 events");
  }
}
