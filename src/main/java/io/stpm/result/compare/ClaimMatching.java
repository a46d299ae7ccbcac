package io.stpm.result.compare;

import static io.stpm.result.compare.ChangeParameters.NARROW;
import static io.stpm.result.compare.ChangeParameters.RESIZED;
import static io.stpm.result.compare.ChangeParameters.SAME_TIME;
import static io.stpm.result.compare.ChangeParameters.SAME_WINDOW;

import io.stpm.result.compare.FindingChange.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Pairs the claims of two results, either the seasons of one series or all relations, and tells how
 * they changed. As with a Schmitt trigger, there are two thresholds: a claim comes or goes only if
 * it is clear on one side, and not even faintly there on the other.
 */
record ClaimMatching(List<Claim> older, Alarms alarmsBefore, List<Claim> newer, Alarms alarms) {
  List<FindingChange> changes() {
    List<FindingChange> changes = new ArrayList<>();
    List<Claim> lost = new ArrayList<>(older);
    lost.removeIf(claim -> !isAlone(claim, older, newer));
    for (Claim claim : newer) {
      Optional<Claim> before = counterpart(claim, older);
      Optional<Kind> kind =
          before.filter(one -> isNews(claim, newer)).flatMap(one -> resizing(one, claim));
      if (isAlone(claim, newer, older)) {
        before = lost.stream().filter(one -> one.isSeason() && isAbout(one, claim)).findFirst();
        before.ifPresent(lost::remove);
        kind = Optional.of(before.isPresent() ? Kind.MOVED : Kind.NEW);
      }
      Optional<Kind> alarm = alarms.of(claim);
      // A season that stays away also seems to shrink or to move, and is told once.
      if (alarm.isPresent() && before.isPresent()) {
        kind = alarm.equals(alarmsBefore.of(before.get())) ? Optional.empty() : alarm;
      }
      if (kind.isPresent()) {
        changes.add(FindingChange.of(kind.get(), before, Optional.of(claim)));
      }
    }
    lost.forEach(
        claim -> changes.add(FindingChange.of(Kind.GONE, Optional.of(claim), Optional.empty())));
    return changes;
  }

  /**
   * Whether a claim is news of its own, and the other result says nothing like it or its other
   * side.
   */
  private static boolean isAlone(Claim claim, List<Claim> own, List<Claim> others) {
    return isNews(claim, own)
        && !claim.status().equals("stopped")
        && counterpart(claim, others).isEmpty()
        && opposites(claim, own).noneMatch(opposite -> counterpart(opposite, others).isPresent());
  }

  /** Whether a claim is clear and no echo: "low on weekdays" only says "high on weekends" again. */
  private static boolean isNews(Claim claim, List<Claim> own) {
    return claim.isClear()
        && opposites(claim, own)
            .noneMatch(other -> other.isClear() && other.time().share() < claim.time().share());
  }

  /**
   * The seasons of which a broad season may be the other side. Small changes in the data decide
   * whether a run tells both.
   */
  private static Stream<Claim> opposites(Claim claim, List<Claim> own) {
    boolean isBroad = claim.isSeason() && claim.time().share() >= NARROW;
    return own.stream()
        .filter(other -> isBroad && !claim.symbol().equals(other.symbol()))
        .filter(other -> claim.time().hasCycleOf(other.time()))
        .filter(other -> 2 * other.weight() >= claim.weight());
  }

  /**
   * The most similar claim of the other result, if any is alike. A relation's time is too unsure to
   * count.
   */
  private static Optional<Claim> counterpart(Claim claim, List<Claim> others) {
    Comparator<Claim> byKind = Comparator.comparing(other -> isSameKind(claim, other));
    return others.stream()
        .filter(other -> isAbout(claim, other))
        .filter(other -> !claim.isSeason() || overlap(claim, other) >= SAME_TIME)
        .max(byKind.thenComparingDouble(other -> agreement(claim, other)));
  }

  /**
   * Whether two claims tell of one fact, as do a link and a pattern of the same two series, or a
   * pattern and its part.
   */
  private static boolean isAbout(Claim one, Claim other) {
    return one.isSeason()
        ? one.symbol().equals(other.symbol()) && one.time().hasCycleOf(other.time())
        : one.fields().equals(other.fields())
            || one.fields().stream().filter(other.fields()::contains).count() >= 2;
  }

  private static boolean isSameKind(Claim one, Claim other) {
    return one.kind().equals(other.kind()) && one.fields().equals(other.fields());
  }

  /** The common time of two claims, as a share of the shorter usual time. */
  private static double overlap(Claim one, Claim other) {
    return Math.max(one.time().shareIn(other.time()), other.time().shareIn(one.time()));
  }

  /** The common time of two claims, as a share of the longer usual time. */
  private static double agreement(Claim one, Claim other) {
    return Math.min(one.time().shareIn(other.time()), other.time().shareIn(one.time()));
  }

  private static Optional<Kind> resizing(Claim before, Claim after) {
    double ratio = after.size() / before.size();
    boolean comparable =
        before.isClear() && isSameKind(before, after) && agreement(before, after) >= SAME_WINDOW;
    if (!comparable || !(Math.max(ratio, 1 / ratio) >= RESIZED)) {
      return Optional.empty();
    }
    return Optional.of(ratio > 1 ? Kind.STRONGER : Kind.WEAKER);
  }
}
