package io.stpm.testing;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A pattern in a form that any two miners can be compared by. Relations are F, C or O. */
public record Found(
    List<String> events,
    String relations,
    int support,
    List<List<Integer>> seasons,
    long strength,
    long lift) {
  /** Keeps the measures to nine places, since miners may round them differently. */
  public static Found of(
      List<String> events,
      String relations,
      int support,
      List<List<Integer>> seasons,
      double strength,
      double lift) {
    return new Found(
        events, relations, support, seasons, Math.round(strength * 1e9), Math.round(lift * 1e9));
  }

  public Set<String> series() {
    return events.stream()
        .map(event -> event.substring(0, event.lastIndexOf(':')))
        .collect(Collectors.toSet());
  }
}
