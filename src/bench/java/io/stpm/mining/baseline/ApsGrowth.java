package io.stpm.mining.baseline;

import io.stpm.core.Bits;
import io.stpm.mining.kernel.Chains;
import io.stpm.mining.kernel.DenseRuns;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.pattern.Thresholds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The paper's baseline, on one thread: PS-growth finds the event sets that could recur, and then
 * the temporal patterns of each set are enumerated from its instances. It computes no measures.
 */
public final class ApsGrowth {
  private record Instance(int event, int start, int end) {}

  private static final Comparator<Instance> ORDER =
      Comparator.comparingInt(Instance::start)
          .thenComparingInt(one -> -one.end)
          .thenComparingInt(Instance::event);

  private final SearchSpec search;
  private final Thresholds thresholds;

  /** The instances of each granule, by event. */
  private final SortedMap<Integer, Map<Integer, List<Instance>>> granules = new TreeMap<>();

  /** For the pieces of one scope. */
  public ApsGrowth(List<Sequences> pieces, SearchSpec search) {
    this.search = search;
    thresholds = search.thresholds().get(0);
    for (Sequences piece : pieces) {
      for (int event : piece.scope().eventIds()) {
        for (int i = piece.from(event); i < piece.to(event); i++) {
          granules
              .computeIfAbsent(piece.firstGranule() + piece.granule()[i], unused -> new TreeMap<>())
              .computeIfAbsent(event, unused -> new ArrayList<>())
              .add(
                  new Instance(
                      event,
                      piece.slots().start()[piece.slot()[i]],
                      piece.slots().end()[piece.slot()[i]]));
        }
      }
    }
  }

  public void mine(Consumer<SeasonalPattern> found) {
    List<PsTree.Branch> transactions =
        granules.entrySet().stream()
            .map(
                granule ->
                    new PsTree.Branch(
                        List.copyOf(granule.getValue().keySet()),
                        PeriodSummary.of(granule.getKey())))
            .toList();
    new PsTree(transactions, thresholds)
        .grow(List.of(), search.maxLength(), events -> mine(events, found));
  }

  private void mine(List<Integer> events, Consumer<SeasonalPattern> found) {
    Map<Pattern, long[]> supports = new HashMap<>();
    granules.forEach(
        (granule, byEvent) -> {
          if (byEvent.keySet().containsAll(events)) {
            List<Instance> sequence = new ArrayList<>();
            events.forEach(event -> sequence.addAll(byEvent.get(event)));
            sequence.sort(ORDER);
            enumerate(
                sequence,
                new ArrayList<>(),
                Pattern.EMPTY,
                events.size(),
                pattern ->
                    Bits.set(
                        supports.computeIfAbsent(
                            pattern, unused -> new long[Bits.words(search.granules())]),
                        granule));
          }
        });
    DenseRuns runs = new DenseRuns(thresholds);
    Chains chains = new Chains(thresholds);
    supports.forEach(
        (pattern, support) -> {
          runs.split(support, 0, support.length);
          if (chains.longest(runs) >= thresholds.minSeasons()) {
            found.accept(
                new SeasonalPattern(
                    pattern, Bits.count(support, 0, support.length), chains.seasons(runs), 0, 0));
          }
        });
  }

  /** Reports the patterns that use every event of the set, so that each belongs to one set. */
  private void enumerate(
      List<Instance> rest,
      List<Instance> chosen,
      Pattern prefix,
      int events,
      Consumer<Pattern> occurs) {
    for (int i = 0; i < rest.size(); i++) {
      byte[] codes = new byte[chosen.size()];
      boolean related = true;
      for (int earlier = 0; earlier < codes.length; earlier++) {
        codes[earlier] = (byte) code(chosen.get(earlier), rest.get(i));
        related &= codes[earlier] != Relation.NONE;
      }
      Pattern pattern = prefix.extend(rest.get(i).event, codes, 0);
      int lacking = events - pattern.eventSet().length;
      if (related && lacking == 0) {
        occurs.accept(pattern);
      }
      if (related
          && (search.maxLength() == 0
              || pattern.length() + Math.max(1, lacking) <= search.maxLength())) {
        chosen.add(rest.get(i));
        enumerate(rest.subList(i + 1, rest.size()), chosen, pattern, events, occurs);
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private int code(Instance a, Instance b) {
    int epsilon = search.tolerance().epsilon();
    if (b.end > a.end && a.end - epsilon <= b.start) {
      return Relation.FOLLOWED_BY.code();
    }
    if (b.end <= a.end + epsilon) {
      return Relation.CONTAINS.code();
    }
    return a.end - b.start >= search.tolerance().minOverlap() - epsilon
        ? Relation.OVERLAPS.code()
        : Relation.NONE;
  }
}
