package io.stpm.model.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stpm.testing.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each method against values worked by hand, or by SciPy where a test says so. */
class KnownValuesTest {
  private static final double NONE = Double.NaN;

  @Test
  void descriptiveStatisticsSkipGaps() {
    double[] values = {9, NONE, 1, 4, 2, 7, 7};

    assertThat(Samples.mean(values)).isEqualTo(5);
    assertThat(Samples.median(values)).isEqualTo(5.5);
    assertThat(Samples.trimmedMean(new double[] {900, NONE, -50, 4, 2, 9})).isEqualTo(5);
    assertThat(Samples.quantile(values, 0.2)).isEqualTo(2);
    assertThat(Samples.deviation(values)).isCloseTo(Math.sqrt(10), within(1e-12));
    assertThat(Samples.robustDeviation(values)).isCloseTo(1.4826 * 5.5, within(1e-12));
    assertThat(Samples.ranks(new double[] {1, 7, 99}, Samples.sorted(values)))
        .containsExactly(-5.0 / 6, 2.0 / 6, 1);
  }

  @Test
  void gapsAreSkippedByExtremesAndCorrelations() {
    double[] values = {1, NONE, 2, 3, 9};
    assertThat(Samples.min(values)).isEqualTo(1);
    assertThat(Samples.max(values)).isEqualTo(9);
    assertThat(Samples.correlation(values, new double[] {6, 0, 4, 2, NONE}))
        .isCloseTo(-1, within(1e-12));
    assertThat(Samples.correlation(values, new double[] {0.1, 7, 0.1, 0.1, 0.1})).isZero();
    assertThat(Samples.median(new double[] {NONE})).isNaN();
  }

  @Test
  void runningSumsAndCountsBelowABound() {
    double[] sorted = {1, 2, 2, 5};
    assertThat(Samples.runningSums(sorted, 1)).containsExactly(0, 0, 1, 2, 6);
    assertThat(DoubleStream.of(0, 1, 2, 3, 6).mapToInt(bound -> Samples.below(sorted, bound)))
        .containsExactly(0, 0, 1, 3, 4);
  }

  @Test
  void aBuysBallotTableDropsAColumnWithOneCell() {
    BuysBallotTable table =
        BuysBallotTable.of(new double[][] {{1, 9, 4}, {3, NONE, NONE}, {5, NONE, 8}}, true);
    assertThat(table.rowsOfColumn()).containsExactly(3, 0, 2);
    assertThat(table.covered()).isEqualTo(2);
    assertThat(Arrays.stream(table.means())).containsExactly(3.0, NONE, 6.0);
  }

  @Test
  void studentsAndBrownsTailsHaveTheirTextbookValues() {
    assertThat(Tails.student(2.228139 * 2.228139, 10)).isCloseTo(0.05, within(1e-6));
    // Three copies of one p-value have three times the variance, and say no more than it does.
    assertThat(Tails.brown(3 * Math.log(0.02), 3, 3)).isCloseTo(0.02, within(1e-12));
  }

  @Test
  void theYuleWalkerEquationsOfThreeValuesAreSolvedByHand() {
    // The autocovariances are 14, 8 and 3.
    assertThat(Autoregression.coefficients(new double[] {1, 2, 3}, 2))
        .containsExactly(new double[] {2.0 / 3, -1.0 / 6}, within(1e-12));
    assertThat(Autoregression.coefficients(new double[5], 2)).containsOnly(0);
  }

  @Test
  void aCollinearColumnExplainsNothingMore() {
    List<double[]> twice = List.of(new double[] {1, 0, 0}, new double[] {2, 0, 0}, new double[3]);
    LeastSquares fit = new LeastSquares(new double[] {3, 4, 12});
    assertThat(fit.loss(fit.include(twice))).isCloseTo(9, within(1e-12));
  }

  /**
   * A cosine in 24 clusters has the scores cos², which explain 12² / 9 = 16 of a column of ones.
   */
  @Test
  void rayleighsStatisticIsChiSquaredWithTwoDegrees() {
    double[] cycles = Samples.tabulate(24, i -> (i + 1e-9 * i) / 12);
    double[] rates = Samples.map(cycles, time -> Math.cos(2 * Math.PI * time));
    assertThat(RayleighTest.pValue(cycles, rates))
        .isCloseTo(Math.exp(-16 / 1.2 / 2) / 0.75, withinPercentage(1e-3));
  }

