package io.stpm.mining.search;

import io.stpm.core.values.Event;
import io.stpm.model.series.Catalog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The events of a search by their ids, fresh or stored, with all that filters need to know of them.
 *
 * @param fields the names without a key by which a series is also known, by its index
 */
public record EventIndex(
    List<Event> events, int[] seriesOfEvent, IntFunction<List<String>> fields, IntPredicate mined) {
  public static EventIndex of(Catalog catalog) {
    IntFunction<List<String>> fields = series -> List.of(catalog.series().get(series).field());
    return new EventIndex(catalog.events(), catalog.seriesOfEvent(), fields, catalog::mines);
  }

  /**
   * The events that each name stands for. A series or an event may be named with its key or
   * without. The names of series come first.
   */
  Map<String, List<Integer>> byName() {
    Map<String, List<Integer>> byName = new LinkedHashMap<>();
    for (boolean withSymbol : new boolean[] {false, true}) {
      for (int event : IntStream.range(0, events.size()).filter(mined).toArray()) {
        Set<String> names = new TreeSet<>(fields.apply(seriesOfEvent[event]));
        names.add(events.get(event).series());
        String symbol = withSymbol ? ":" + events.get(event).symbol() : "";
        names.forEach(
            name -> byName.computeIfAbsent(name + symbol, unused -> new ArrayList<>()).add(event));
      }
    }
    return byName;
  }
}
