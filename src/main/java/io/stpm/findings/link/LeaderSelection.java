package io.stpm.findings.link;

import static io.stpm.findings.link.CrossProducts.ALL_MONTHS;
import static io.stpm.model.stats.Samples.dot;
import static java.util.Objects.requireNonNull;

import io.stpm.model.stats.LeastSquares;
import io.stpm.model.stats.Samples;
import io.stpm.model.stats.Tails;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Tells which of a follower's leaders no others account for, by an autoregressive distributed-lag
 * model. Leaders with a lag are taken by forward and backward selection, as in optimal causation
 * entropy (Sun, Taylor and Bollt, 2015). Those with none are the partial correlations of what that
 * leaves. Last, the first must hold beside the second.
 */
final class LeaderSelection {
  /**
   * What is left of a lead beside the others.
   *
   * @param through the series that account for it; empty if it is direct
   */
  record Standing(double correlation, List<String> through) {
    boolean isDirect() {
      return through.isEmpty();
    }
  }

  /** The most leaders with a lag, which bounds the cost at about 100 predictors. */
  private static final int MOST_LAGGED = 6;

  /** The selection ends when so many of the likeliest leaders have added nothing. */
  private static final int MOST_FAILURES = 2;

  // The partial correlations from which a lead is direct, however much of it others explain. They
  // were set on public graphs of rivers, servers and returns.
  private static final double DIRECT_WITH_LAG = 0.12;
  private static final double DIRECT_AT_ONCE = 0.3;

  // A neighbour is held fixed on little evidence, since one left out makes the others seem direct.
  private static final double LEAST_HELD_FIXED = 0.07;
  private static final double LEVEL_HELD_FIXED = 0.05;

  /** A weaker lead is direct if the others explain less than this share of it. */
  private static final double EXPLAINED = 0.5;

  /** A series is named as accounting for a lead from this share of the largest part. */
  private static final double NAMED = 0.4;

  private final LagGrid grid;
  private final Anomalies follower;
  private final double level;
  private final LeastSquares fit;
  private final double rows;
  private final Map<Integer, double[]> weights = new HashMap<>();

  // The indexes in the fit of the leads that have been selected.
  private final Map<Lead, int[]> lagged = new LinkedHashMap<>();
  private final Map<Lead, int[]> atOnce = new LinkedHashMap<>();

  private final Map<Lead, Standing> ofLagged = new HashMap<>();
  private final Map<Lead, Standing> ofAtOnce = new HashMap<>();

  /** Selects among some leads. One beside others must have a p-value of at most {@code level}. */
  LeaderSelection(LagGrid grid, Anomalies follower, List<Lead> leads, double level) {
    this.grid = grid;
    this.follower = follower;
    this.level = level;
    fit = Anomalies.ownPast(grid, follower.scores());
    rows = StatUtils.sum(weights(ALL_MONTHS));
    List<Lead> withLag = leads.stream().filter(lead -> lead.lagged().holds()).toList();
    List<Lead> withNone = leads.stream().filter(lead -> lead.atOnce().holds()).toList();
    selectForward(withLag);
    eliminate(lagged, Lead.Evidence.LEAST, level);
    withNone.forEach(lead -> atOnce.put(lead, includePresent(lead, Anomalies::innovations)));
    eliminate(atOnce, LEAST_HELD_FIXED, LEVEL_HELD_FIXED);
    judge(withNone, true, ofAtOnce);
    // A neighbour's present value knows all that its past has passed on to it.
    atOnce.replaceAll(
        (lead, own) -> ArrayUtils.addAll(own, includePresent(lead, Anomalies::scores)));
    judge(withLag, false, ofLagged);
  }

  boolean isSelected(Lead lead) {
    return lagged.containsKey(lead) || atOnce.containsKey(lead);
  }

  /** A lead's standing with no lag, or with one. If it has only one, that is given. */
  Standing of(Lead lead, boolean withNoLag) {
    Standing wanted = (withNoLag ? ofAtOnce : ofLagged).get(lead);
    return wanted != null ? wanted : requireNonNull((withNoLag ? ofLagged : ofAtOnce).get(lead));
  }

  private double[] weights(int months) {
    return weights.computeIfAbsent(months, within -> grid.weights(follower.scores(), within));
  }

  private int[] includePresent(Lead lead, Function<Anomalies, float[]> part) {
    double[] values = Anomalies.doubles(part.apply(lead.anomalies()), 0);
    return fit.include(List.of(MathArrays.ebeMultiply(values, weights(lead.months()))));
  }

