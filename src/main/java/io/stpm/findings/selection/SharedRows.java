package io.stpm.findings.selection;

import static io.stpm.findings.selection.SelectionParameters.SHARING;

import io.stpm.core.Groups;
import io.stpm.findings.season.TestedSeason;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Puts seasons together that one row can tell. Keys that agree share it; so do fields that measure
 * one thing, and a crowd of fields with one season. Its first member's time is true of each.
 */
public final class SharedRows {
  private SharedRows() {}

  static List<List<TestedSeason>> of(List<TestedSeason> seasons, RedundantSeries redundant) {
    List<List<TestedSeason>> rows = new ArrayList<>();
    for (List<TestedSeason> alike :
        Groups.by(
            seasons.stream().sorted(TestedSeason.LARGEST_FIRST).toList(),
            one ->
                List.of(
                    one.event().symbol(),
                    one.counter(),
                    one.effect().consistency().hasStopped(),
                    one.time() instanceof DayRule))) {
      for (List<TestedSeason> ofCycle :
          Groups.alike(alike, (one, other) -> one.cycle().isLike(other.cycle()))) {
        rows.addAll(shared(ofCycle, redundant));
      }
    }
    return rows;
  }

  private static List<List<TestedSeason>> shared(
      List<TestedSeason> seasons, RedundantSeries redundant) {
    List<List<TestedSeason>> ofFields =
        Groups.by(seasons, one -> one.subject().field()).stream()
            .flatMap(
                keys ->
                    byTime(keys.stream().map(List::of).toList(), SHARING.mostTimesOfAField())
                        .stream())
            .map(SharedRows::joined)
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
      boolean isCrowd = crowd.size() >= SHARING.crowd() || ofThings.size() > 4 * SHARING.crowd();
      rows.addAll(isCrowd ? List.of(joined(crowd)) : crowd);
    }
    return rows;
  }

  private static boolean areOneFact(List<TestedSeason> keys, List<TestedSeason> others) {
    Set<String> own = keys.stream().map(one -> one.subject().key()).collect(Collectors.toSet());
    return 2 * others.stream().filter(one -> own.contains(one.subject().key())).count()
            > others.size()
        && tellsAll(keys.get(0), others);
  }

  private static List<TestedSeason> joined(List<List<TestedSeason>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  /** Up to so many groups of rows, each led by one that is large and typical. */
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

  /** The index of the one that tells most of the others; of about equal ones, the best attested. */
  private static int typical(List<List<TestedSeason>> rows) {
    List<TestedSeason> sample =
        Samples.some(rows, SHARING.sampled()).stream().map(row -> row.get(0)).toList();
    int count = sample.size();
    int best = 0;
    double most = 0;
    for (int i = 0; i < count; i++) {
      TestedSeason lead = sample.get(i);
      double score =
          Math.pow(lead.effect().size().explained() * lead.effect().consistency().held(), 0.1)
              * sample.stream()
                  .filter(other -> tells(lead.time(), other.time()))
                  .mapToDouble(
                      other ->
                          lead.time().shareIn(other.time()) + other.time().shareIn(lead.time()))
                  .sum();
      best = score > most ? Samples.index(i, count, rows.size()) : best;
      most = Math.max(most, score);
    }
    return best;
  }

  private static boolean tellsAll(TestedSeason lead, List<TestedSeason> others) {
    for (TestedSeason other : others) {
      if (!tells(lead.time(), other.time())) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row with this time may stand for a member with that. */
  public static boolean tells(UsualTime time, UsualTime member) {
    boolean eachStretch =
        !(time instanceof Stretches stretches && member instanceof Stretches own)
            || stretches.leastShareIn(own) >= SHARING.covering();
    // The days of a rule are sharp, so all must be the member's too.
    double least = time instanceof DayRule ? 0.8 : SHARING.inside();
    return eachStretch
        && time.shareIn(member) >= least
        && member.shareIn(time) >= SHARING.covering();
  }
}
