package io.stpm.result.compare;

import java.util.List;
import java.util.Optional;

/**
 * One finding that has changed.
 *
 * @param findingKind as in {@code highlights.csv}
 * @param before its description in the older result, and {@code after} in the newer; or empty
 * @param sizeBefore NaN where it is absent or has no size, and so is {@code sizeAfter}
 */
public record FindingChange(
    Kind kind,
    String findingKind,
    List<String> series,
    String before,
    String after,
    double sizeBefore,
    double sizeAfter,
    double weight)
    implements Comparable<FindingChange> {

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

  static FindingChange of(Kind kind, Optional<Claim> older, Optional<Claim> newer) {
    Claim latest = newer.or(() -> older).orElseThrow();
    return new FindingChange(
        kind,
        latest.kind(),
        latest.series(),
        older.map(Claim::description).orElse(""),
        newer.map(Claim::description).orElse(""),
        older.map(Claim::size).orElse(Double.NaN),
        newer.map(Claim::size).orElse(Double.NaN),
        latest.weight());
  }

  /** Orders the weightiest first, and equals by their descriptions. */
  @Override
  public int compareTo(FindingChange other) {
    int order = Double.compare(other.weight, weight);
    return order != 0 ? order : (after + before).compareTo(other.after + other.before);
  }
}
