package io.stpm.input.plan;

import io.stpm.core.Counts;
import io.stpm.core.time.Span;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * How often each gap comes between the distinct stamps of a series, and what step that suggests.
 *
 * @param steady the counts of only those gaps that are about as long as the one before
 */
record Gaps(Map<Long, Long> counts, Map<Long, Long> steady, long repeats) implements Serializable {

  private static final int FEWEST_GAPS = 12;

  private static final String USUAL =
      "1us 1ms 10ms 100ms 1s 2s 5s 10s 15s 30s 1min 2min 5min 10min 15min 20min 30min 1h 2h 3h 4h"
          + " 6h 8h 12h 1d 2d 3d 1w 2w 1mo 2mo 3mo 6mo 1y";
  private static final List<Span> USUAL_STEPS = Lists.map(List.of(USUAL.split(" ", -1)), Span::of);

  /**
   * Rounds a gap to three digits unless it is round already, so that jitter makes few distinct
   * gaps.
   */
  static long rounded(long gap) {
    boolean round = Span.ofMicros(gap).amount() < 10_000;
    return round ? gap : BigDecimal.valueOf(gap).round(new MathContext(3)).longValue();
  }

  private static Span nearestUsual(long gap) {
    ToDoubleFunction<Span> off = step -> Math.abs(Math.log((double) step.micros() / (double) gap));
    return Collections.min(USUAL_STEPS, Comparator.comparingDouble(off));
  }

  /** Adds other gaps to these, whose maps are changed. */
  Gaps merge(Gaps other) {
    Counts.add(steady, other.steady);
    return new Gaps(Counts.add(counts, other.counts), steady, repeats + other.repeats);
  }

  private long count(LongPredicate wanted) {
    return counts.keySet().stream().filter(wanted::test).mapToLong(counts::get).sum();
  }

  private long total() {
    return Counts.total(counts);
  }

  long rows() {
    return total() + repeats + 1;
  }

  /** The share of the gaps that are about the usual step. */
  double shareOfUsual() {
    double step = (double) usualStep().micros();
    long usual = count(gap -> Math.abs((double) gap / step - 1) < 0.1);
    return (double) usual / (double) Math.max(1, total());
  }

  /** The usual step, if enough gaps show that two in three keep it, as business days do; else 0. */
  long spacing() {
    return total() >= FEWEST_GAPS / 2 && 3 * shareOfUsual() >= 2 ? usualStep().micros() : 0;
  }

  /**
   * How regular the stamps are: from 0 where they come as things happen, to 1 on a schedule, which
   * may change its rate.
   */
  double regularity() {
    double all = (double) total();
    long usual = counts.getOrDefault(commonest(), 0L);
    double even = Math.max(1.5 * (double) Counts.total(steady), (double) usual);
    return all < FEWEST_GAPS ? 1 : Math.min(1, even / all);
  }

  /** The share of the gaps that last between two numbers of days, give or take a tenth of a day. */
  double shareOfDays(int from, int to) {
    long slack = Span.DAY / 10;
    long within = count(gap -> gap > from * Span.DAY - slack && gap < to * Span.DAY + slack);
    return (double) within / (double) total();
  }

  /**
   * The step that was kept up for the longest time. A night or a weekend is one gap, and keeps up
   * none.
   */
  Optional<Span> longestKeptStep() {
    Map<Span, Double> time = new HashMap<>();
    steady.forEach(
        (gap, count) -> time.merge(nearestUsual(gap), (double) gap * (double) count, Double::sum));
    Predicate<Span> lasts =
        step -> time.getOrDefault(step, 0.0) >= (double) (FEWEST_GAPS * step.micros());
    return time.keySet().stream().filter(lasts).max(Comparator.comparing(time::get));
  }

  /** The most frequent gap, and the shortest of those that tie. */
  long commonest() {
    return counts.keySet().stream().sorted().max(Comparator.comparing(counts::get)).orElse(1L);
  }

  /**
   * The gap of most readings or, where they jitter or follow months, the usual step that most are
   * near.
   */
  Span usualStep() {
    if (counts.isEmpty()) {
      return Span.of("1d");
    }
    long gap = commonest();
    double share = (double) counts.getOrDefault(gap, 0L) / (double) total();
    double ratio = (double) nearestUsual(gap).micros() / (double) gap;
    boolean monthly = nearestUsual(gap).months() > 0 && Math.abs(ratio - 1) < 0.1;
    if (monthly ? share >= 0.9 && gap < 365 * Span.DAY : share >= 0.5) {
      return Span.ofMicros(gap);
    }
    Map<Long, Long> near = new HashMap<>();
    counts.forEach((each, count) -> near.merge(nearestUsual(each).micros(), count, Long::sum));
    return nearestUsual(new Gaps(near, Map.of(), 0).commonest());
  }

  /** How many gaps are long enough to have lost a reading. */
  long longerThan(long step) {
    return count(gap -> 2 * gap > 3 * step);
  }
}
