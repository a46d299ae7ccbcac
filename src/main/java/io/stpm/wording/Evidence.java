package io.stpm.wording;

import io.stpm.config.Options;
import io.stpm.findings.EventFinding;
import io.stpm.findings.Finding;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.Sighting;
import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.Recurrence;
import io.stpm.findings.cycle.Threshold;
import io.stpm.findings.link.Link;
import io.stpm.findings.track.Axis;
import io.stpm.time.Amount;
import io.stpm.time.Span;
import io.stpm.time.Ticks;
import io.stpm.util.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Puts the counts and shares behind a finding into words.
 *
 * @param units by field
 * @param lagged whether the run was given a lag
 */
public record Evidence(Ticks ticks, Axis axis, Map<String, String> units, boolean lagged) {
  private static final int MOST_DIFFERING = 6;

  public String of(Finding finding) {
    if (finding instanceof LinkFinding link) {
      return ofLink(link);
    }
    if (finding instanceof PatternFinding pattern) {
      String granule =
          CalendarWords.stepNoun((double) pattern.mined().timeline().granuleMicros() / Span.DAY)
                  .orElse("granule")
              + "s";
      String which = pattern.kind() == Finding.Kind.TIMING ? " that have all these events," : "";
      Threshold shares = pattern.recurrence().threshold();
      return attendance(pattern.recurrence())
          + "; in "
          + percent(shares.shareInside())
          + " of those "
          + granule
          + which
          + " and "
          + percent(shares.shareOutside())
          + " of others"
          + change(pattern.recurrence());
    }
    EventFinding event = (EventFinding) finding;
    Sighting lead = event.lead();
    List<String> differing =
        event.keys().size() > Sentences.MOST_NAMED ? event.differing() : List.of();
    return (event.members().size() > 1 ? lead.subject().series() + ": " : "")
        + attendance(lead.recurrence())
        + "; "
        + shares(lead)
        + change(lead.recurrence())
        + (differing.isEmpty()
            ? ""
            : "; not so in " + Sentences.list(differing, MOST_DIFFERING, "keys"));
  }

  private static String attendance(Recurrence recurrence) {
    return "in "
        + Words.count(recurrence.attendance().held())
        + " of "
        + Words.count(recurrence.attendance().seen(), CalendarWords.noun(recurrence.cycle()));
  }

  private String change(Recurrence recurrence) {
    int missed = recurrence.attendance().missedLately();
    if (missed > 0) {
      return "; it has stopped, and was absent in the last "
          + Words.count(missed, CalendarWords.noun(recurrence.cycle()));
    }
    double drift = Math.abs(recurrence.drift());
    if (drift == 0) {
      return "";
    }
    return "; lately about "
        + CalendarWords.lasting(drift > 10 ? 7 * Math.rint(drift / 7) : drift, axis.hasClock())
        + (recurrence.drift() > 0 ? " later" : " earlier")
        + " than before";
  }

  private String shares(Sighting sighting) {
    Recurrence recurrence = sighting.recurrence();
    Threshold threshold = recurrence.threshold();
    boolean ofMeans = recurrence.daily() && axis.isFinerThanDays();
    String inside = percent(threshold.shareInside());
    String outside = percent(threshold.shareOutside());
    if (sighting.subject().isState()) {
      return inside + " of that time and " + outside + " of the rest";
    }
    double step = axis.hasClock() ? axis.step() : 0;
    String noun = recurrence.daily() ? "day" : CalendarWords.stepNoun(step).orElse("reading");
    return (ofMeans ? "daily mean " : "")
        + (sighting.subject().counter() ? "rise " : "")
        + beyond(recurrence, units.getOrDefault(sighting.subject().field(), ""))
        + (noun.equals("day") ? " on " : " in ")
        + inside
        + " of those "
        + noun
        + "s and "
        + outside
        + " of others";
  }

  private static String beyond(Recurrence recurrence, String unit) {
    String after = unit.isEmpty() || unit.equals("%") ? unit : " " + unit;
    double value = recurrence.threshold().value();
    String way = recurrence.high() ? "above" : "below";
    String level = "its level that " + CalendarWords.noun(recurrence.cycle());
    if (recurrence.threshold().scale() == Threshold.Scale.UNITS) {
      return way + " " + Words.plain(value) + after;
    }
    if (value == 0) {
      return way + " " + level;
    }
    String size =
        recurrence.threshold().scale() == Threshold.Scale.OF_LEVEL
            ? Words.plain(100 * Math.abs(value)) + "%"
            : Words.plain(Math.abs(value)) + after;
    return "over " + size + " " + way + " " + level;
  }

  private String ofLink(LinkFinding finding) {
    LinkFinding.Member lead = finding.lead();
    Link link = lead.link();
    return lead.follower().series()
        + (link.correlation() > 0 ? " is above" : " is below")
        + " its usual "
        + percent(link.shareAfter())
        + " of the time then, and "
        + percent(link.shareOtherwise())
        + " otherwise"
        + lagFlag(finding).map(flag -> "; search for it as a pattern with " + flag).orElse("");
  }

  /**
   * The flag that lines a leader up with its follower, quoted for a shell; unless one was given.
   */
  public Optional<String> lagFlag(LinkFinding finding) {
    if (finding.lag() == 0 || lagged || ticks instanceof Ticks.Lanes) {
      return Optional.empty();
    }
    Amount lag =
        axis.hasClock()
            ? Cycle.ofDays(finding.lag()).amount()
            : Amount.of(Math.round(finding.lag()));
    String value = finding.lead().leader().field() + "=" + lag;
    return Optional.of(
        Options.LAG.flag()
            + (value.matches("\\w[\\w.=/-]*")
                ? " " + value
                : "='" + value.replace("'", "'\\''") + "'"));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
