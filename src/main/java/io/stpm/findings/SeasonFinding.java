package io.stpm.findings;

import static io.stpm.findings.SelectionParameters.FEW_KEYS;
import static io.stpm.findings.SelectionParameters.SLIGHT_CHANGE;
import static io.stpm.findings.SelectionParameters.SLIGHT_SHARE;
import static io.stpm.findings.SelectionParameters.WHOLE_CYCLE;

import io.stpm.core.values.Event;
import io.stpm.input.table.Profile.Kind;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Series that are high, low or in a state at one usual time.
 *
 * @param lead the season whose time and figures the finding gives
 * @param members the subjects that have the season, the lead's first
 * @param sizes the range of the members' sizes
 * @param keysTried how many keys of the lead's field cover the cycle
 * @param differing the keys that have the season at another time
 * @param otherSide the same series' trough if this is a peak, or their peak if this is a trough
 * @param secondary whether it mostly says a larger finding again
 */
public record SeasonFinding(
    TestedSeason lead,
    List<Subject> members,
    SizeRange sizes,
    int keysTried,
    List<String> differing,
    @Nullable TestedSeason otherSide,
    boolean secondary)
    implements Finding, Serializable {
  /** A season on its own. */
  public static SeasonFinding of(TestedSeason season) {
    SizeRange size = SizeRange.of(List.of(season));
    return new SeasonFinding(season, List.of(season.subject()), size, 1, List.of(), null, false);
  }

  public Optional<TestedSeason> opposite() {
    return Optional.ofNullable(otherSide);
  }

  @Override
  public Kind kind() {
    return Kind.EVENT;
  }

  @Override
  public List<Event> events() {
    return List.of(lead.event());
  }

  @Override
  public List<Event> also() {
    String symbol = lead.event().symbol();
    return members.stream().skip(1).map(one -> new Event(one.series(), symbol)).toList();
  }

  @Override
  public Optional<UsualTime> time() {
    return Optional.of(lead.time());
  }

  @Override
  public double q() {
    return lead.q();
  }

  public List<String> fields() {
    return members.stream().map(Subject::field).distinct().toList();
  }

  /** The keys in which the lead's field has the season. */
  public List<String> keys() {
    String field = lead.subject().field();
    return members.stream().filter(one -> one.field().equals(field)).map(Subject::key).toList();
  }

  /**
   * Whether the finding only restates the calendar, or holds in few of the keys that were tried.
   */
  public boolean isMinor() {
    return lead.subject().restatesCalendar() || keys().size() < FEW_KEYS * keysTried;
  }

  /**
   * Whether the finding is slight, or is secondary and fills nearly the whole cycle together with
   * its opposite, so that one implies the other.
   */
  boolean addsLittle() {
    double change = Math.abs(lead.meanInside() - lead.meanOutside());
    boolean slight =
        lead.effect().size().explained() < SLIGHT_SHARE
            && change < SLIGHT_CHANGE * Math.abs(lead.meanOutside());
    double filled = lead.time().share() + opposite().map(other -> other.time().share()).orElse(0.0);
    return slight || (secondary && filled >= WHOLE_CYCLE * lead.time().condition().share());
  }

  /** Whether the finding only says which days a column such as "day type" stands for. */
  boolean namesDays() {
    return lead.subject().restatesCalendar()
        && (lead.cycle().equals(Cycle.WEEK) || lead.time() instanceof DayRule);
  }
}
