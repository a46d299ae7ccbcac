package io.stpm.findings;

import static io.stpm.findings.SelectionParameters.CROWD;
import static io.stpm.findings.SelectionParameters.MOST_TIMES_OF_A_FIELD;
import static io.stpm.findings.SelectionParameters.ROW_COVERING;
import static io.stpm.findings.SelectionParameters.ROW_INSIDE;
import static io.stpm.findings.SelectionParameters.SAMPLED_KEYS;

import io.stpm.core.Groups;
import io.stpm.core.Spread;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts seasons together that one row can tell. Keys that agree share a row; so do fields that
 * measure one thing, and a crowd of fields with one season. The usual time of a row's first member,
 * its lead, is true of each member.
 */
final class SharedRows {
  private SharedRows() {}

  /** The rows of some seasons, each with its lead first. */
  static List<List<TestedSeason>> of(List<TestedSeason> seasons, RedundantSeries redundant) {
    List<TestedSeason> sorted = seasons.stream().sorted(TestedSeason.LARGEST_FIRST).toList();
    return Groups.by(sorted, SharedRows::wording).stream()
        .flatMap(own -> Groups.alike(own, (a, b) -> a.cycle().isLike(b.cycle())).stream())
        .flatMap(ofCycle -> shared(ofCycle, redundant).stream())
        .map(SharedRows::atCommonTime)
        .toList();
  }

  /** A row whose lead has the time that most members have, if that time is true of each. */
  private static List<TestedSeason> atCommonTime(List<TestedSeason> row) {
    TestedSeason lead = row.get(0);
    if (row.size() < 3 || !(lead.time() instanceof Stretches own)) {
      return row;
    }
    int[] votes = new int[own.phases().bins()];
    for (TestedSeason member : row) {
      if (member.time() instanceof Stretches time && time.phases().equals(own.phases())) {
        boolean[] inside = time.inside();
        Arrays.setAll(votes, bin -> votes[bin] + (inside[bin] ? 1 : 0));
      }
    }
    boolean[] inside = Bins.where(votes.length, bin -> 2 * votes[bin] > row.size());
    Stretches time = Stretches.of(own.phases(), inside, own.condition());
    TestedSeason moved =
        new TestedSeason(lead.subject(), lead.counter(), lead.effect().at(time), lead.q());
    int stretches = time.stretches().size();
    boolean serves = stretches > 0 && stretches <= own.stretches().size() && tellsAll(moved, row);
    return serves ? Stream.concat(Stream.of(moved), row.stream().skip(1)).toList() : row;
  }

  /** What seasons must have in common for one sentence to tell them. */
  private static List<Object> wording(TestedSeason season) {
    boolean stopped = season.effect().consistency().hasStopped();
    return List.of(
        season.event().symbol(), season.counter(), stopped, season.time() instanceof DayRule);
  }

  /** Joins seasons of one cycle: the keys of a field, then the fields of a thing, then crowds. */
  private static List<List<TestedSeason>> shared(
      List<TestedSeason> seasons, RedundantSeries redundant) {
    List<List<TestedSeason>> ofFields =
        Groups.by(seasons, one -> one.subject().field()).stream()
            .map(keys -> byTime(keys.stream().map(List::of).toList(), MOST_TIMES_OF_A_FIELD))
            .flatMap(groups -> groups.stream().map(SharedRows::joined))
            .sorted(Comparator.comparingInt(keys -> -keys.size()))
            .toList();
    List<List<TestedSeason>> ofThings =
        Groups.by(ofFields, keys -> redundant.thingOf(keys.get(0).subject().field())).stream()
            .flatMap(thing -> Groups.alike(thing, SharedRows::areOneFact).stream())
            .map(SharedRows::joined)
            .toList();
    if (!seasons.get(0).subject().key().isEmpty()) {
      return ofThings;
    }
    List<List<TestedSeason>> rows = new ArrayList<>();
    for (List<List<TestedSeason>> crowd : byTime(ofThings, ofThings.size())) {
      boolean isCrowd = crowd.size() >= CROWD || ofThings.size() > 4 * CROWD;
      rows.addAll(isCrowd ? List.of(joined(crowd)) : crowd);
    }
    return rows;
  }

  /** Whether the first row can tell the second: for most of its keys, and with a true time. */
  private static boolean areOneFact(List<TestedSeason> keys, List<TestedSeason> others) {
    Set<String> own = keys.stream().map(one -> one.subject().key()).collect(Collectors.toSet());
    long common = others.stream().filter(one -> own.contains(one.subject().key())).count();
    return 2 * common > others.size() && tellsAll(keys.get(0), others);
  }

  private static List<TestedSeason> joined(List<List<TestedSeason>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  /** Groups rows by their times, into at most this many groups, each led by a typical row. */
  private static List<List<List<TestedSeason>>> byTime(List<List<TestedSeason>> rows, int most) {
    List<List<List<TestedSeason>>> groups = new ArrayList<>();
    List<List<TestedSeason>> left = new ArrayList<>(rows);
    while (!left.isEmpty() && groups.size() < most) {
      List<List<TestedSeason>> group = new ArrayList<>(List.of(left.remove(typical(left))));
      List<List<TestedSeason>> others = new ArrayList<>();
      left.forEach(row -> (tellsAll(group.get(0).get(0), row) ? group : others).add(row));
      groups.add(group);
      left = others;
    }
    return groups;
  }

  /**
   * The index of the row whose time tells most of the others; of about equal rows, the best
   * attested.
   */
  private static int typical(List<List<TestedSeason>> rows) {
    List<TestedSeason> sample =
        Spread.some(rows, SAMPLED_KEYS).stream().map(row -> row.get(0)).toList();
    int count = sample.size();
    int best = 0;
    double most = 0;
    for (int i = 0; i < count; i++) {
      TestedSeason lead = sample.get(i);
      UsualTime time = lead.time();
      Stream<UsualTime> told =
          sample.stream().map(TestedSeason::time).filter(other -> tells(time, other));
      double overlap = told.mapToDouble(other -> time.shareIn(other) + other.shareIn(time)).sum();
      double evidence = lead.effect().size().explained() * lead.effect().consistency().held();
      double score = Math.pow(evidence, 0.1) * overlap;
      best = score > most ? Spread.index(i, count, rows.size()) : best;
      most = Math.max(most, score);
    }
    return best;
  }

  private static boolean tellsAll(TestedSeason lead, List<TestedSeason> others) {
    return others.stream().allMatch(other -> tells(lead.time(), other.time()));
  }

  /** Whether a row with one usual time may stand for a member with another. */
  static boolean tells(UsualTime time, UsualTime member) {
    boolean eachStretch =
        !(time instanceof Stretches stretches && member instanceof Stretches own)
            || stretches.leastShareIn(own) >= ROW_COVERING;
    // The days of a rule are sharp, so all must be the member's too.
    double least = time instanceof DayRule ? 0.8 : ROW_INSIDE;
    return eachStretch && time.shareIn(member) >= least && member.shareIn(time) >= ROW_COVERING;
  }
}
