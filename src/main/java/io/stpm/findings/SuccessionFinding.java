package io.stpm.findings;

import io.stpm.core.values.Event;
import io.stpm.input.table.Profile.Kind;
import io.stpm.model.calendar.UsualTime;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A succession, in one key or several.
 *
 * @param members the succession in each key, first the one whose figures are told
 * @param together whether its seasons come early or late together; if not, only the calendar is
 *     known to join them, and the succession is no claim
 */
public record SuccessionFinding(List<Succession> members, int keysTried, boolean together, double q)
    implements Finding {
  public Succession lead() {
    return members.get(0);
  }

  @Override
  public Kind kind() {
    return Kind.SUCCESSION;
  }

  @Override
  public List<Event> events() {
    return lead().events();
  }

  @Override
  public List<Event> also() {
    return members.stream().skip(1).flatMap(member -> member.events().stream()).toList();
  }

  @Override
  public Optional<UsualTime> time() {
    return Optional.of(lead().time());
  }

  /** One name for each set of series that measure one thing. */
  Set<String> things(RedundantSeries redundant) {
    return lead().seasons().stream()
        .map(one -> redundant.thingOf(one.subject().field()))
        .collect(Collectors.toSet());
  }
}
