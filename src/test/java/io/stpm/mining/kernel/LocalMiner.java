package io.stpm.mining.kernel;

import io.stpm.core.settings.Choices.Pruning;
import io.stpm.core.values.Event;
import io.stpm.core.values.EventTicks;
import io.stpm.core.values.Events;
import io.stpm.mining.kernel.Miner.Fragment;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.model.series.Scope;
import io.stpm.testing.Case;
import io.stpm.testing.Found;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Runs the kernel level by level on one thread with no Spark, for tests and benchmarks. */
public final class LocalMiner {
  public enum Packing {
    CHOSEN,
    BITMAP,
    SCAN
  }

  private final Case data;
  private final List<Event> events = new ArrayList<>();
  private final Scope scope;
  private final List<Sequences> pieces = new ArrayList<>();

  public LocalMiner(Case data, int granulesPerBlock) {
    this.data = data;
    List<String> names = data.names().stream().sorted().toList();
    IntArrayList seriesOfEvent = new IntArrayList();
    for (int series = 0; series < names.size(); series++) {
      String[] symbols = data.symbols()[data.names().indexOf(names.get(series))];
      for (String symbol :
          Arrays.stream(symbols).filter(Objects::nonNull).distinct().sorted().toList()) {
        events.add(new Event(names.get(series), symbol));
        seriesOfEvent.add(series);
      }
    }
    scope = new Scope(0, 0, seriesOfEvent.toIntArray());
    for (int first = 0; first < data.granules(); first += granulesPerBlock) {
      pieces.add(piece(first, Math.min(granulesPerBlock, data.granules() - first)));
    }
  }

  private Sequences piece(int first, int granules) {
    long[] borders =
        LongStream.rangeClosed(first, first + granules)
            .map(granule -> granule * data.ticks())
            .toArray();
    List<Events> series = new ArrayList<>();
    for (int firstEvent = 0, next; firstEvent < events.size(); firstEvent = next) {
      String name = events.get(firstEvent).series();
      List<String> alphabet =
          events.stream().filter(event -> event.series().equals(name)).map(Event::symbol).toList();
      String[] symbols = data.symbols()[data.names().indexOf(name)];
      char[] codes = new char[(int) (Math.min(symbols.length, borders[granules]) - borders[0])];
      for (int tick = 0; tick < codes.length; tick++) {
        String symbol = symbols[(int) borders[0] + tick];
        codes[tick] = (char) (symbol == null ? 0 : alphabet.indexOf(symbol) + 1);
      }
      // Series take turns at the two forms.
      EventTicks ticks = new EventTicks(series.size(), firstEvent, borders[0], codes);
      series.add(series.size() % 2 == 0 ? ticks : ticks.runs());
      next = firstEvent + alphabet.size();
    }
    return SequencesBuilder.build(scope, first, borders, series);
  }

  public List<Sequences> pieces() {
    return pieces;
  }

  public SearchSpec search(List<Pruning> prunings, int maxOccurrences) {
    return new SearchSpec(
        data.granules(),
        List.of(data.thresholds()),
        data.tolerance(),
        data.maxLength(),
        prunings,
        maxOccurrences,
        false,
        true);
  }

  /** The outcomes of each level, with every pruning and the packing that the data suggests. */
  public List<List<Outcome>> mine() {
    return mine(search(List.of(Pruning.values()), 1_000_000), Packing.CHOSEN, false, 1 << 24);
  }

  public List<List<Outcome>> mine(
      SearchSpec search, Packing packing, boolean byFragments, long wordsPerGroup) {
    int[] all = IntStream.range(0, events.size()).toArray();
    Marginals marginals =
        Marginals.join(
            pieces.stream().map(piece -> piece.marginals(all)).toList(), data.granules(), false);
    Outcome singles = new Miner(search, AllowedJoins.ANY).singleEvents(scope, marginals);
    List<List<Outcome>> levels = new ArrayList<>(List.of(List.of(singles)));
    List<Family> families = singles.families();
    if (families.isEmpty()) {
      return levels;
    }
    int[][] candidates = {families.get(0).events()};
    ScopeIndex index =
        ScopeIndex.of(
            pieces.stream().map(piece -> pack(piece, candidates[0], packing)).toList(), search);
    AllowedJoins joins = AllowedJoins.ANY;
    while (!families.isEmpty() && !search.isLast(levels.size())) {
      Miner miner = new Miner(search, joins);
      List<Outcome> outcomes = new ArrayList<>();
      for (Group whole : Group.cut(families, candidates, search, wordsPerGroup)) {
        Group group = whole.trimmed();
        if (byFragments) {
          List<Fragment> fragments =
              index.blocks().stream()
                  .flatMap(block -> miner.fragment(group, block).stream())
                  .toList();
          if (!fragments.isEmpty()) {
            outcomes.add(miner.merge(group, scope, fragments));
          }
        } else {
          outcomes.add(miner.mine(group, index));
        }
      }
      levels.add(outcomes);
      families =
          Family.merge(outcomes.stream().flatMap(outcome -> outcome.families().stream()).toList());
      if (levels.size() == 2 && search.prunes(Pruning.TRANSITIVITY)) {
        joins = joins.withPairs(families, events.size());
      }
    }
    return levels;
  }

  private static Block pack(Sequences piece, int[] events, Packing packing) {
    if (packing == Packing.CHOSEN) {
      return Block.of(piece, events);
    }
    return packing == Packing.BITMAP && piece.slots().count() <= 64
        ? BitmapBlock.of(piece, events)
        : ScanBlock.of(piece, events);
  }

  public List<Found> patterns(List<List<Outcome>> levels) {
    List<Found> patterns = new ArrayList<>();
    levels.stream()
        .flatMap(List::stream)
        .forEach(outcome -> outcome.found().forEach(found -> patterns.add(describe(found))));
    return patterns;
  }

  public Found describe(SeasonalPattern found) {
    StringBuilder relations = new StringBuilder();
    for (byte code : found.pattern().relations()) {
      relations.append(Relation.of(code).name().charAt(0));
    }
    return Found.of(
        Arrays.stream(found.pattern().events())
            .mapToObj(event -> events.get(event).toString())
            .toList(),
        relations.toString(),
        found.support(),
        found.seasons().stream()
            .map(season -> List.of(season.first(), season.last(), season.density()))
            .toList(),
        found.strength(),
        found.lift());
  }
}
