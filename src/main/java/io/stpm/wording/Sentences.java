package io.stpm.wording;

import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.findings.EventFinding;
import io.stpm.findings.Finding;
import io.stpm.findings.Findings;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.Sighting;
import io.stpm.findings.Survey;
import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.UsualTime;
import io.stpm.findings.track.Axis;
import io.stpm.findings.track.Subject;
import io.stpm.input.plan.InputPlan;
import io.stpm.time.Ticks;
import io.stpm.util.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Puts the findings of a run into words.
 *
 * @param keyColumn the name of the key column, if there is one
 */
public record Sentences(Ticks ticks, Axis axis, String keyColumn, Evidence evidence) {
  static final int MOST_NAMED = 3;
  private static final int LONGEST_NAMES = 48;

  public static Sentences of(Findings findings, InputPlan plan, Settings settings) {
    Ticks ticks = plan.range().ticks();
    Axis axis = findings.survey().tracks().axis().value();
    return new Sentences(
        ticks,
        axis,
        settings.find(Options.KEY).orElse(""),
        new Evidence(ticks, axis, plan.series().units(), settings.has(Options.LAG)));
  }

  /** What holds, and when. */
  public String description(Finding finding) {
    if (finding instanceof LinkFinding link) {
      return link(link);
    }
    String when =
        " every "
            + CalendarWords.length(finding.time().orElseThrow().cycle())
            + ", "
            + usualTime(finding.time().orElseThrow());
    return finding instanceof EventFinding event
        ? statement(event) + when + keys(event.keys(), event.keysTried())
        : PatternWords.of((PatternFinding) finding) + ":" + when;
  }

  public String usualTime(UsualTime time) {
    return CalendarWords.of(time, axis.end());
  }

  /** The series of a finding, such as "temp_max and temp_min". */
  public static String names(EventFinding event) {
    List<String> fields = event.fields();
    boolean brief =
        fields.stream().limit(MOST_NAMED).mapToInt(String::length).sum() <= LONGEST_NAMES;
    return brief || fields.size() == 1
        ? list(fields, MOST_NAMED, "series")
        : fields.get(0) + " and " + Words.count(fields.size() - 1) + " more series";
  }

  private static String statement(EventFinding event) {
    Sighting lead = event.lead();
    boolean several = event.fields().size() > 1;
    if (lead.subject().isState()) {
      return names(event) + " = " + lead.event().symbol();
    }
    if (lead.subject().counter()) {
      return names(event)
          + (several ? " rise " : " rises ")
          + (lead.isTrough() ? "slowly" : "fast");
    }
    return names(event) + (several ? " are " : " is ") + lead.event().symbol();
  }

  /** Such as ", in 36 of 45 stores"; empty with no keys. */
  public String keys(List<String> keys, int tried) {
    if (keys.get(0).isEmpty()) {
      return "";
    }
    String noun =
        keyColumn.matches("\\p{Alpha}{3,}(?<![sS])")
            ? plural(keyColumn.toLowerCase(Locale.ROOT))
            : "keys";
    if (keys.size() == tried && tried > 2) {
      return ", in all " + Words.count(tried) + " " + noun;
    }
    boolean named = keys.size() <= 2 && keys.stream().noneMatch(key -> key.matches("\\d+"));
    String which = keys.size() <= MOST_NAMED ? " (" + String.join(", ", keys) + ")" : "";
    return named
        ? ", in " + String.join(" and ", keys)
        : ", in " + Words.count(keys.size()) + " of " + Words.count(tried) + " " + noun + which;
  }

  private static String plural(String noun) {
    return noun.replaceFirst("(?<=[^aeiou])y$", "ie").replaceFirst("(x|ch|sh)$", "$1e") + "s";
  }

  static String list(List<String> names, int most, String noun) {
    if (names.size() > most) {
      return String.join(", ", names.subList(0, most - 1))
          + " and "
          + Words.count(names.size() - most + 1)
          + " more "
          + noun;
    }
    int last = names.size() - 1;
    return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ") + names.get(last);
  }

  private String link(LinkFinding finding) {
    LinkFinding.Member lead = finding.lead();
    String follower = departure(lead.follower(), lead.link().correlation() > 0);
    String spells =
        lead.leader().isState() ? state(lead.leader()) : "high " + quantity(lead.leader());
    String verb =
        finding.lag() == 0
            ? " come with " + follower
            : " are followed by "
                + follower
                + " about "
                + CalendarWords.lasting(finding.lag(), axis.hasClock())
                + " later";
    List<String> keys = finding.members().stream().map(member -> member.leader().key()).toList();
    return "spells of "
        + spells
        + verb
        + (axis.hasClock() ? ", beyond what the calendar explains" : ", beyond their own cycles")
        + finding.time().map(time -> "; mostly " + usualTime(time)).orElse("")
        + keys(keys, finding.keysTried())
        + (keys.size() > MOST_NAMED ? " tried" : "");
  }

  private static String departure(Subject subject, boolean up) {
    if (subject.isState()) {
      return (up ? "more of " : "less of ") + state(subject);
    }
    return (up ? "higher " : "lower ") + quantity(subject);
  }

  private static String state(Subject subject) {
    return subject.field() + " = " + subject.symbol();
  }

  private static String quantity(Subject subject) {
    return subject.counter() ? "rise of " + subject.field() : subject.field();
  }

  /** A time as a date, or with no clock as a tick. */
  public String moment(double time, Cycle cycle) {
    if (axis.hasClock()) {
      return CalendarWords.moment(time, cycle);
    }
    return ticks instanceof Ticks.Lanes
        ? "position " + (Math.round(time) + 1)
        : "tick " + ticks.label(Math.round(time));
  }

  /** Why there is no claim. */
  public String whyNone(Survey survey) {
    List<Cycle> covered =
        (survey.search().asked().isEmpty() ? Cycle.CALENDAR : survey.search().asked())
            .stream()
                .filter(
                    cycle -> survey.tried().stream().anyMatch(one -> one.trial(cycle).isPresent()))
                .toList();
    long series = survey.tried().stream().map(one -> one.subject().series()).distinct().count();
    if (series == 0) {
      return "Nothing could be tested: every series is a flag, a direction or text with many"
          + " values.";
    }
    if (covered.isEmpty() && (axis.hasClock() || !survey.search().asked().isEmpty())) {
      return "Too few cycles to tell: a cycle must be covered twice, with three or more readings"
          + " each time. Give more data.";
    }
    String others = covered.isEmpty() ? "every period" : "other periods";
    List<String> tried =
        Stream.concat(
                covered.stream()
                    .map(cycle -> (cycle.isCalendar() ? "a " : "") + CalendarWords.length(cycle)),
                survey.search().asked().isEmpty() ? Stream.of(others) : Stream.empty())
            .toList();
    boolean yearUntried =
        axis.hasClock()
            && survey.search().asked().isEmpty()
            && !covered.contains(Cycle.YEAR)
            && axis.span() < 2 * Cycle.YEAR.length();
    return "No cycle stands out: "
        + list(tried, tried.size(), "")
        + (tried.size() == 1 ? " was" : " were")
        + " tried in "
        + Words.count(series, "series")
        + ", and chance or a trend explains all that was seen."
        + (yearUntried ? " A yearly season would need two years of data." : "");
  }
}
