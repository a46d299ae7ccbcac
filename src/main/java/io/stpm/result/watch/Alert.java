package io.stpm.result.watch;

import static java.util.stream.Collectors.groupingBy;

import io.stpm.core.Groups;
import io.stpm.result.watch.Alerts.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Departures that are one piece of news.
 *
 * @param members the clearest first; a series may have several
 */
record Alert(Kind kind, int from, int to, List<Departure> members) {
  /**
   * Joins departures into alerts, in the order of time. What was due is no surprise, and is left
   * out.
   */
  static List<Alert> of(List<Departure> departures, Slots slots) {
    Set<Group> groups = new LinkedHashSet<>();
    Set<Group> open = new LinkedHashSet<>();
    for (Departure next : news(departures)) {
      // A night does not part two days of one departure.
      open.removeIf(group -> group.onset + slots.inADay() / 2 < next.from());
      List<Group> joined = new ArrayList<>(open);
      joined.removeIf(group -> Collections.disjoint(group.ties, next.ties()));
      Group own = joined.isEmpty() ? new Group() : joined.remove(0);
      own.add(next);
      groups.add(own);
      open.add(own);
      for (Group other : joined) {
        other.members.forEach(own::add);
        groups.remove(other);
        open.remove(other);
      }
    }
    return groups.stream().flatMap(group -> split(group.members)).toList();
  }

  private static List<Departure> news(List<Departure> departures) {
    Map<String, List<Departure>> due =
        departures.stream()
            .filter(one -> one.kind() == Kind.DUE)
            .collect(groupingBy(Departure::series));
    return departures.stream()
        .filter(one -> due.getOrDefault(one.series(), List.of()).stream().noneMatch(one::fulfils))
        .sorted(Comparator.comparingInt(Departure::from).thenComparing(Departure.CLEAREST_FIRST))
        .toList();
  }

  /** Departures that have begun together, and have a {@linkplain Departure#ties tie}. */
  private static final class Group {
    final List<Departure> members = new ArrayList<>();
    final Set<List<?>> ties = new HashSet<>();
    int onset;

    void add(Departure one) {
      members.add(one);
      ties.addAll(one.ties());
      onset = Math.max(onset, one.onset());
    }
  }

  /**
   * A group is one shift if most of its series shift. Else those that do are an alert of their own.
   */
  private static Stream<Alert> split(List<Departure> group) {
    List<Departure> shifts = group.stream().filter(one -> one.kind() == Kind.SHIFT).toList();
    if (2 * series(shifts).size() >= series(group).size()) {
      return Stream.of(of(Kind.SHIFT, group));
    }
    return Groups.by(group, Departure::kind).stream().map(alike -> of(alike.get(0).kind(), alike));
  }

  private static Alert of(Kind kind, List<Departure> members) {
    int from = members.stream().mapToInt(Departure::from).min().orElseThrow();
    int to = members.stream().mapToInt(Departure::to).max().orElseThrow();
    Comparator<Departure> ofKindFirst = Comparator.comparing(one -> one.kind() != kind);
    Comparator<Departure> order = ofKindFirst.thenComparing(Departure.CLEAREST_FIRST);
    return new Alert(kind, from, to, members.stream().sorted(order).toList());
  }

  private static List<Departure> series(List<Departure> some) {
    return Groups.by(some, Departure::series).stream().map(own -> own.get(0)).toList();
  }

  /** The clearest departure of each series. */
  List<Departure> series() {
    return series(members);
  }

  /** Whether it is under way at the data's end, or due after it. */
  boolean goesOn(int end) {
    return kind == Kind.DUE ? to > end : to >= end;
  }

  Departure lead() {
    return members.get(0);
  }

  /** The largest surprise of its departures; NaN for a kind that has none. */
  double surprise() {
    return members.stream().mapToDouble(Departure::surprise).max().orElseThrow();
  }
}
