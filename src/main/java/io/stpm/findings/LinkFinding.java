package io.stpm.findings;

import static io.stpm.findings.SelectionParameters.GAIN_AT_ONCE;

import io.stpm.core.values.Event;
import io.stpm.findings.link.Link;
import io.stpm.input.table.Profile.Kind;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.UsualTime;
import java.util.List;
import java.util.Optional;

/**
 * A link between two fields, in one key or several, or between two keys.
 *
 * @param members the link in each key that agrees on it, the strongest first
 */
public record LinkFinding(List<Link> members, int keysTried, double q) implements Finding {
  public Link lead() {
    return members.get(0);
  }

  /** The lag in days or, with no clock, in ticks. */
  public double lag() {
    return lead().lag() * lead().step();
  }

  /** Whether the link has no lag, and seldom changes which way its follower goes. */
  boolean addsLittle() {
    Link.Response response = lead().response();
    return lag() == 0 && response.share() - response.shareOtherwise() < GAIN_AT_ONCE;
  }

  public boolean joinsKeys() {
    return !lead().leader().key().equals(lead().follower().key());
  }

  @Override
  public Kind kind() {
    return Kind.LINK;
  }

  @Override
  public List<Event> events() {
    return events(lead());
  }

  private static List<Event> events(Link link) {
    return List.of(link.leader().event(true), link.follower().event(link.rises()));
  }

  @Override
  public List<Event> also() {
    return members.stream().skip(1).flatMap(member -> events(member).stream()).toList();
  }

  @Override
  public Optional<UsualTime> time() {
    Condition condition = lead().condition();
    return condition.isAlways() ? Optional.empty() : Optional.of(condition.monthsOfYear());
  }
}