  @Test
  void aQuantileIsThatOfTheSortedValues() {
    Random random = new Random(1);
    for (int size = 1; size < 60; size++) {
      double[] values = random.ints(size, 0, 9).asDoubleStream().toArray();
      double[] sorted = Samples.sorted(values);
      for (int rank = 0; rank < size; rank++) {
        assertThat(Samples.quantile(values, rank / Math.max(1.0, size - 1)))
            .isEqualTo(sorted[rank]);
      }
    }
  }

  @Test
  void tailsAreSciPys() {
    assertThat(Tails.normal(6)).isCloseTo(9.8658765e-10, withinPercentage(1e-4));
    assertThat(Tails.logNormal(30)).isCloseTo(-454.3212, within(0.01));
    assertThat(Tails.chiSquared(7.815, 3)).isCloseTo(0.0499939, within(1e-6));
    assertThat(Math.exp(Tails.logF(4, 2, 10))).isCloseTo(0.0529221, within(1e-6));
    assertThat(Math.exp(Tails.logF(5, 1, 8))).isCloseTo(0.0557665, within(1e-6));
    assertThat(Tails.fisher(Math.log(0.01 * 0.2 * 0.3), 3)).isCloseTo(0.0215618, within(1e-6));
  }

  /** The example of Benjamini and Hochberg's paper, in which four of 15 are rejected at 0.05. */
  @Test
  void theStepUpProcedureRejectsFour() {
    double[] adjusted =
        BenjaminiHochberg.adjusted(
            new double[] {0.0001, 0.0004, 0.0019, 0.0095, 0.0201, 0.0278}, 15);

    assertThat(adjusted)
        .containsExactly(
            new double[] {0.0015, 0.003, 0.0095, 0.035625, 0.0603, 0.0695}, within(1e-9));
  }

  @Test
  void theRankProductCombinesMidRanksAsSciPyDoes() {
    double[] reference = IntStream.rangeClosed(1, 100).asDoubleStream().toArray();

    assertThat(RankProduct.pValue(new double[] {100, 99, 91}, reference))
        .isCloseTo(5.9198545e-4, within(1e-8));
  }

  @Test
  void mediansAndQuantilesAreThoseOfTheSortedValuesWithAnyTies() {
    Random random = new Random(1);
    for (int size = 1; size < 60; size++) {
      double[] values =
          random
              .ints(size, -1, 1 + size % 7)
              .mapToDouble(i -> i < 5 ? i : Double.POSITIVE_INFINITY)
              .toArray();
      double[] sorted = Samples.sorted(values);

      assertThat(Samples.median(values)).isEqualTo((sorted[size / 2] + sorted[(size - 1) / 2]) / 2);
      assertThat(Samples.quantile(values, 0.9))
          .isEqualTo(sorted[(int) Math.round(0.9 * (size - 1))]);
    }
  }

  @Test
  void aNewValueIsTestedByStudentsPredictionInterval() {
    // The mean is 3 and the variance 2.5, and t = 2.776445 has 5% in both tails of 4 degrees.
    double[] sample = {1, 2, 3, 4, 5};
    double limit = 2.776445 * Math.sqrt(2.5 * 1.2);

    assertThat(PredictionTest.pValue(sample, 3 + limit)).isCloseTo(0.05, within(1e-6));
    assertThat(PredictionTest.pValue(sample, 3 - limit)).isCloseTo(0.05, within(1e-6));
    assertThat(PredictionTest.pValue(new double[] {2, 2}, 2)).isEqualTo(1);
    assertThat(PredictionTest.pValue(new double[] {2, 2}, 1)).isLessThan(1e-300);
  }

  @Test
  void theQuasiBinomialTestIsTheBinomialOneUnlessClustersScatter() {
    // scipy.stats.binomtest(12, 20, 0.2, alternative="greater")
    assertThat(QuasiBinomial.pValue(new int[] {3, 3, 0, 3, 3}, new int[] {5, 5, 0, 5, 5}, 0.2))
        .isCloseTo(1.0172876e-4, within(1e-10));
    // Pearson's dispersion is 3.889 here; scipy.special.betainc of the counts over that.
    assertThat(QuasiBinomial.pValue(new int[] {8, 0, 2, 2}, new int[] {8, 4, 4, 4}, 0.2))
        .isCloseTo(0.054211663, within(1e-8));
    assertThat(QuasiBinomial.pValue(new int[] {30}, new int[] {30}, 0.2)).isEqualTo(1);
  }

