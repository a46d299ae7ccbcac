package io.stpm.findings.link;

import static io.stpm.findings.link.CrossProducts.ALL_MONTHS;
import static io.stpm.findings.link.CrossProducts.pValue;

import io.stpm.model.stats.Samples;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the runs of months to which a pair's link is confined. */
record MonthRuns(CrossProducts products) {
  /** About how many independent tests the runs amount to. */
  static final int TRIED = 30;

  /** The runs of two to nine months. */
  private static final int[] RUNS =
      IntStream.range(0, 12 * 8)
          .map(i -> ((1 << (2 + i / 12)) - 1) << (i % 12))
          .map(run -> (run | run >> 12) & ALL_MONTHS)
          .toArray();

  /** The p-value, for all runs, at which a link differs between its months and the others. */
  private static final double DIFFERS = 0.01;

  /** A link that has this share of its slope in the other months is told of the whole year. */
  private static final double SHARE_ELSEWHERE = 0.4;

  /** The whole year, or the best run and the best among the months that it leaves. */
  List<Integer> chosen() {
    int best = bestAmong(ALL_MONTHS);
    return best != 0 && isConfinedTo(best) ? List.of(best, bestAmong(~best)) : List.of(ALL_MONTHS);
  }

  /**
   * The run with the most evidence; 0 if there is none. Its variance is that of the whole year,
   * since months in which nothing stirs would else be let in for nothing.
   */
  private int bestAmong(int allowed) {
    List<CrossProducts.Terms> bands = products.byBand();
    double[] variances = Samples.tabulate(bands.size(), band -> bands.get(band).square(ALL_MONTHS));
    int best = 0;
    double most = 0;
    for (int run : RUNS) {
      double evidence = 0;
      for (int band = 0; band < variances.length && (run & ~allowed) == 0; band++) {
        evidence += Math.pow(bands.get(band).sum(run), 2) / variances[band];
      }
      evidence /= products.rows(run);
      best = evidence > most ? run : best;
      most = evidence > most ? evidence : most;
    }
    return best;
  }

  /** Whether the slope in the other months is small beside a run's, beyond chance. */
  private boolean isConfinedTo(int run) {
    double inside = products.leaderSquares(run);
    double outside = products.leaderSquares(~run);
    double[] differences = new double[products.byBand().size()];
    for (int i = 0; i < differences.length; i++) {
      CrossProducts.Terms band = products.byBand().get(i);
      double variance =
          band.square(run) / (inside * inside) + band.square(~run) / (outside * outside);
      differences[i] = Math.pow(band.sum(run) / inside - band.sum(~run) / outside, 2) / variance;
    }
    boolean sure =
        TRIED * pValue(differences) <= DIFFERS
            || TRIED * pValue(products.chiSquared(run)) < pValue(products.chiSquared(ALL_MONTHS));
    return sure && slope(run, ~run) < SHARE_ELSEWHERE;
  }

  /** The slope in some months, along the response that a run shows, as a share of the run's own. */
  double slope(int run, int within) {
    double along = 0;
    double own = 0;
    for (CrossProducts.Terms band : products.byBand()) {
      along += band.width() * band.sum(run) * band.sum(within);
      own += band.width() * band.sum(run) * band.sum(run);
    }
    return along / products.leaderSquares(within) / (own / products.leaderSquares(run));
  }
}
