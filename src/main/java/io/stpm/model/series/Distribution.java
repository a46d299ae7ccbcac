package io.stpm.model.series;

import static java.math.MathContext.DECIMAL128;

import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.values.TickValues;
import java.io.Serializable;
import java.math.BigDecimal;

/**
 * What the methods need to know of a series' tick values. It merges exactly, so cuts never depend
 * on partitioning. Infinite values are counted but take no part in fitting.
 *
 * @param sum with {@code squares}, exact and only kept for SAX
 */
record Distribution(
    long ticks, Histogram finite, double min, double max, BigDecimal sum, BigDecimal squares)
    implements Serializable {

  static Distribution of(TickValues values, SymbolMethod method) {
    Histogram.Builder finite = new Histogram.Builder();
    long ticks = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < values.size(); i++) {
      double value = values.value(i);
      ticks += Double.isNaN(value) ? 0 : values.length(i);
      if (Double.isFinite(value)) {
        min = value < min ? value + 0.0 : min;
        max = value > max ? value + 0.0 : max;
        finite.add(value, values.length(i));
      }
    }
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal squares = BigDecimal.ZERO;
    for (int i = 0; method.kind() == SymbolMethod.Kind.SAX && i < values.size(); i++) {
      if (Double.isFinite(values.value(i))) {
        BigDecimal value = BigDecimal.valueOf(values.value(i));
        BigDecimal weighted = value.multiply(BigDecimal.valueOf(values.length(i)));
        sum = sum.add(weighted);
        squares = squares.add(weighted.multiply(value));
      }
    }
    return new Distribution(ticks, finite.build(), min, max, sum, squares);
  }

  Distribution merge(Distribution other) {
    return new Distribution(
        ticks + other.ticks,
        finite.merge(other.finite),
        Math.min(min, other.min),
        Math.max(max, other.max),
        sum.add(other.sum),
        squares.add(other.squares));
  }

  double mean() {
    return sum.divide(BigDecimal.valueOf(finite.total()), DECIMAL128).doubleValue();
  }

  /** The population standard deviation. */
  double deviation() {
    BigDecimal count = BigDecimal.valueOf(finite.total());
    BigDecimal scaledVariance = squares.multiply(count).subtract(sum.multiply(sum));
    return scaledVariance.sqrt(DECIMAL128).divide(count, DECIMAL128).doubleValue();
  }
}
