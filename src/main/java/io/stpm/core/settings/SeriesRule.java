package io.stpm.core.settings;

import io.stpm.core.Lazily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One value of a setting that may differ from series to series, written {@code [SERIES=]VALUE}.
 *
 * @param series names or globs; with none, the rule is for all series
 */
public record SeriesRule<T>(Optional<String> series, T value) {
  public static <T> SeriesRule<T> of(String series, T value) {
    return new SeriesRule<>(Optional.of(series), value);
  }

  public static <T> List<SeriesRule<T>> forEach(List<String> series, T value) {
    return series.stream().map(name -> of(name, value)).toList();
  }

  public static <T> SeriesRule<T> forAll(T value) {
    return new SeriesRule<>(Optional.empty(), value);
  }

  /** Whether the rule names its series, and is not for all. */
  public boolean isNamed() {
    return series.isPresent();
  }

  /** The rules for all series, and what the others say of these names. */
  public static <T> List<SeriesRule<T>> within(List<SeriesRule<T>> rules, Names names) {
    List<SeriesRule<T>> own = new ArrayList<>();
    for (SeriesRule<T> rule : rules) {
      Optional<List<String>> named = rule.series.map(list -> names.known(List.of(list)));
      own.addAll(named.map(some -> forEach(some, rule.value)).orElse(List.of(rule)));
    }
    return own;
  }

  /** Whether a rule is for all series, or for the one of this name. */
  public static <T> boolean covers(List<SeriesRule<T>> rules, String name) {
    return !within(rules, new Names(List.of(name), "series")).isEmpty();
  }

  /** The value of the last rule that is for all series. */
  public static <T> Optional<T> general(List<SeriesRule<T>> rules) {
    Stream<SeriesRule<T>> forAll = rules.stream().filter(rule -> rule.series.isEmpty());
    return forAll.map(SeriesRule::value).reduce((earlier, later) -> later);
  }

  /** The last value for each name that a rule selects. Names are only listed if one is needed. */
  public static <T> Map<String, T> bySeries(
      List<SeriesRule<T>> rules, Supplier<List<String>> names, Option<?> option) {
    Map<String, T> bySeries = new HashMap<>();
    Supplier<Names> known = Lazily.once(() -> new Names(names.get(), "series"));
    for (SeriesRule<T> rule : rules) {
      for (String list : rule.series.stream().toList()) {
        known.get().select(List.of(list), option).forEach(name -> bySeries.put(name, rule.value));
      }
    }
    return bySeries;
  }
}
