package io.stpm.findings;

import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.UsualTime;
import io.stpm.findings.track.Subject;
import io.stpm.model.Event;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Series that are high, low or in a state at one usual time.
 *
 * @param members the clearest first
 * @param tried for each key that covers the cycle, a subject of the clearest's field; findings
 *     share this list, which may be long
 */
public record EventFinding(List<Sighting> members, List<Subject> tried) implements Finding {
  private static final double FEW_KEYS = 0.15;

  public Sighting lead() {
    return members.get(0);
  }

  @Override
  public Kind kind() {
    return Kind.EVENT;
  }

  @Override
  public List<Event> events() {
    return List.of(lead().event());
  }

  @Override
  public List<Event> also() {
    return members.stream().skip(1).map(Sighting::event).toList();
  }

  @Override
  public Optional<UsualTime> time() {
    return Optional.of(lead().recurrence().time());
  }

  @Override
  public double q() {
    return lead().q();
  }

  public List<String> fields() {
    return members.stream().map(member -> member.subject().field()).distinct().toList();
  }

  /** Those of the clearest's field. */
  public List<String> keys() {
    return members.stream()
        .map(Sighting::subject)
        .filter(subject -> subject.field().equals(lead().subject().field()))
        .map(Subject::key)
        .toList();
  }

  public int keysTried() {
    return tried.size();
  }

  /** The keys that were tried and are no members. */
  public List<String> differing() {
    Set<String> agreeing =
        members.stream().map(member -> member.subject().series()).collect(Collectors.toSet());
    return tried.stream()
        .filter(subject -> !agreeing.contains(subject.series()))
        .map(Subject::key)
        .toList();
  }

  /** Whether it only restates the calendar, or is the exception among the keys. */
  public boolean isMinor() {
    return lead().subject().restatesCalendar() || keys().size() < FEW_KEYS * keysTried();
  }

  /** Whether it only says which days a column such as "day type" stands for. */
  boolean namesWeekdays() {
    return lead().subject().restatesCalendar() && lead().cycle().equals(Cycle.WEEK);
  }

  /** Whether it is the trough between peaks that are told too. */
  public boolean mirrorsPeak() {
    return lead().isTrough()
        && 2 * members.stream().filter(member -> member.opposite() != null).count()
            > members.size();
  }
}
