package io.stpm.findings;

import io.stpm.findings.track.Subject;
import io.stpm.series.signal.Samples;
import io.stpm.util.Groups;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells each season once. Keys that agree share a finding; so do fields that measure one thing, and
 * a crowd of fields with one season.
 */
final class EventGroups {
  /** Two usual times agree if they share this much of what either covers. */
  private static final double AGREEING = 0.45;

  /** A time that holds this much of the lead's, and other stretches too, still agrees. */
  private static final double HOLDING = 0.75;

  private static final double LEAST_IF_HOLDING = 0.2;
  private static final int FEWEST_IN_A_CROWD = 7;
  private static final int MOST_TIMES_OF_A_FIELD = 6;

  /** What a finding's worth is multiplied by, for each earlier one of its kin or its cycle. */
  private static final double AFTER_KIN = 0.6;

  private static final double AFTER_CYCLE = 0.93;

  private static final int MOST_ORDERED = 600;

  private final Kin kin;
  private final Map<List<Object>, List<Subject>> triedByFieldAndCycle = new HashMap<>();
  private final Map<String, List<Survey.Tried>> triedByField;

  EventGroups(Survey survey, Kin kin) {

    this.kin = kin;
    triedByField =
        survey.tried().stream().collect(Collectors.groupingBy(one -> one.subject().field()));
  }

  /** The findings of these sightings, the most worth telling first. */
  List<EventFinding> of(List<Sighting> sightings) {
    List<Sighting> clearestFirst =
        sightings.stream()
            .sorted(Comparator.comparingDouble(one -> -one.recurrence().clarity()))
            .toList();
    List<List<Sighting>> rows = new ArrayList<>();
    for (List<Sighting> ofSymbol : Groups.by(clearestFirst, one -> one.event().symbol())) {
      for (List<Sighting> ofCycle :
          Groups.alike(ofSymbol, (one, other) -> one.cycle().isLike(other.cycle()))) {
        rows.addAll(shared(ofCycle));
      }
    }
    return ordered(withSharedTroughs(rows));
  }

  /**
   * A peak is shown with its lead's trough. Where another of its members leads the row of that
   * trough, the member's stands for both, so that the two rows give one time.
   */
  private static List<List<Sighting>> withSharedTroughs(List<List<Sighting>> rows) {
    Map<List<Object>, Sighting> leadOfTrough = new HashMap<>();
    rows.stream()
        .filter(row -> row.get(0).isTrough())
        .forEach(row -> row.forEach(one -> leadOfTrough.put(seriesAndCycle(one), row.get(0))));
    return rows.stream()
        .map(row -> withTrough(row, leadOfTrough.get(seriesAndCycle(row.get(0)))))
        .toList();
  }

  private static List<Sighting> withTrough(List<Sighting> row, @Nullable Sighting trough) {
    Sighting lead = row.get(0);
    if (trough == null
        || lead.isTrough()
        || row.stream().noneMatch(one -> one.subject().equals(trough.subject()))) {
      return row;
    }
    return Stream.concat(Stream.of(lead.withOpposite(trough.recurrence())), row.stream().skip(1))
        .toList();
  }

  private static List<Object> seriesAndCycle(Sighting sighting) {
    return List.of(sighting.subject().series(), sighting.cycle());
  }

  private List<List<Sighting>> shared(List<Sighting> sightings) {
    List<List<Sighting>> ofFields =
        Groups.by(sightings, one -> one.subject().field()).stream()
            .flatMap(keys -> byTime(keys, one -> one, MOST_TIMES_OF_A_FIELD).stream())
            .sorted(Comparator.comparingInt(keys -> -keys.size()))
            .toList();
    List<List<Sighting>> ofKin =
        Groups.by(ofFields, keys -> kin.familyOf(keys.get(0).subject().field())).stream()
            .flatMap(family -> Groups.alike(family, EventGroups::areOneFact).stream())
            .map(EventGroups::joined)
            .toList();
    List<List<Sighting>> rows = new ArrayList<>();
    for (List<List<Sighting>> crowd : byTime(ofKin, row -> row.get(0), ofKin.size())) {
      boolean keyless = crowd.get(0).get(0).subject().key().isEmpty();
      boolean isCrowd = crowd.size() >= FEWEST_IN_A_CROWD || ofKin.size() > 4 * FEWEST_IN_A_CROWD;
      rows.addAll(keyless && isCrowd ? List.of(joined(crowd)) : crowd);
    }
    return rows;
  }

  private static boolean areOneFact(List<Sighting> keys, List<Sighting> others) {
    Set<String> own = keys.stream().map(one -> one.subject().key()).collect(Collectors.toSet());
    return 2 * others.stream().filter(one -> own.contains(one.subject().key())).count()
            > others.size()
        && agreement(phases(keys.get(0)), phases(others.get(0))) >= AGREEING;
  }