  @Test
  void theMaximumSubarrayIsBentleys() {
    assertThat(MaximumSubarray.of(new double[] {31, -41, 59, 26, -53, 58, 97, -93, -23, 84}))
        .isEqualTo(new MaximumSubarray(2, 7, 187));
    assertThat(MaximumSubarray.of(new double[] {-1, -2}).sum()).isZero();
  }

  @Test
  void aCorrelationOwesNothingToATrendOrToOnePair() {
    double[] years = {0, 1, 2, 3, 4, 5, 6, 7};
    double[] early = {3, -8, 12, 0, -5, 9, -11, 4};

    // From the residuals of NumPy's polyfit, with SciPy's t distribution.
    assertThat(DetrendedCorrelation.pValue(years, early, new double[] {5, -6, 9, 1, -7, 12, -8, 2}))
        .isCloseTo(4.3513509e-04, within(1e-9));
    assertThat(
            DetrendedCorrelation.pValue(
                years,
                new double[] {0, 11, 19, 30, 41, 49, 60, 71},
                new double[] {1, 9, 20, 31, 39, 50, 61, 69}))
        .isEqualTo(1);
    assertThat(
            DetrendedCorrelation.pValue(
                years,
                new double[] {1, -1, 1, 90, -1, 1, -1, 1},
                new double[] {1, 1, -1, 90, -1, 1, 1, -1}))
        .isEqualTo(1);
  }

  @Test
  void rayleighsTestKeepsItsSizeInBurstsAndFindsOneSeasonOrTwo() {
    Random random = new Random(1);
    double[] years = IntStream.range(0, 6 * 365).mapToDouble(day -> day / 365.0).toArray();
    DoubleFunction<Double> ofWave =
        peaks ->
            RayleighTest.pValue(
                years,
                Arrays.stream(years)
                    .map(
                        time ->
                            random.nextDouble() < 0.1 * Math.cos(2 * Math.PI * peaks * time)
                                ? 1
                                : 0)
                    .toArray());
    long misled =
        Stream.generate(
                () ->
                    Arrays.stream(Noise.remembering(random, years.length, 0.9))
                        .map(value -> value > 1.5 ? 1 : 0)
                        .toArray())
            .limit(400)
            .filter(bursts -> RayleighTest.pValue(years, bursts) <= 0.05)
            .count();

    assertThat(misled).isLessThanOrEqualTo(400 / 20);
    assertThat(ofWave.apply(1)).isLessThan(1e-4);
    assertThat(ofWave.apply(2)).isLessThan(1e-4);
  }

  @Test
  void theKernelIsATriangleRoundEachCircle() {
    assertThat(
            new TriangularKernel(new double[] {3, 0, 0, 0, 0, 0}, 6, 1, 4).smooth(3, new double[6]))
        .containsExactly(new double[] {3, 2, 1, 0, 1, 2}, within(1e-12));
    assertThat(
            new TriangularKernel(new double[] {0, 0, 2, 0, 0, 0, 0, 4}, 4, 2, 2)
                .smooth(2, new double[8]))
        .containsExactly(new double[] {1, 2, 2, 0, 1, 2, 0, 4}, within(1e-12));
    assertThat(
            new TriangularKernel(new double[] {0, 0, 2, 0, 0, 0, 0, 4}, 4, 1, 2)
                .smooth(2, new double[8]))
        .containsExactly(new double[] {0, 1, 2, 1, 2, 0, 2, 4}, within(1e-12));
  }

  @Test
  void aChangePointHasSciPysTTestForEachOfSixSplits() {
    ChangePoint change = ChangePoint.in(new double[] {5, 6, 5, 7, 6, 1, 0, 2, 1}, 2).orElseThrow();

    assertThat(change.index()).isEqualTo(5);
    assertThat(change.before()).isCloseTo(5.8, within(1e-12));
    assertThat(change.after()).isCloseTo(1, within(1e-12));
    assertThat(change.pValue()).isCloseTo(3.3326813e-4, within(1e-8));
  }

  @Test
  void theYuleWalkerEquationsRecoverAnAutoregression() {
    Random random = new Random(1);
    double[] shocks = DoubleStream.generate(random::nextGaussian).limit(20_000).toArray();
    double[] values = shocks.clone();
    for (int i = 2; i < values.length; i++) {
      values[i] += 0.9 * values[i - 1] - 0.4 * values[i - 2];
    }

    assertThat(Autoregression.coefficients(values, 3))
        .containsExactly(new double[] {0.9, -0.4, 0}, within(0.02));
  }

