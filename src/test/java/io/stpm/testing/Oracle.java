package io.stpm.testing;

import io.stpm.mining.pattern.Thresholds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The definitions, followed to the letter with no pruning and no code of the product. */
public final class Oracle {
  private record Instance(String series, String symbol, int start, int end) {
    String event() {
      return series + ":" + symbol;
    }
  }

  private record Key(List<String> events, String relations) {}

  private final Case data;
  private final Map<Key, SortedSet<Integer>> supports = new HashMap<>();
  private final Map<Integer, List<Instance>> sequences = new TreeMap<>();

  private final Set<String> unmined;

  private Oracle(Case data, Set<String> unmined) {
    this.data = data;
    this.unmined = unmined;
  }

  public static Set<Found> mine(Case data) {
    return mine(data, Set.of());
  }

  /** Some events count as readings, and are in no pattern. */
  public static Set<Found> mine(Case data, Set<String> unmined) {
    Oracle oracle = new Oracle(data, unmined);
    for (int position = 1; position <= data.granules(); position++) {
      oracle.sequences.put(position, oracle.sequence(position));
      oracle.enumerate(position, 0, new ArrayList<>(), "");
    }
    Set<Found> found = new HashSet<>();
    oracle.supports.forEach(
        (key, support) -> {
          List<List<Integer>> seasons = seasons(List.copyOf(support), data.thresholds());
          if (seasons.size() >= data.thresholds().minSeasons()) {
            found.add(oracle.measure(key, support, seasons));
          }
        });
    return found;
  }

  private List<Instance> sequence(int position) {
    List<Instance> instances = new ArrayList<>();
    for (int series = 0; series < data.names().size(); series++) {
      String[] symbols = data.symbols()[series];
      int limit = Math.min(symbols.length, position * data.ticks());
      int start = (position - 1) * data.ticks();
      while (start < limit) {
        int end = start + 1;
        while (end < limit && Objects.equals(symbols[end], symbols[start])) {
          end++;
        }
        if (symbols[start] != null) {
          instances.add(new Instance(data.names().get(series), symbols[start], start, end));
        }
        start = end;
      }
    }
    instances.sort(
        Comparator.comparingInt(Instance::start)
            .thenComparingInt(i -> -i.end)
            .thenComparing(Instance::series)
            .thenComparing(Instance::symbol));
    return instances;
  }

  private void enumerate(int position, int from, List<Instance> chosen, String relations) {
    List<Instance> sequence = sequences.get(position);
    for (int next = from; next < sequence.size(); next++) {
      StringBuilder longer = new StringBuilder(relations);
      for (Instance earlier : chosen) {
        longer.append(relation(earlier, sequence.get(next)));
      }
      if (longer.indexOf("-") < 0 && !unmined.contains(sequence.get(next).event())) {
        chosen.add(sequence.get(next));
        Key key = new Key(chosen.stream().map(Instance::event).toList(), longer.toString());
        supports.computeIfAbsent(key, unused -> new TreeSet<>()).add(position);
        if (chosen.size() != data.maxLength()) {
          enumerate(position, next + 1, chosen, longer.toString());
        }
        chosen.remove(chosen.size() - 1);
      }
    }
  }

  private char relation(Instance a, Instance b) {
    int epsilon = data.tolerance().epsilon();
    if (b.end <= a.end) {
      return 'C';
    }
    if (a.end - epsilon <= b.start) {
      return 'F';
    }
    if (b.end <= a.end + epsilon) {
      return 'C';
    }
    return a.end - b.start >= data.tolerance().minOverlap() - epsilon ? 'O' : '-';
  }

  /** The best of all chains, each season as the list of its positions. */
  public static List<List<Integer>> seasons(List<Integer> support, Thresholds thresholds) {
    List<List<Integer>> runs = denseRuns(support, thresholds);
    List<List<Integer>> best = List.of();
    for (int first = 0; first < runs.size(); first++) {
      best =
          bestFrom(
              new ArrayList<>(List.of(runs.get(first))),
              runs.subList(first + 1, runs.size()),
              thresholds,
              best);
    }
    return best;
  }

  public static List<List<Integer>> denseRuns(List<Integer> support, Thresholds thresholds) {
    List<List<Integer>> runs = new ArrayList<>();
    for (int i = 0; i < support.size(); i++) {
      if (i == 0 || support.get(i) - support.get(i - 1) > thresholds.maxPeriod()) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(support.get(i));
    }
    runs.removeIf(run -> run.size() < thresholds.minDensity());
    return runs;
  }

  /** Tries this chain, and then each way to go on with it. */
  private static List<List<Integer>> bestFrom(
      List<List<Integer>> chain,
      List<List<Integer>> later,
      Thresholds thresholds,
      List<List<Integer>> bestSoFar) {
    List<List<Integer>> best = betterFirst(chain, bestSoFar) < 0 ? List.copyOf(chain) : bestSoFar;
    int end = last(last(chain));
    for (int next = 0;
        next < later.size() && later.get(next).get(0) - end <= thresholds.maxDistance();
        next++) {
      List<Integer> rest =
          later.get(next).stream()
              .filter(position -> position - end >= thresholds.minDistance())
              .toList();
      if (rest.size() >= thresholds.minDensity() && rest.get(0) - end <= thresholds.maxDistance()) {
        chain.add(rest);
        best = bestFrom(chain, later.subList(next + 1, later.size()), thresholds, best);
        chain.remove(chain.size() - 1);
      }
    }
    return best;
  }

  private static int betterFirst(List<List<Integer>> one, List<List<Integer>> other) {
    int order =
        other.size() != one.size() ? other.size() - one.size() : positions(other) - positions(one);
    for (int i = one.size() - 1; order == 0 && i >= 0; i--) {
      order = last(one.get(i)) - last(other.get(i));
    }
    return order;
  }

  private static int positions(List<List<Integer>> chain) {
    return chain.stream().mapToInt(List::size).sum();
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  private Found measure(Key key, Set<Integer> support, List<List<Integer>> seasons) {
    Set<String> events = new HashSet<>(key.events);
    List<Integer> observed =
        sequences.keySet().stream()
            .filter(
                position ->
                    events.stream()
                        .allMatch(
                            event ->
                                sequences.get(position).stream()
                                    .anyMatch(i -> event.startsWith(i.series + ":"))))
            .toList();
    double n = observed.size();
    double s = support.size();
    double t =
        (double)
            observed.stream()
                .filter(
                    p ->
                        seasons.stream()
                            .anyMatch(season -> season.get(0) <= p && p <= last(season)))
                .count();
    double spread = Math.sqrt(s * (n - s) * t * (n - t));
    double lift = events.size() == 1 ? 1 : Double.MAX_VALUE;
    for (String event : events.size() == 1 ? Set.<String>of() : events) {
      Set<String> others = new HashSet<>(events);
      others.remove(event);
      lift =
          Math.min(
              lift,
              holding(events, observed)
                  * n
                  / (holding(others, observed) * holding(Set.of(event), observed)));
    }
    List<List<Integer>> spans =
        seasons.stream()
            .map(season -> List.of(season.get(0), last(season), season.size()))
            .toList();
    return Found.of(
        key.events,
        key.relations,
        support.size(),
        spans,
        spread == 0 ? 0 : (positions(seasons) * n - s * t) / spread,
        lift);
  }

  private double holding(Set<String> events, List<Integer> positions) {
    return (double)
        positions.stream()
            .filter(
                p ->
                    events.stream()
                        .allMatch(event -> supports.get(new Key(List.of(event), "")).contains(p)))
            .count();
  }
}