  private static List<Sighting> joined(List<List<Sighting>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  /** Up to so many groups that agree on a time, each led by a member that is clear and typical. */
  private static <T> List<List<T>> byTime(List<T> items, Function<T, Sighting> sighting, int most) {
    List<List<T>> groups = new ArrayList<>();
    List<T> left = new ArrayList<>(items);
    while (!left.isEmpty() && groups.size() < most) {
      T lead = left.remove(typical(left.stream().map(sighting).toList()));
      BitSet time = phases(sighting.apply(lead));
      Map<Boolean, List<T>> agreeing =
          left.stream()
              .collect(
                  Collectors.partitioningBy(
                      item -> agreement(time, phases(sighting.apply(item))) >= AGREEING));
      groups.add(
          Stream.concat(Stream.of(lead), agreeing.getOrDefault(true, List.of()).stream()).toList());
      left = new ArrayList<>(agreeing.getOrDefault(false, List.of()));
    }
    return groups;
  }

  /** The index of the one that most others agree with, among the clearest few. */
  private static int typical(List<Sighting> clearestFirst) {
    int count = Math.min(clearestFirst.size(), 60);
    List<BitSet> sample =
        IntStream.range(0, count)
            .mapToObj(i -> phases(clearestFirst.get(Samples.index(i, count, clearestFirst.size()))))
            .toList();
    int best = 0;
    double most = 0;
    for (int i = 0; i < count; i++) {
      int index = Samples.index(i, count, clearestFirst.size());
      BitSet time = sample.get(i);
      double score =
          Math.sqrt(clearestFirst.get(index).recurrence().clarity())
              * sample.stream()
                  .mapToDouble(other -> agreement(time, other))
                  .filter(share -> share >= AGREEING)
                  .sum();
      if (score > most) {
        most = score;
        best = index;
      }
    }
    return best;
  }

  private static BitSet phases(Sighting sighting) {
    return sighting.recurrence().time().phases();
  }

  private static double agreement(BitSet time, BitSet other) {
    BitSet both = (BitSet) time.clone();
    both.and(other);
    double share =
        (double) both.cardinality()
            / (time.cardinality() + other.cardinality() - both.cardinality());
    boolean holds = both.cardinality() >= HOLDING * time.cardinality() && share >= LEAST_IF_HOLDING;
    return holds ? Math.max(AGREEING, share) : share;
  }

  /** For each key that covers a sighting's cycle, a subject of its field. */
  private List<Subject> triedLike(Sighting lead) {
    return triedByFieldAndCycle.computeIfAbsent(
        List.of(lead.subject().field(), lead.cycle().isCalendar() ? lead.cycle() : ""),
        unused -> {
          Set<String> seen = new HashSet<>();
          return triedByField.getOrDefault(lead.subject().field(), List.of()).stream()
              .filter(one -> !lead.cycle().isCalendar() || one.trial(lead.cycle()).isPresent())
              .map(Survey.Tried::subject)
              .filter(subject -> seen.add(subject.series()))
              .toList();
        });
  }

  /** Each place goes to the clearest finding that is not more of the same. */
  private List<EventFinding> ordered(List<List<Sighting>> rows) {
    List<Ranked> left =
        rows.stream()
            .map(
                members ->
                    new Ranked(
                        new EventFinding(members, triedLike(members.get(0))),
                        kin.familyOf(members.get(0).subject().field())))
            .sorted(Comparator.comparingDouble(one -> -one.worth))
            .limit(MOST_ORDERED)
            .collect(Collectors.toCollection(ArrayList::new));
    List<EventFinding> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      Ranked next = Collections.max(left, Comparator.comparingDouble(one -> one.worth));
      left.remove(next);
      ordered.add(next.finding);
      left.forEach(other -> other.comeAfter(next));
    }
    return ordered;
  }

  private static final class Ranked {
    final EventFinding finding;
    final String family;
    final boolean minor;
    double worth;

    Ranked(EventFinding finding, String family) {
      this.finding = finding;
      this.family = family;
      minor = finding.isMinor();
      worth =
          finding.lead().recurrence().clarity()
              * Math.sqrt((double) finding.keys().size() / finding.keysTried())
              * Math.pow(finding.fields().size(), 0.1);
    }

    void comeAfter(Ranked earlier) {
      if (finding.lead().isTrough() == earlier.finding.lead().isTrough() && !earlier.minor) {
        boolean sameCycle = finding.lead().cycle().isLike(earlier.finding.lead().cycle());
        worth *= sameCycle ? AFTER_CYCLE : 1;
        worth *= sameCycle && family.equals(earlier.family) ? AFTER_KIN : 1;
      }
    }
  }
}
