package io.stpm.result.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One finding that has changed.
 *
 * @param findingKind as in {@code highlights.csv}
 */
public record FindingChange(
    Kind kind, String findingKind, List<String> series, Side before, Side after, double weight) {
  static final Comparator<FindingChange> WEIGHTIEST_FIRST =
      Comparator.comparing(FindingChange::weight, Comparator.reverseOrder())
          .thenComparing(one -> one.after.description + one.before.description);

  /** The kinds of change, in the order of how soon a person would want to know. */
  public enum Kind {
    STOPPED,
    MISSED,
    LATE,
    GONE,
    NEW,
    MOVED,
    WEAKER,
    STRONGER
  }

  /**
   * The finding in one of the two results.
   *
   * @param description empty where it is absent
   * @param size NaN where it is absent or has no size
   */
  public record Side(String description, double size) {
    static Side of(Optional<Claim> claim) {
      return claim
          .map(one -> new Side(one.description(), one.size()))
          .orElse(new Side("", Double.NaN));
    }
  }

  static FindingChange of(Kind kind, Optional<Claim> older, Optional<Claim> newer) {
    Claim latest = newer.or(() -> older).orElseThrow();
    return new FindingChange(
        kind, latest.kind(), latest.series(), Side.of(older), Side.of(newer), latest.weight());
  }
}