  @Test
  void correlationsAreNumPys() {
    double[] x = {1, 2, 3, 4, 5, 6, 7, 8};
    double[] y = {2, 1, 4, 3, 7, 5, 9, 6};
    double[] z = {1, 0, 2, 2, 5, 3, 4, 6};

    assertThat(Samples.correlation(x, y)).isCloseTo(0.8193419, within(1e-6));
    assertThat(LeastSquares.partialCorrelation(x, y, z)).isCloseTo(0.3354020, within(1e-6));
  }

  @Test
  void forwardSelectionFindsTheTermsOfASum() {
    Random random = new Random(2);
    List<double[]> columns = Stream.generate(() -> random.doubles(50).toArray()).limit(6).toList();
    double[] sum = new double[50];
    Arrays.setAll(sum, i -> 7 + 3 * columns.get(4)[i] - columns.get(1)[i]);
    ForwardSelection fit = ForwardSelection.of(sum, columns, 6, 1e-12);

    assertThat(fit.chosen()).containsExactly(4, 1);
    assertThat(fit.unexplained()).isLessThan(1e-12);
  }

  /** Three columns have one harmonic, so NumPy's transform and SciPy's F(2, 18) give the value. */
  @Test
  void theHarmonicTestOfTenCyclesIsAnFTest() {
    double[][] rows = new double[10][3];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < 3; column++) {
        rows[row][column] = 3 + 0.3 * Math.sin(7 * row + column * column) + (column == 0 ? 0.4 : 0);
      }
    }

    assertThat(HarmonicFTest.pValue(BuysBallotTable.of(rows, true)))
        .isCloseTo(0.00463867455, withinPercentage(1e-3));
  }

  @Test
  void twoSpikesThatAgreeAreAsLikelyAsTheirCoincidence() {
    double[][] rows = new double[2][50];
    rows[0][7] = 1;
    rows[1][7] = 1;
    BuysBallotTable table = BuysBallotTable.of(rows, true);

    assertThat(SeasonalityTest.pValue(table, () -> table)).isCloseTo(2.0 / 50, within(1e-9));
  }

  @Test
  void thePeriodogramPlacesALineAndFindsNoneInARandomWalk() {
    Random random = new Random(3);
    double[] walk = Noise.WALK.draw(random, 2000);
    double[] tide = new double[walk.length];
    Arrays.setAll(tide, i -> walk[i] + 3 * Math.sin(2 * Math.PI * i / 12.42));

    assertThat(new Periodogram(walk).peaks(0.05)).isEmpty();
    assertThat(new Periodogram(tide).peaks(0.05))
        .singleElement()
        .satisfies(peak -> assertThat(1 / peak.frequency()).isCloseTo(12.42, within(0.005)));
  }

  @Test
  void runningMediansAreThoseOfEachWindow() {
    Random random = new Random(1);
    for (int reach = 0; reach < 8; reach++) {
      double[] values =
          Samples.tabulate(40, i -> random.nextInt(4) == 0 ? Double.NaN : random.nextInt(9));
      double[] medians = Samples.runningMedians(values, reach);
      for (int i = 0; i < values.length; i++) {
        double[] window =
            Arrays.copyOfRange(values, Math.max(0, i - reach), Math.min(40, i + reach + 1));
        assertThat((Double) medians[i]).isEqualTo(Double.valueOf(Samples.median(window)));
      }
    }
  }

  @Test
  void thePeriodogramIsTheSquaredTransformOfTheTaperedValues() {
    double[] values = new Random(2).doubles(50).toArray();
    Periodogram periodogram = new Periodogram(values);
    for (int line = 1; line < 32; line++) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < 50; i++) {
        double tapered =
            (values[i] - Samples.mean(values))
                * Math.pow(1 - Math.pow((2 * i + 1) / 50.0 - 1, 2), 2);
        real += tapered * Math.cos(2 * Math.PI * line * i / 64);
        imaginary += tapered * Math.sin(2 * Math.PI * line * i / 64);
      }
      assertThat(periodogram.highestNear(line / 64.0, 0))
          .isCloseTo(real * real + imaginary * imaginary, within(1e-9));
    }
  }
}