  /**
   * Tries next the leader whose innovations are likest the residuals (orthogonal matching pursuit),
   * since an exact test of each at each turn would cost ten times as much.
   */
  private void selectForward(List<Lead> leads) {
    Map<Lead, double[]> open = new LinkedHashMap<>();
    leads.forEach(lead -> open.put(lead, signal(lead, false)));
    int failures = 0;
    while (failures < MOST_FAILURES && lagged.size() < MOST_LAGGED && !open.isEmpty()) {
      double[] residuals = fit.residuals();
      Map<Lead, Double> gains = new LinkedHashMap<>();
      open.forEach(
          (lead, own) -> gains.put(lead, Math.pow(dot(own, residuals), 2) / dot(own, own)));
      Lead best = Collections.max(gains.entrySet(), Map.Entry.comparingByValue()).getKey();
      open.remove(best);
      List<Band> bands = new ArrayList<>(grid.lagged());
      bands.add(new Band(best.sharpest().lag(), best.sharpest().lag()));
      double[] scores = Anomalies.bridged(best.anomalies().scores());
      int[] own = fit.include(Band.predictors(bands, scores, weights(best.months())));
      if (partial(best, own, level) >= Lead.Evidence.LEAST) {
        lagged.put(best, own);
      } else {
        fit.truncate(own[0]);
        failures++;
      }
    }
  }

  /** Drops the weakest of some leads until all have this partial correlation, at this p-value. */
  private void eliminate(Map<Lead, int[]> selected, double least, double pValue) {
    while (!selected.isEmpty()) {
      Map<Lead, Double> losses = new LinkedHashMap<>();
      selected.forEach((lead, own) -> losses.put(lead, fit.loss(own) / lead.share()));
      Lead weakest = Collections.min(losses.entrySet(), Map.Entry.comparingByValue()).getKey();
      if (partial(weakest, requireNonNull(selected.get(weakest)), pValue) >= least) {
        return;
      }
      fit.leave(requireNonNull(selected.remove(weakest)));
    }
  }

  /** The partial correlation of some predictors within a lead's months; 0 if it may be chance. */
  private double partial(Lead lead, int[] own, double pValue) {
    double loss = fit.loss(own);
    double noise = lead.inflation() * fit.residualSquares() / rows;
    double beyondChance = loss - own.length * noise;
    boolean sure =
        beyondChance > 0
            && (!(noise > 0)
                || Tails.chiSquared(Math.min(1e4, loss / noise), own.length) <= pValue);
    return sure ? Math.sqrt(beyondChance / (loss + lead.share() * fit.residualSquares())) : 0;
  }

  /** What a lead alone foretells of the follower's innovations, with no lag or with one. */
  private double[] signal(Lead lead, boolean withNoLag) {
    double[] sums = Samples.runningSums(Anomalies.doubles(lead.anomalies().innovations(), 0), 0);
    double[] signal = new double[follower.scores().length];
    for (int band = withNoLag ? 0 : 1; band < (withNoLag ? 1 : grid.bands().size()); band++) {
      Samples.addTimes(
          signal, lead.byBand()[band], grid.bands().get(band).means(sums, weights(lead.months())));
    }
    return signal;
  }

  /**
   * Shares out each lead's covariance with the follower among the selected series (Gelbach, 2016),
   * and so tells what accounts for it.
   */
  private void judge(List<Lead> leads, boolean withNoLag, Map<Lead, Standing> standings) {
    Map<String, double[]> parts = leads.isEmpty() ? Map.of() : parts();
    double[] innovations = Anomalies.doubles(follower.innovations(), 0);
    for (Lead lead : leads) {
      double[] signal = signal(lead, withNoLag);
      double whole = dot(signal, innovations);
      Map<String, Double> shares = new TreeMap<>();
      parts.forEach((series, part) -> shares.put(series, dot(signal, part) / whole));
      shares.remove(lead.subject().series());
      int[] own = (withNoLag ? atOnce : lagged).get(lead);
      double partial = own == null ? 0 : partial(lead, own, level);
      double explained = shares.values().stream().mapToDouble(share -> share).sum();
      double alone = (withNoLag ? lead.atOnce() : lead.lagged()).correlation();
      if (partial >= (withNoLag ? DIRECT_AT_ONCE : DIRECT_WITH_LAG) || !(explained >= EXPLAINED)) {
        standings.put(
            lead, new Standing(partial > 0 ? Math.min(partial, alone) : alone, List.of()));
      } else {
        double largest = Collections.max(shares.values());
        shares.values().removeIf(share -> share < NAMED * largest);
        standings.put(lead, new Standing(alone, List.copyOf(shares.keySet())));
      }
    }
  }

  /** What each selected series adds to the fit, beyond what the follower's own past tells. */
  private Map<String, double[]> parts() {
    Map<String, int[]> indexes = new LinkedHashMap<>();
    lagged.forEach((lead, own) -> indexes.merge(lead.subject().series(), own, ArrayUtils::addAll));
    atOnce.forEach((lead, own) -> indexes.merge(lead.subject().series(), own, ArrayUtils::addAll));
    int[] all = indexes.values().stream().flatMapToInt(IntStream::of).sorted().toArray();
    double[] coefficients =
        Samples.tabulate(IntStream.of(all).max().orElse(0) + 1, fit::coefficient);
    fit.leave(all);
    Map<String, double[]> parts = new LinkedHashMap<>();
    for (Map.Entry<String, int[]> own : indexes.entrySet()) {
      IntToDoubleFunction weightOf =
          i -> ArrayUtils.contains(own.getValue(), i) ? coefficients[i] : 0;
      parts.put(own.getKey(), fit.residuals(weightOf));
    }
    fit.enter(all);
    return parts;
  }
}
