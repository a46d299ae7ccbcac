package io.stpm.findings;

import io.stpm.core.Gather;
import io.stpm.core.Words;
import io.stpm.mining.pattern.Pattern;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Alphabet;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the events of a search stand for, whatever their key. All arrays are by event.
 *
 * @param things a number for each set of series that measure one thing; -1 for an event that is no
 *     news, such as {@code medium}, {@code off} or a quality flag
 * @param roles a number for each field and symbol
 * @param seasonal whether the event's series has the search's cycle, and {@code states} whether it
 *     is one of several states
 */
record Meanings(int[] things, int[] series, int[] roles, boolean[] seasonal, boolean[] states)
    implements Serializable {
  private record Tested(Subject subject, boolean seasonal) implements Serializable {}

  static Meanings of(Catalog catalog, Survey survey, RedundantSeries redundant, Cycle cycle) {
    List<Tested> tested =
        survey.collect(
            (tests, claims) -> Stream.of(new Tested(tests.subject(), follows(claims, cycle))));
    Set<String> withCycle = new HashSet<>();
    tested.stream().filter(Tested::seasonal).forEach(one -> withCycle.add(one.subject.series()));
    Map<String, List<Subject>> subjects =
        tested.stream().map(Tested::subject).collect(Collectors.groupingBy(Subject::series));
    int[] things = new int[catalog.events().size()];
    int[] roles = new int[things.length];
    boolean[] seasonal = new boolean[things.length];
    boolean[] states = new boolean[things.length];

    // The state "rain" of the weather is what a field "rain 1h" measures.
    Map<String, String> byWord = new HashMap<>();
    Stream<Catalog.Series> numeric = catalog.series().stream().filter(series -> !series.text());
    for (String field : numeric.map(Catalog.Series::field).distinct().toList()) {
      wordsOf(field).forEach(word -> byWord.putIfAbsent(word, field));
    }
    Map<List<String>, Integer> numbers = new HashMap<>();
    for (Catalog.Series series : catalog.series()) {
      // Across keys, each key's series is a thing of its own.
      String key = catalog.scopes().size() > 1 ? "" : series.key();

      List<Subject> own = subjects.getOrDefault(series.name(), List.of());
      for (int event : series.eventOfSymbol()) {
        String symbol = catalog.events().get(event).symbol();
        boolean news = catalog.mines(event) && isNews(series.alphabet(), symbol, own);
        Stream<String> words = series.text() ? wordsOf(symbol) : Stream.empty();
        Optional<String> field = words.filter(byWord::containsKey).findFirst().map(byWord::get);
        List<String> thing = List.of(key, redundant.thingOf(field.orElse(series.field())));
        things[event] = news ? numbers.computeIfAbsent(thing, unused -> numbers.size()) : -1;
        List<String> role = List.of(key, series.field(), symbol);
        roles[event] = numbers.computeIfAbsent(role, unused -> numbers.size());
        states[event] = !series.alphabet().binned() && series.events() > 2;
        seasonal[event] = withCycle.contains(series.name());
      }
    }
    return new Meanings(things, catalog.seriesOfEvent(), roles, seasonal, states);
  }

  private static boolean follows(List<TestedSeason> claims, Cycle cycle) {
    return claims.stream().anyMatch(claim -> follows(claim, cycle));
  }

  /**
   * A rush hour on weekdays alone follows the week too. States that swap their order must change
   * their hours with the year, so that does not count.
   */
  private static boolean follows(TestedSeason claim, Cycle cycle) {
    Condition condition = claim.time().condition();
    return claim.cycle().isLike(cycle)
        || (cycle.equals(Cycle.WEEK) && condition.limitsWeekdays())
        || (cycle.equals(Cycle.YEAR) && condition.limitsMonths() && !claim.subject().isState());
  }

  private static Stream<String> wordsOf(String name) {
    return Stream.of(Words.plainName(name).split(" ", -1)).filter(word -> word.length() > 2);
  }

  private static boolean isNews(Alphabet alphabet, String symbol, List<Subject> subjects) {
    boolean medium = alphabet.binned() && symbol.equals("medium");
    boolean other = subjects.stream().anyMatch(one -> one.otherSymbol().equals(symbol));
    Predicate<Subject> hasSymbol =
        one -> one.symbol().equals(symbol) || one.otherSymbol().equals(symbol);
    boolean ofCalendar = subjects.stream().filter(Subject::restatesCalendar).anyMatch(hasSymbol);
    return !subjects.isEmpty() && !ofCalendar && (alphabet.isOfSpells() || !(medium || other));
  }

  /** Whether a pattern has several events, each of which is news of another thing. */
  boolean isNews(Pattern pattern) {
    int[] events = pattern.events();
    for (int i = 0; i < events.length; i++) {
      if (things[events[i]] < 0) {
        return false;
      }
      for (int j = 0; j < i; j++) {
        if (things[events[i]] == things[events[j]] || series[events[i]] == series[events[j]]) {
          return false;
        }
      }
    }
    return events.length > 1;
  }

  boolean hasSeasonalSeries(Pattern pattern) {
    return Arrays.stream(pattern.events()).anyMatch(event -> seasonal[event]);
  }

  /** A pattern's fields and symbols, in any order. */
  Set<Integer> rolesOf(Pattern pattern) {
    return Arrays.stream(pattern.events()).mapToObj(one -> roles[one]).collect(Collectors.toSet());
  }

  /** The pattern that all keys have in common. */
  Pattern shapeOf(Pattern pattern) {
    return new Pattern(Gather.of(roles, pattern.events()), pattern.relations());
  }

  /**
   * How many shapes of a length could have been news, seasonal or not. The ends of k intervals,
   * taken by their starts, have 1 × 3 × … × (2k − 1) orders.
   */
  double possibleShapes(int length) {
    Map<Integer, Set<Integer>> rolesByThing = new HashMap<>();
    for (int event = 0; event < things.length; event++) {
      if (things[event] >= 0) {
        rolesByThing.computeIfAbsent(things[event], unused -> new HashSet<>()).add(roles[event]);
      }
    }
    // The elementary symmetric polynomials count the sets of events of distinct things.
    double[] sets = new double[length + 1];
    sets[0] = 1;
    for (Set<Integer> own : rolesByThing.values()) {
      for (int size = length; size > 0; size--) {
        sets[size] += sets[size - 1] * own.size();
      }
    }
    double orders = 1;
    for (int i = 1; i <= length; i++) {
      orders *= i * (2.0 * i - 1);
    }
    return Math.max(1, sets[length] * orders);
  }
}
