package io.stpm.model.series;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.values.TickValues;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SymbolMethod} fitted to a series: its alphabet, or the search for its quantiles while
 * that needs further passes over the values.
 *
 * @param ticks how many ticks have a value
 */
record Fit(long ticks, double max, @Nullable Alphabet alphabet, @Nullable RankSearch search)
    implements Serializable {
  private static final int MOST_AUTO_VALUES = 10;

  /** The fit of text, whose values are indexes into its sorted dictionary. */
  static Fit ofText(Distribution distribution, List<String> dictionary) {
    double[] used = distribution.finite().values(SymbolMethod.MOST_SYMBOLS).orElseThrow();
    List<String> symbols =
        Arrays.stream(used).mapToObj(index -> dictionary.get((int) index)).toList();
    return done(distribution, Alphabet.ofValues("none", used, symbols));
  }

  static Fit ofNumbers(String series, Distribution distribution, SymbolMethod method) {
    int bins = method.bins();
    String name = Words.label(method.kind()) + ":" + bins;
    double least = distribution.min();
    return switch (method.kind()) {
      case CUTS -> {
        double[] cuts = Arrays.stream(method.cuts()).map(cut -> cut + 0.0).toArray();
        yield done(distribution, Alphabet.ofBins("cuts", cuts, method.names()));
      }
      case NONE, VALUES -> eachValue(series, distribution);
      case AUTO, SPELLS ->
          isFewWholeNumbers(distribution)
              ? eachValue(series, distribution)
              : quantiles(distribution, bins);
      case QUANTILE -> quantiles(distribution, bins);
      case WIDTH ->
          spread(distribution, name, bins, i -> least + i * (distribution.max() - least) / bins);
      case SAX -> spread(distribution, name, bins, i -> normalQuantile(distribution, i, bins));
    };
  }

  private static double normalQuantile(Distribution of, double step, int bins) {
    return of.mean() + of.deviation() * (Math.sqrt(2) * Erf.erfInv((2 * step - bins) / bins));
  }

  private static boolean isFewWholeNumbers(Distribution distribution) {
    Optional<double[]> values = distribution.finite().values(MOST_AUTO_VALUES);
    return distribution.ticks() == distribution.finite().total()
        && values.filter(few -> Arrays.stream(few).allMatch(v -> v == Math.rint(v))).isPresent();
  }

  private static Fit eachValue(String series, Distribution distribution) {
    Optional<double[]> values = distribution.finite().values(SymbolMethod.MOST_SYMBOLS);
    if (values.isEmpty() || distribution.ticks() != distribution.finite().total()) {
      throw Refusal.of(
          "%s has infinite values or more than %,d different ones, so they cannot be its symbols."
              + " Bin it, as with --symbolize quantile:3.",
          Words.quote(series), SymbolMethod.MOST_SYMBOLS);
    }
    List<String> symbols = Arrays.stream(values.get()).mapToObj(Words::number).toList();
    return done(distribution, Alphabet.ofValues("values", values.get(), symbols));
  }

  private static Fit spread(
      Distribution distribution, String method, int bins, DoubleUnaryOperator cut) {
    int steps = distribution.min() < distribution.max() ? bins : 1;
    DoubleStream all = IntStream.range(1, steps).mapToDouble(i -> cut.applyAsDouble(i) + 0.0);
    double[] cuts = all.filter(Double::isFinite).distinct().toArray();
    return done(distribution, Alphabet.ofBins(method, cuts, List.of()));
  }

  private static Fit quantiles(Distribution distribution, int bins) {
    long count = distribution.finite().total();
    long[] ranks = new long[count == 0 ? 0 : bins - 1];
    Arrays.setAll(ranks, i -> ((i + 1) * count + bins - 1) / bins);
    Histogram all = distribution.finite();
    RankSearch search =
        ranks.length == 0 ? new RankSearch(ranks, 0, ranks) : RankSearch.in(all, ranks);
    return new Fit(distribution.ticks(), distribution.max(), null, null).after(search);
  }

  private static Fit done(Distribution distribution, Alphabet alphabet) {
    return new Fit(distribution.ticks(), distribution.max(), alphabet, null);
  }

  /** The finished fit of a series whose values are all here. */
  Fit finish(TickValues all) {
    Fit fit = this;
    while (fit.search != null) {
      fit = fit.after(fit.search.narrow(Histogram.of(all, fit.search::accepts)));
    }
    return fit;
  }

  /** The fit once its search has come this far. */
  Fit after(RankSearch progress) {
    if (!progress.isDone()) {
      return new Fit(ticks, max, null, progress);
    }
    double[] cuts = Arrays.stream(progress.values()).distinct().filter(cut -> cut < max).toArray();
    String method = "quantile:" + (progress.ranks().length + 1);
    return new Fit(ticks, max, Alphabet.ofBins(method, cuts, List.of()), null);
  }
}
