package io.stpm.model.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Words;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.values.DenseValues;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitTest {
  private static Distribution distribution(SymbolMethod method, double... values) {
    return Distribution.of(new DenseValues(0, 0, values), method);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "quantile:3 | 1 2 3 4 5 6 7 | 3 5 | low medium high",
        "quantile:4 | 0 0 0 0 0 0 1 2 | 0 | low high",
        "quantile:2 | 1 5 5 5 | | constant",
        "width:4 | 0 1 8 | 2 4 6 | very_low low high very_high",
        "width:6 | 0 6 | 1 2 3 4 5 | level_1 level_2 level_3 level_4 level_5 level_6",
        "sax:4 | 2 4 4 4 5 5 7 9 | 3.65102 5 6.34898 | very_low low high very_high",
        "cuts:0,20:cold,mild,warm | 5 | 0 20 | cold mild warm",
        "auto | 3 1 2 1 | 1 2 | 1 2 3",
        "auto | 0 1 2 3 4 5 6 7 8 9 10 | 3 7 | low medium high",
        "auto | 1 2 2.5 | 1 2 | low medium high"
      })
  void eachMethodCutsAsDefined(String method, String values, String cuts, String symbols) {
    SymbolMethod parsed = SymbolMethod.parse(method);
    Alphabet alphabet =
        Fit.ofNumbers(
                "x",
                distribution(
                    parsed,
                    Arrays.stream(values.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray()),
                parsed)
            .alphabet();

    assertThat(
            Arrays.stream(alphabet.cuts())
                .mapToObj(Words::rounded)
                .collect(Collectors.joining(" ")))
        .isEqualTo(cuts == null ? "" : cuts);
    assertThat(String.join(" ", alphabet.symbols())).isEqualTo(symbols);
    for (int i = 0; i < alphabet.cuts().length; i++) {
      assertThat(
              List.of(
                  alphabet.symbolOf(alphabet.cuts()[i]),
                  alphabet.symbolOf(Math.nextUp(alphabet.cuts()[i]))))
          .containsExactly(i, i + 1);
    }
  }

  @Test
  void quantilesOfVeryManyValuesAreExactHoweverTheyAreSplit() {
    Random random = new Random(1);
    // Most values crowd into one coarse bucket, so that the search takes several passes.
    double[] values =
        IntStream.range(0, 400_000)
            .mapToDouble(
                i -> i % 4 == 0 ? random.nextGaussian() * 1e9 : 5 + random.nextDouble() * 1e-7)
            .toArray();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    SymbolMethod method = SymbolMethod.parse("quantile:10");
    for (int parts : new int[] {1, 8}) {
      List<double[]> pieces =
          IntStream.range(0, parts)
              .mapToObj(
                  part ->
                      Arrays.copyOfRange(
                          values, part * values.length / parts, (part + 1) * values.length / parts))
              .toList();
      Fit fit =
          Fit.ofNumbers(
              "x",
              pieces.stream()
                  .map(piece -> distribution(method, piece))
                  .reduce(Distribution::merge)
                  .orElseThrow(),
              method);
      int passes = 1;
      for (; fit.search() != null; passes++) {
        RankSearch search = fit.search();
        fit =
            fit.after(
                search.narrow(
                    pieces.stream()
                        .map(piece -> Histogram.of(new DenseValues(0, 0, piece), search::accepts))
                        .reduce(Histogram::merge)
                        .orElseThrow()));
      }

      assertThat(passes).isGreaterThan(2);
      assertThat(
              Fit.ofNumbers("x", distribution(method, values), method)
                  .finish(new DenseValues(0, 0, values))
                  .alphabet()
                  .cuts())
          .isEqualTo(fit.alphabet().cuts());
      assertThat(fit.alphabet().cuts())
          .containsExactly(
              IntStream.range(1, 10).mapToDouble(i -> sorted[i * 40_000 - 1]).toArray());
    }
  }
}
