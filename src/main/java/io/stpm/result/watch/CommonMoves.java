package io.stpm.result.watch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;

/**
 * The common move of each group of peers, which parts a subject's stretches into its own and those
 * that it shares.
 *
 * @param told by group, the stretches of its move that may be alerts
 */
record CommonMoves(Map<String, CommonMove> byGroup, Map<String, List<Surprising>> told)
    implements Serializable {
  /**
   * The common moves of a history that are told. Each brings a departure of many keys to the
   * driver.
   */
  private static final int MOST_TOLD = 5;

  /** The medians of each group, given the scores of its sampled series. */
  static Map<String, double[]> medians(Workspace workspace, JavaPairRDD<String, double[]> scores) {
    JavaPairRDD<String, List<double[]>> groups = ByKey.group(scores, workspace.capacity().cores());
    return Parcels.reduce(groups.mapValues(CommonMove::medians), (one, other) -> one);
  }

  /**
   * The moves of a history, of which the most surprising stretches and the latest are told. All
   * stretches raise the largest surprises.
   */
  static CommonMoves learnt(
      Map<String, double[]> medians, Peers peers, Slots slots, double[] largest) {
    Map<String, CommonMove> moves = new HashMap<>();
    medians.forEach((group, own) -> moves.put(group, CommonMove.learnt(own)));
    moves.values().removeIf(move -> Double.isNaN(move.norm().spread()));
    List<Map.Entry<String, Surprising>> all = new ArrayList<>();
    for (Map.Entry<String, CommonMove> move : new TreeMap<>(moves).entrySet()) {
      String group = move.getKey();
      move.getValue().stretches(peers.in(group)).forEach(one -> all.add(Map.entry(group, one)));
    }
    all.sort(Comparator.comparingDouble(one -> -one.getValue().surprise()));
    Map<String, List<Surprising>> told = new HashMap<>();
    for (int rank = 0; rank < all.size(); rank++) {
      Surprising one = all.get(rank).getValue();
      AlarmRates.cover(largest, one);
      boolean mayGoOn = one.stretch().to() > slots.firstKept();
      if (rank < MOST_TOLD || (mayGoOn && rank < slots.count() / slots.usualBetween())) {
        told.computeIfAbsent(all.get(rank).getKey(), any -> new ArrayList<>()).add(one);
      }
    }
    return new CommonMoves(moves, told);
  }

  /** The moves of new readings, of which the stretches from a surprise on are told. */
  static CommonMoves of(
      Workspace workspace,
      JavaPairRDD<String, double[]> scores,
      Watchlist index,
      double threshold) {
    Map<String, double[]> medians = index.norms().isEmpty() ? Map.of() : medians(workspace, scores);
    CommonMoves moves = new CommonMoves(new HashMap<>(), new HashMap<>());
    for (Map.Entry<String, CommonMove.Norm> norm : index.norms().entrySet()) {
      String group = norm.getKey();
      CommonMove move = new CommonMove(requireNonNull(medians.get(group)), norm.getValue());
      Stream<Surprising> all = move.stretches(index.peers().in(group));
      moves.byGroup.put(group, move);
      moves.told.put(group, all.filter(one -> one.surprise() >= threshold).toList());
    }
    return moves;
  }

  Map<String, CommonMove.Norm> norms() {
    return byGroup.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, one -> one.getValue().norm()));
  }

  /** The stretches in what its group's move leaves of a subject's scores. A state has none. */
  List<Stretch> own(Subject subject, double[] scores) {
    CommonMove move = byGroup.get(Peers.of(subject));
    return subject.isState() ? List.of() : Stretch.in(move == null ? scores : move.leftOf(scores));
  }

  /** The told stretches of its group that a subject takes part in. */
  List<Surprising> shared(Subject subject, LevelFilter readings) {
    CommonMove move = byGroup.get(Peers.of(subject));
    if (move == null || subject.isState()) {
      return List.of();
    }
    return told.getOrDefault(Peers.of(subject), List.of()).stream()
        .filter(one -> move.includes(one.stretch(), readings.meanScore(one.stretch())))
        .toList();
  }
}
