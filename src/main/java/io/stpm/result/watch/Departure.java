package io.stpm.result.watch;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.Comparator;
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
@DefaultSerializer(RecordSerializer.class)
record Departure(
    Alerts.Kind kind,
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
      Alerts.Kind kind, Subject subject, int sign, int from, int to, @Nullable Cue cue, int since) {
    return new Departure(
        kind,
        subject,
        sign,
        from,
        from,
        to,
        Double.NaN,
        cue == null ? to - from : cue.hitRate(),
        Double.NaN,
        Double.NaN,
        cue,
        since);
  }

  boolean isOfLevel() {
    return kind == Alerts.Kind.UNUSUAL || kind == Alerts.Kind.SHIFT;
  }

  /** Whether it lies within some slots, or touches them. */
  boolean touches(int start, int end) {
    return from <= end && start <= to;
  }
}
