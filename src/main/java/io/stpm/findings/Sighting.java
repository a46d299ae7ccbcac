package io.stpm.findings;

import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.Recurrence;
import io.stpm.findings.track.Subject;
import io.stpm.model.Event;
import org.jspecify.annotations.Nullable;

/**
 * One season of one subject.
 *
 * @param opposite its season of low values in the same cycle if this is of high ones, and the
 *     reverse
 */
public record Sighting(
    Subject subject, Recurrence recurrence, @Nullable Recurrence opposite, double q) {
  public Event event() {
    return subject.event(recurrence.high());
  }

  public Cycle cycle() {
    return recurrence.cycle();
  }

  Sighting withOpposite(Recurrence other) {
    return new Sighting(subject, recurrence, other, q);
  }

  public boolean isClaim() {
    return q <= Multiplicity.LEVEL;
  }

  /** Whether a series of numbers is low, as opposed to high or in a state. */
  public boolean isTrough() {
    return !recurrence.high() && !subject.isState();
  }
}
