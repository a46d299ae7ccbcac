package io.stpm.findings.wording;

import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.Consistency;
import io.stpm.findings.Finding;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.PatternFinding.Scene;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.SeasonalEffect;
import io.stpm.findings.Succession;
import io.stpm.findings.SuccessionFinding;
import io.stpm.findings.TestedSeason;
import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/**
 * Puts the counts and shares behind a finding into words.
 *
 * @param end the time at which the data ends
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
    SeasonFinding season = (SeasonFinding) finding;
    TestedSeason lead = season.lead();
    SeasonalEffect effect = lead.effect();
    String text = figuresOf(season.members().size() > 1, lead.subject().series());
    if (season.members().size() > 2 && !lead.subject().isState()) {
      String sizes = Sizes.against(lead.meanInside(), lead.meanOutside(), "");
      text = text.replaceFirst("; $", ": ") + sizes + "; ";
    }
    text += consistency(effect);
    if (effect.formerly() != null) {
      text += "; at first it was " + CalendarWords.of(effect.formerly(), end);
    }
    double explained = effect.size().explained();
    String share = explained < 0.01 ? "under 1%" : Sizes.percent(explained);
    text += "; explains " + share + " of its variation";
    if (!season.differing().isEmpty()) {
      text += "; at another time in " + Sentences.list(season.differing(), MOST_DIFFERING, "keys");
    }
    return text;
  }

  /** Names the member whose figures follow, if the finding has several. */
  static String figuresOf(boolean several, String lead) {
    return several ? "figures of " + lead + "; " : "";
  }

  private static String ofSuccession(SuccessionFinding finding) {
    Succession lead = finding.lead();
    String gaps =
        figuresOf(finding.members().size() > 1, lead.key()) + PatternWords.of(lead).gaps();
    String spread = Words.count(Math.max(1, Math.round(lead.spread())), "day");
    String years = Words.count(lead.held()) + " of " + Words.count(lead.seen(), "year");
    return gaps + ", give or take " + spread + "; in this order in " + years;
  }

  private String ofPattern(PatternFinding finding) {
    String text = figuresOf(!finding.others().isEmpty(), finding.keys().get(0));
    text += consistency(finding.effect());
    if (finding.kind() == Finding.Kind.PATTERN) {
      return text + finding.outcome().map(last -> outcome(finding, last)).orElse("");
    }
    double days = (double) finding.mined().timeline().granuleMicros() / Span.DAY;
    String granule = CalendarWords.stepNoun(days).orElse("granule");
    String inside = Sizes.percent(finding.effect().size().shareInside());
    String outside = Sizes.percent(finding.effect().size().shareOutside());
    return "%s; in %s of those %ss that have all these events, and %s of others"
        .formatted(text, inside, granule, outside);
  }

  private static String outcome(PatternFinding finding, Scene last) {
    if (last.isState()) {
      String event = PatternWords.names(finding).get(last.event());
      return "; the calendar alone gives %s %s of those times"
          .formatted(event, Sizes.percent(last.expected()));
    }
    String field = finding.series().get(last.event()).field();
    String sizes = Sizes.against(last.mean(), last.expected(), "");
    return "; " + field + " is then " + sizes + " by the calendar alone";
  }

  private String consistency(SeasonalEffect effect) {
    Consistency consistency = effect.consistency();
    String noun = CalendarWords.noun(effect.cycle());
    String text =
        "in " + Words.count(consistency.held()) + " of " + Words.count(consistency.seen(), noun);
    if (!Double.isNaN(consistency.since())) {
      String since = CalendarWords.moment(consistency.since(), effect.cycle(), ticks);
      text += " since " + since + ", and not before";
    }
    String absence = ", and was absent in the last " + Words.count(consistency.absent(), noun);
    return text
        + switch (consistency.status()) {
          case UNKNOWN -> "";
          case ON_TIME -> ", the latest on time";
          case EARLY -> ", the latest early";
          case LATE -> ", the latest late";
          case MISSED -> ", but not the latest";
          case STOPPED -> "; it has stopped" + (consistency.absent() == 0 ? "" : absence);
        };
  }

  private String ofLink(LinkFinding finding) {
    return new LinkWords(finding, Map.of(), ticks instanceof Ticks.Clock).evidence()
        + lagFlag(finding).map(flag -> "; search for it as a pattern with " + flag).orElse("");
  }

  /**
   * The {@code --lag} flag that lines a leader up with its follower, quoted for a shell; empty if
   * the run was given one.
   */
  public Optional<String> lagFlag(LinkFinding finding) {
    if (finding.lag() == 0 || lagged || finding.joinsKeys() || ticks instanceof Ticks.Lanes) {
      return Optional.empty();
    }
    double time = finding.lag();
    Amount lag =
        ticks instanceof Ticks.Clock ? Cycle.ofDays(time).amount() : Amount.of(Math.round(time));
    String value = finding.lead().leader().field() + "=" + lag;
    String quoted = "='" + value.replace("'", "'\\''") + "'";
    return Optional.of(
        Options.LAG.flag() + (value.matches("\\w[\\w.=/-]*") ? " " + value : quoted));
  }
}
