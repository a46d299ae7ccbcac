package io.stpm.model.series;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.values.Event;
import io.stpm.input.plan.SeriesIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The series that have readings, and their events. Ids follow scope, series name and symbol, so
 * that comparing two event ids breaks ties between equal intervals as the definition does.
 */
public record Catalog(
    List<Series> series,
    List<Event> events,
    int[] seriesOfEvent,
    List<Scope> scopes,
    int[] inputIds,
    int[] seriesOfInputId)
    implements Serializable {

  /**
   * A series with its symbols.
   *
   * @param id as the input numbers it
   * @param field its name without the key
   * @param ticks how many ticks have a value
   * @param eventOfSymbol the event for each symbol of the alphabet
   */
  public record Series(
      int id,
      String name,
      String field,
      int scope,
      boolean text,
      Alphabet alphabet,
      long ticks,
      int firstEvent,
      int[] eventOfSymbol)
      implements Serializable {

    private static Series of(int id, SeriesIds ids, Fit fit, int scope, int first) {
      Alphabet alphabet = requireNonNull(fit.alphabet());
      List<String> sorted = alphabet.symbols().stream().sorted().toList();
      ToIntFunction<String> eventOf = symbol -> first + Collections.binarySearch(sorted, symbol);
      int[] events = alphabet.symbols().stream().mapToInt(eventOf).toArray();
      String field = ids.fieldOf(id).name();
      boolean text = ids.fieldOf(id).isText();
      return new Series(id, ids.name(id), field, scope, text, alphabet, fit.ticks(), first, events);
    }

    public int events() {
      return eventOfSymbol.length;
    }

    public int eventOf(double value) {
      return eventOfSymbol[alphabet.symbolOf(value)];
    }

    /** The series' key; empty if the input has none. */
    public String key() {
      return SeriesIds.keyIn(name, field);
    }
  }

  public static Catalog of(SeriesIds ids, SortedMap<Integer, Fit> fits, boolean acrossKeys) {
    SortedMap<Integer, SortedMap<String, Integer>> byScope = new TreeMap<>();
    for (int id : fits.keySet()) {
      int scope = acrossKeys ? 0 : ids.keyOf(id);
      if (byScope.computeIfAbsent(scope, unused -> new TreeMap<>()).put(ids.name(id), id) != null) {
        throw Refusal.of(
            "Two series are both named %s. Rename a key or a column that holds a slash.",
            Words.quote(ids.name(id)));
      }
    }
    int[] inputIds = fits.keySet().stream().mapToInt(id -> id).toArray();
    int[] seriesOfInputId = new int[inputIds.length];
    List<Series> series = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    List<Scope> scopes = new ArrayList<>();
    IntArrayList seriesOfEvent = new IntArrayList();
    for (SortedMap<String, Integer> members : byScope.values()) {
      int firstEvent = events.size();
      int firstSeries = series.size();
      for (int id : members.values()) {
        Series one = Series.of(id, ids, requireNonNull(fits.get(id)), scopes.size(), events.size());
        seriesOfInputId[Arrays.binarySearch(inputIds, id)] = series.size();
        for (String symbol : one.alphabet.symbols().stream().sorted().toList()) {
          events.add(new Event(one.name, symbol));
          seriesOfEvent.add(series.size());
        }
        series.add(one);
      }
      IntStream own = seriesOfEvent.subList(firstEvent, events.size()).intStream();
      List<Series> added = series.subList(firstSeries, series.size());
      Stream<Series> ofSpells = added.stream().filter(one -> one.alphabet.isOfSpells());
      int[] unmined = ofSpells.mapToInt(one -> one.eventOfSymbol[one.alphabet.usual()]).toArray();
      int[] inScope = own.map(index -> index - firstSeries).toArray();
      scopes.add(new Scope(scopes.size(), firstEvent, inScope, unmined));
    }
    return new Catalog(
        series, events, seriesOfEvent.toIntArray(), scopes, inputIds, seriesOfInputId);
  }

  /** The size of the catalog, such as "5 series into 17 events". */
  public String inWords() {
    return Words.count(series.size(), "series") + " into " + Words.count(minedEvents(), "event");
  }

  /** How many events a pattern can have. */
  public int minedEvents() {
    return events.size() - scopes.stream().mapToInt(scope -> scope.unmined().length).sum();
  }

  public boolean mines(int event) {
    return scopes.get(seriesOf(event).scope).mines(event);
  }

  /** The index here of a series as the input numbers it; it must have readings. */
  int indexOfInput(int id) {
    return seriesOfInputId[Arrays.binarySearch(inputIds, id)];
  }

  public Series seriesOf(int event) {
    return series.get(seriesOfEvent[event]);
  }
}
