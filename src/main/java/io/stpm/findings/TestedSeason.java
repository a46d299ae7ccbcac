package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;

import io.stpm.core.values.Event;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** One season of one subject, with its q-value. */
public record TestedSeason(Subject subject, boolean counter, SeasonalEffect effect, double q)
    implements Serializable {
  static final Comparator<TestedSeason> LARGEST_FIRST =
      Comparator.comparingDouble(one -> -one.effect.size().explained());

  public static List<TestedSeason> of(SeriesTests tests, QValues qValues) {
    Subject subject = tests.subject();
    boolean counter = tests.bookkeeping().counter();
    return tests.news().stream()
        .map(effect -> new TestedSeason(subject, counter, effect, qValues.of(subject, effect)))
        .toList();
  }

  /** The seasons of a subject that are beyond chance. */
  static List<TestedSeason> claims(SeriesTests tests, QValues qValues) {
    return of(tests, qValues).stream().filter(TestedSeason::isClaim).toList();
  }

  public Event event() {
    return subject.event(effect.high());
  }

  public UsualTime time() {
    return effect.time();
  }

  public Cycle cycle() {
    return effect.cycle();
  }

  boolean isClaim() {
    return q <= ALPHA;
  }

  /** Whether a series of numbers is low, as opposed to high or in a state. */
  public boolean isTrough() {
    return !effect.high() && !subject.isState();
  }

  /**
   * The subject's mean within the season's usual time; for a state, the share of that time in which
   * the event holds.
   */
  public double meanInside() {
    return ofEvent(effect.size().values().inside());
  }

  public double meanOutside() {
    return ofEvent(effect.size().values().outside());
  }

  private double ofEvent(double mean) {
    return subject.isState() && !effect.high() ? 1 - mean : mean;
  }
}
