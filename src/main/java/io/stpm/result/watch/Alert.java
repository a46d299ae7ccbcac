package io.stpm.result.watch;

import io.stpm.core.Groups;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Departures that are one piece of news.
 *
 * @param members the clearest first; a series may have several
 */
record Alert(Alerts.Kind kind, int from, int to, List<Departure> members) {
  /**
   * Joins departures into alerts, in the order of time. What was due is no surprise, and is left
   * out.
   */
  static List<Alert> of(List<Departure> departures, Slots slots) {
    Map<String, List<Departure>> due =
        departures.stream()
            .filter(one -> one.kind() == Alerts.Kind.DUE)
            .collect(Collectors.groupingBy(one -> one.subject().series()));
    Predicate<Departure> wasDue =
        one ->
            one.kind() == Alerts.Kind.UNUSUAL
                && due.getOrDefault(one.subject().series(), List.of()).stream()
                    .anyMatch(
                        told ->
                            told.sign() == one.sign()
                                && one.from() >= told.since()
                                && one.from() < told.to()
                                && one.to() > told.from());
    List<Group> groups = new ArrayList<>();
    List<Group> open = new ArrayList<>();
    for (Departure next :
        departures.stream()
            .filter(wasDue.negate())
            .sorted(
                Comparator.comparingInt(Departure::from).thenComparing(Departure.CLEAREST_FIRST))
            .toList()) {
      // A night does not part two days of one departure.
      open.removeIf(group -> group.onset + slots.inADay() / 2 < next.from());
      List<Group> joined =
          open.stream()
              .filter(group -> !Collections.disjoint(group.ties, Group.ties(next)))
              .toList();
      Group own = joined.isEmpty() ? new Group() : joined.get(0);
      if (joined.isEmpty()) {
        groups.add(own);
        open.add(own);
      }
      own.add(next);
      for (Group other : joined.subList(Math.min(1, joined.size()), joined.size())) {
        other.members.forEach(own::add);
        groups.remove(other);
        open.remove(other);
      }
    }
    return groups.stream().flatMap(group -> split(group.members)).toList();
  }

  /** Departures that have begun together, and have a key, or a field and a side, in common. */
  private static final class Group {
    final List<Departure> members = new ArrayList<>();
    final Set<List<?>> ties = new HashSet<>();
    int onset;

    static List<List<?>> ties(Departure one) {
      Cue cue = one.cue();
      Alerts.Kind kind = one.isOfLevel() ? Alerts.Kind.UNUSUAL : one.kind();
      List<?> ofField = List.of(kind, one.subject().field(), one.sign());
      return cue != null
          ? List.of(List.of(cue, one.from()))
          : kind == Alerts.Kind.LATE
              ? List.of(ofField)
              : List.of(ofField, List.of(kind, one.subject().key()));
    }

    void add(Departure one) {
      members.add(one);
      ties.addAll(ties(one));
      onset = Math.max(onset, one.onset());
    }
  }

  /**
   * A group is one shift if most of its series shift. Else those that do are an alert of their own.
   */
  private static Stream<Alert> split(List<Departure> group) {
    List<Departure> shifts = group.stream().filter(one -> one.kind() == Alerts.Kind.SHIFT).toList();
    if (2 * series(shifts).size() >= series(group).size()) {
      return Stream.of(of(Alerts.Kind.SHIFT, group));
    }
    return Groups.by(group, Departure::kind).stream().map(alike -> of(alike.get(0).kind(), alike));
  }

  private static Alert of(Alerts.Kind kind, List<Departure> members) {
    return new Alert(
        kind,
        members.stream().mapToInt(Departure::from).min().orElseThrow(),
        members.stream().mapToInt(Departure::to).max().orElseThrow(),
        members.stream()
            .sorted(
                Comparator.comparing((Departure one) -> one.kind() != kind)
                    .thenComparing(Departure.CLEAREST_FIRST))
            .toList());
  }

  private static List<Departure> series(List<Departure> some) {
    return Groups.by(some, one -> one.subject().series()).stream().map(own -> own.get(0)).toList();
  }

  /** The clearest departure of each series. */
  List<Departure> series() {
    return series(members);
  }

  Departure lead() {
    return members.get(0);
  }

  /** The largest surprise of its departures; NaN for a kind that has none. */
  double surprise() {
    return members.stream().mapToDouble(Departure::surprise).max().orElseThrow();
  }
}
