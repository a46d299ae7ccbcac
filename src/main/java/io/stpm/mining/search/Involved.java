package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.core.values.Event;
import io.stpm.input.plan.SeriesIds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What {@code --involving} asks about.
 *
 * @param bits a bit for each event that is asked about; empty if nothing is asked
 * @param symbols for each series that is asked about, its symbols that are named; none if all are
 */
public record Involved(long[] bits, Map<String, Set<String>> symbols) implements Serializable {
  private static final String NOUN = "series or event";

  static Involved of(EventIndex index, List<String> written) {
    if (written.isEmpty()) {
      return new Involved(new long[0], Map.of());
    }
    Map<String, List<Integer>> byName = index.byName();
    long[] bits = new long[Bits.words(index.events().size())];
    Map<String, Set<String>> symbols = new HashMap<>();
    Names known = new Names(List.copyOf(byName.keySet()), NOUN);
    for (String name : known.select(written, Options.INVOLVING)) {
      for (int id : byName.getOrDefault(name, List.of())) {
        Event event = index.events().get(id);
        Bits.set(bits, id);
        Set<String> named = symbols.computeIfAbsent(event.series(), unused -> new HashSet<>());
        if (name.endsWith(":" + event.symbol())) {
          named.add(event.symbol());
        }
      }
    }
    return new Involved(bits, symbols);
  }

  /**
   * Restates the names for a search with other symbols: an event that this search lacks stands for
   * its series.
   */
  public static List<String> within(EventIndex index, List<String> written) {
    if (written.isEmpty()) {
      return written;
    }
    Names known = new Names(List.copyOf(index.byName().keySet()), NOUN);
    Predicate<String> isKnown = name -> !known.matching(name).isEmpty();
    List<String> kept = new ArrayList<>();
    for (String list : written) {
      for (String name : isKnown.test(list) ? new String[] {list} : list.split(",", -1)) {
        String series = name.replaceFirst(":[^:]*$", "");
        Stream.of(name, series).filter(isKnown).findFirst().ifPresent(kept::add);
      }
    }
    return kept;
  }

  /** The series that some names ask about, by themselves or by one of their events. */
  public static Set<String> seriesIn(SeriesIds ids, List<String> written) {
    Names known = new Names(written.isEmpty() ? List.of() : ids.allNames(), NOUN);
    Set<String> named = new HashSet<>();
    for (String name : written) {
      String series = name.replaceAll(":[^:,]*(,|$)", "$1");
      known.known(List.of(name, series)).forEach(one -> named.addAll(known.matching(one)));
    }
    for (String field : ids.fieldNames().stream().filter(named::contains).toList()) {
      ids.keys().forEach(key -> named.add(SeriesIds.name(key, field)));
    }
    return named;
  }

  /** Whether a field is wanted in some key. */
  public boolean wantsField(String field) {
    return symbols.keySet().stream().anyMatch(series -> series.endsWith("/" + field));
  }

  public boolean isAsked() {
    return bits.length > 0;
  }

  public boolean wantsSeries(String series) {
    return !isAsked() || symbols.containsKey(series);
  }

  /**
   * Whether a series' own season is wanted. Such a season is high or low, whatever the symbols of
   * its series are.
   */
  public boolean wants(Event event) {
    String opposite = event.symbol().equals("high") ? "low" : "high";
    Set<String> named = symbols.getOrDefault(event.series(), Set.of());
    return wantsSeries(event.series())
        && (named.contains(event.symbol()) || !named.contains(opposite));
  }
}
