package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.core.values.Event;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What {@code --involving} asks about.
 *
 * @param bits one for each such event; empty if nothing is asked
 * @param symbols for each such series, those of its symbols that are named; none if all are
 */
public record Involved(long[] bits, Map<String, Set<String>> symbols) {
  private static final String NOUN = "series or event";

  static Involved of(EventIndex index, List<String> written) {
    if (written.isEmpty()) {
      return new Involved(new long[0], Map.of());
    }
    Map<String, List<Integer>> byName = index.byName();
    Involved involved = new Involved(new long[Bits.words(index.events().size())], new HashMap<>());
    for (String name :
        new Names(List.copyOf(byName.keySet()), NOUN).select(written, Options.INVOLVING)) {
      for (int id : byName.getOrDefault(name, List.of())) {
        Event event = index.events().get(id);
        Bits.set(involved.bits, id);
        Set<String> named =
            involved.symbols.computeIfAbsent(event.series(), unused -> new HashSet<>());
        if (name.endsWith(":" + event.symbol())) {
          named.add(event.symbol());
        }
      }
    }
    return involved;
  }

  /**
   * The same question for a search with other symbols: an event that it lacks stands for its
   * series.
   */
  public static List<String> within(EventIndex index, List<String> written) {
    if (written.isEmpty()) {
      return written;
    }
    Names known = new Names(List.copyOf(index.byName().keySet()), NOUN);
    Function<String, Optional<String>> kept =
        name ->
            Stream.of(name, name.replaceFirst(":[^:]*$", ""))
                .filter(one -> !known.matching(one).isEmpty())
                .findFirst();
    return written.stream()
        .flatMap(
            list ->
                known.matching(list).isEmpty()
                    ? Arrays.stream(list.split(",", -1)).flatMap(name -> kept.apply(name).stream())
                    : Stream.of(list))
        .toList();
  }

  public boolean isAsked() {
    return bits.length > 0;
  }

  public boolean wantsSeries(String series) {
    return !isAsked() || symbols.containsKey(series);
  }

  /** For a season, which is high or low whatever the symbols of its series are. */
  public boolean wants(Event event) {
    String opposite = event.symbol().equals("high") ? "low" : "high";
    Set<String> named = symbols.getOrDefault(event.series(), Set.of());
    return wantsSeries(event.series())
        && (named.contains(event.symbol()) || !named.contains(opposite));
  }
}
