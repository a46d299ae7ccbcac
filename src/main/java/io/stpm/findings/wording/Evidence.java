package io.stpm.findings.wording;

import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.link.Link;
import io.stpm.findings.season.Consistency;
import io.stpm.findings.season.EffectSize;
import io.stpm.findings.season.SeasonalEffect;
import io.stpm.findings.selection.EventFinding;
import io.stpm.findings.selection.Finding;
import io.stpm.findings.selection.LinkFinding;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.findings.selection.Scene;
import io.stpm.findings.selection.Succession;
import io.stpm.findings.selection.SuccessionFinding;
import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.Optional;

/**
 * Puts the counts and shares behind a finding into words.
 *
 * @param end when the data ends
 * @param lagged whether the run was given a lag
 */
public record Evidence(Ticks ticks, double end, boolean lagged) implements Serializable {
  private static final int MOST_DIFFERING = 6;

  public String of(Finding finding) {
    if (finding instanceof LinkFinding link) {
      return ofLink(link);
    }
    if (finding instanceof PatternFinding pattern) {
      return ofPattern(pattern);
    }
    if (finding instanceof SuccessionFinding succession) {
      return ofSuccession(succession);
    }
    EventFinding event = (EventFinding) finding;
    SeasonalEffect effect = event.lead().effect();
    double explained = effect.size().explained();
    return (event.members().size() > 1
            ? "figures of " + event.lead().subject().series() + "; "
            : "")
        + consistency(effect)
        + (effect.formerly() == null
            ? ""
            : "; at first it was " + CalendarWords.of(effect.formerly(), end))
        + "; explains "
        + (explained < 0.01 ? "under 1%" : Sizes.percent(explained))
        + " of its variation"
        + (event.differing().isEmpty()
            ? ""
            : "; at another time in " + Sentences.list(event.differing(), MOST_DIFFERING, "keys"));
  }

  private static String ofSuccession(SuccessionFinding finding) {
    Succession lead = finding.lead();
    return (finding.members().size() > 1 ? "figures of " + lead.key() + "; " : "")
        + PatternWords.of(lead).gaps()
        + ", give or take "
        + Words.count(Math.max(1, Math.round(lead.spread())), "day")
        + "; in this order in "
        + Words.count(lead.held())
        + " of "
        + Words.count(lead.seen(), "year");
  }

  private String ofPattern(PatternFinding finding) {
    String figures = finding.others().isEmpty() ? "" : "figures of " + finding.keys().get(0) + "; ";
    if (finding.kind() == Finding.Kind.PATTERN) {
      return figures
          + consistency(finding.effect())
          + finding.outcome().map(last -> outcome(finding, last)).orElse("");
    }
    String granule =
        CalendarWords.stepNoun((double) finding.mined().timeline().granuleMicros() / Span.DAY)
            .orElse("granule");
    EffectSize size = finding.effect().size();
    return figures
        + consistency(finding.effect())
        + "; in "
        + Sizes.percent(size.shareInside())
        + " of those "
        + granule
        + "s that have all these events, and "
        + Sizes.percent(size.shareOutside())
        + " of others";
  }

  private static String outcome(PatternFinding finding, Scene last) {
    return last.isState()
        ? "; the calendar alone gives "
            + PatternWords.names(finding).get(last.event())
            + " "
            + Sizes.percent(last.expected())
            + " of those times"
        : "; "
            + finding.series().get(last.event()).field()
            + " is then "
            + Sizes.against(last.mean(), last.expected(), "")
            + " by the calendar alone";
  }

  private String consistency(SeasonalEffect effect) {
    Consistency consistency = effect.consistency();
    String noun = CalendarWords.noun(effect.cycle());
    String since =
        Double.isNaN(consistency.since())
            ? ""
            : " since "
                + CalendarWords.moment(consistency.since(), effect.cycle(), ticks)
                + ", and not before";
    return "in "
        + Words.count(consistency.held())
        + " of "
        + Words.count(consistency.seen(), noun)
        + since
        + switch (consistency.status()) {
          case UNKNOWN -> "";
          case ON_TIME -> ", the latest on time";
          case EARLY -> ", the latest early";
          case LATE -> ", the latest late";
          case MISSED -> ", but not the latest";
          case STOPPED ->
              "; it has stopped"
                  + (consistency.absent() == 0
                      ? ""
                      : ", and was absent in the last " + Words.count(consistency.absent(), noun));
        };
  }

  private String ofLink(LinkFinding finding) {
    Link link = finding.lead();
    return link.follower().series()
        + (link.rises() ? " is above" : " is below")
        + " its usual "
        + Sizes.percent(link.response().share())
        + " of the time then, and "
        + Sizes.percent(link.response().shareOtherwise())
        + " otherwise"
        + lagFlag(finding).map(flag -> "; search for it as a pattern with " + flag).orElse("");
  }

  /**
   * The flag that lines a leader up with its follower, quoted for a shell; unless one was given.
   */
  public Optional<String> lagFlag(LinkFinding finding) {
    if (finding.lag() == 0 || lagged || finding.joinsKeys() || ticks instanceof Ticks.Lanes) {
      return Optional.empty();
    }
    Amount lag =
        ticks instanceof Ticks.Clock
            ? Cycle.ofDays(finding.lag()).amount()
            : Amount.of(Math.round(finding.lag()));
    String value = finding.lead().leader().field() + "=" + lag;
    return Optional.of(
        Options.LAG.flag()
            + (value.matches("\\w[\\w.=/-]*")
                ? " " + value
                : "='" + value.replace("'", "'\\''") + "'"));
  }
}
