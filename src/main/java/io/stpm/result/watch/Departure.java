package io.stpm.result.watch;

import static java.lang.Double.NaN;

import io.stpm.model.series.Subject;
import io.stpm.result.watch.Alerts.Kind;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One series' part in an alert. Times are slots, and ends are exclusive.
 *
 * @param sign 1 if the series is high, or is due to be; -1 if low; 0 for a state or a silence
 * @param onset the end of its beginning, within which others must begin to be the same alert
 * @param surprise that of its stretch, or of the common move that it is part of
 * @param clarity how far the series itself departs
 * @param cue for {@code due}, what has come; {@code since} is when it did
 */
record Departure(
    Kind kind,
    Subject subject,
    int sign,
    int from,
    int onset,
    int to,
    double surprise,
    double clarity,
    double actual,
    double expected,
    @Nullable Cue cue,
    int since)
    implements Serializable {
  static final Comparator<Departure> CLEAREST_FIRST =
      Comparator.comparingDouble((Departure one) -> -one.clarity)
          .thenComparing(Departure::subject, Subject.BY_NAME)
          .thenComparingInt(Departure::from);

  /** A departure that has no size. */
  static Departure of(
      Kind kind, Subject subject, int sign, int from, int to, @Nullable Cue cue, int since) {
    double clarity = cue == null ? to - from : cue.hitRate();
    return new Departure(kind, subject, sign, from, from, to, NaN, clarity, NaN, NaN, cue, since);
  }

  String series() {
    return subject.series();
  }

  /** Whether another is of the same kind, field and side. */
  boolean isLike(Departure other) {
    return kind == other.kind
        && sign == other.sign
        && subject.field().equals(other.subject.field());
  }

  /** Whether this is what was due in its series, and so no surprise. */
  boolean fulfils(Departure due) {
    return kind == Kind.UNUSUAL
        && sign == due.sign
        && from >= due.since
        && from < due.to
        && to > due.from;
  }

  /** What joins departures that begin together: a cue, a key, or a field and a side. */
  List<List<?>> ties() {
    if (cue != null) {
      return List.of(List.of(cue, from));
    }
    Kind family = isOfLevel() ? Kind.UNUSUAL : kind;
    List<?> ofField = List.of(family, subject.field(), sign);
    return kind == Kind.LATE ? List.of(ofField) : List.of(ofField, List.of(family, subject.key()));
  }

  boolean isOfLevel() {
    return kind == Kind.UNUSUAL || kind == Kind.SHIFT;
  }
}
