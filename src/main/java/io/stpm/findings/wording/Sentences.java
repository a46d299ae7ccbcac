package io.stpm.findings.wording;

import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.findings.FieldTests;
import io.stpm.findings.Finding;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.NearestMiss;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.PatternFinding.Excess;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.Succession;
import io.stpm.findings.SuccessionFinding;
import io.stpm.findings.Survey;
import io.stpm.findings.TestedSeason;
import io.stpm.findings.link.Kinship;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.Nearest;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.fit.UsualValues;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Puts the findings of a run into words.
 *
 * @param end the time at which the data ends
 * @param keyColumn the name of the key column, if there is one
 * @param units the units of the series, by field
 * @param lagged whether the run was given a lag
 */
public record Sentences(
    Ticks ticks,
    double end,
    boolean coversAYear,
    String keyColumn,
    Map<String, String> units,
    boolean lagged)
    implements Serializable {
  static final int MOST_NAMED = 3;
  private static final int LONGEST_NAMES = 48;

  /** The words for an input of which only names and sizes are told. */
  public static Sentences of(InputPlan plan, Settings settings) {
    return of(Axis.ofTicks(plan, List.of()), plan, settings);
  }

  public static Sentences of(Axis axis, InputPlan plan, Settings settings) {
    Ticks ticks = plan.range().ticks();
    String keyColumn = settings.find(Options.KEY).orElse("");
    boolean lagged = settings.has(Options.LAG);
    boolean coversAYear = axis.hasClock() && axis.span() >= Cycle.YEAR.length();
    return new Sentences(ticks, axis.end(), coversAYear, keyColumn, plan.series().units(), lagged);
  }

  /** The words for times alone, as the charts of a stored model need them. */
  public static Sentences ofTimes(Ticks ticks, double end) {
    return new Sentences(ticks, end, false, "", Map.of(), false);
  }

  public Evidence evidence() {
    return new Evidence(ticks, end, lagged);
  }

  private boolean hasClock() {
    return ticks instanceof Ticks.Clock;
  }

  /** The sentence that says what holds, when, and by how much. */
  public String description(Finding finding) {
    if (finding instanceof LinkFinding link) {
      return link(link);
    }
    if (finding instanceof PatternFinding pattern) {
      return pattern(pattern);
    }
    if (finding instanceof SuccessionFinding succession) {
      return succession(succession);
    }
    SeasonFinding found = (SeasonFinding) finding;
    String where = keys(found.keys(), found.keysTried());
    return statement(found) + " " + when(found.lead().time()) + where + ": " + sizes(found);
  }

  private String succession(SuccessionFinding finding) {
    List<String> keys = finding.members().stream().map(Succession::key).toList();
    String where = keys(keys, finding.keysTried());
    String order = PatternWords.of(finding.lead()).sentence();
    String tie =
        finding.together()
            ? "They come early or late together"
            : "Only the calendar is known to join them";
    return usualTime(finding.lead().time()) + where + ": " + order + ". " + tie;
  }

  private String pattern(PatternFinding finding) {
    UsualTime time = finding.effect().time();
    int tried = finding.mined().catalog().scopes().size();
    String when = time.cycle().equals(Cycle.YEAR) ? usualTime(time) : when(time);
    String where = finding.joinsKeys() ? "" : keys(finding.keys(), tried);
    String counts = finding.excess().map(Sentences::counts).orElse("");
    return when + where + ": " + PatternWords.of(finding).sentence() + counts;
  }

  private static String counts(Excess excess) {
    String expected = Words.count(Math.round(excess.expected()));
    return ". " + Words.count(excess.seen(), "time") + ", where the calendar gives " + expected;
  }

  /**
   * A usual time with its cycle or condition, such as "every year, June to August" or "on weekdays,
   * 07:00 to 09:00".
   */
  public String when(UsualTime time) {
    String cycle =
        time instanceof DayRule rule ? RuleWords.cycle(rule) : CalendarWords.length(time.cycle());
    String days =
        time.condition().isAlways() ? "every " + cycle : CalendarWords.of(time.condition());
    return days + ", " + usualTime(time);
  }

  public String usualTime(UsualTime time) {
    return CalendarWords.of(time, end);
  }

  /** The other side of a season, such as "low November to March"; empty if the finding has none. */
  public Optional<String> opposite(SeasonFinding found) {
    return found.opposite().map(other -> way(other) + " " + usualTime(other.time()));
  }

  /** The direction of a season, such as "high", or "fast" for a counter. */
  public static String way(TestedSeason season) {
    if (season.counter()) {
      return season.isTrough() ? "slowly" : "fast";
    }
    return season.event().symbol();
  }

  /** The size of a season: of one or two series in their units, and of more as a range. */
  private String sizes(SeasonFinding found) {
    TestedSeason lead = found.lead();
    String others =
        lead.time() instanceof DayRule rule
            ? RuleWords.others(rule)
            : "at other times" + (lead.time().condition().isAlways() ? "" : " of those days");
    if (found.members().size() > 2) {
      String way = lead.isTrough() ? " less than " : " more than ";
      String unit = lead.subject().isState() ? "" : unit(lead.subject(), lead.counter());
      return Sizes.ofSeveral(found.sizes(), lead.subject().isState(), unit, way + others);
    }
    String whose = found.members().size() == 2 ? ", for " + lead.subject().series() : "";
    String sizes = sizes(lead.subject(), lead.counter(), lead.meanInside(), lead.meanOutside());
    UsualValues usual = lead.effect().size().values();
    return sizes + " " + others + whose + (usual.isAtNewLevel() ? newLevel(usual) : "");
  }

  private String newLevel(UsualValues usual) {
    double move = usual.level() - usual.lastYearsLevel();
    String now = Sizes.rounded(usual.level(), move);
    String before = Sizes.rounded(usual.lastYearsLevel(), move);
    return ", at the latest level of %s (%s was %s)"
        .formatted(now, coversAYear ? "the last year's" : "its mean", before);
  }

  /** A series' mean beside what was expected, in its unit. */
  public String sizes(Subject subject, double mean, double expected) {
    return sizes(subject, false, mean, expected);
  }

  /**
   * Two means side by side: shares of the time for a state, and otherwise in the series' unit,
   * which for a counter is per step.
   */
  private String sizes(Subject subject, boolean counter, double mean, double other) {
    return subject.isState()
        ? Sizes.sharesAgainst(mean, other)
        : Sizes.against(mean, other, unit(subject, counter));
  }

  private String unit(Subject subject, boolean counter) {
    String unit = units.getOrDefault(subject.field(), "");
    String step = CalendarWords.stepNoun((double) ticks.micros() / Span.DAY).orElse("step");
    String perStep = (unit + (step.equals("hour") ? " an " : " a ") + step).strip();
    return counter ? perStep : unit;
  }

  /** The series of a finding, such as "temp_max and temp_min". */
  public static String names(SeasonFinding found) {
    List<String> fields = found.fields();
    boolean brief =
        fields.stream().limit(MOST_NAMED).mapToInt(String::length).sum() <= LONGEST_NAMES;
    String shortened = fields.get(0) + " and " + Words.count(fields.size() - 1) + " more series";
    return brief || fields.size() == 1 ? list(fields, MOST_NAMED, "series") : shortened;
  }

  private static String statement(SeasonFinding found) {
    TestedSeason lead = found.lead();
    boolean several = found.fields().size() > 1;
    String verb = lead.counter() ? (several ? " rise " : " rises ") : (several ? " are " : " is ");
    return names(found) + (lead.subject().isState() ? " = " : verb) + way(lead);
  }

  /** The keys in which a finding holds, such as ", in 36 of 45 stores"; empty with no keys. */
  public String keys(List<String> keys, int tried) {
    return keys(keys, keys.size(), tried);
  }

  /** The same for so many keys, of which only the first may be listed. */
  private String keys(List<String> keys, int held, int tried) {
    if (keys.get(0).isEmpty()) {
      return "";
    }
    String all = Words.count(tried) + " " + keyNoun();
    if (held >= tried && tried > 2) {
      return ", in all " + all;
    }
    boolean named = held <= 2 && keys.stream().noneMatch(key -> key.matches("\\d+"));
    String which = held <= MOST_NAMED ? " (" + String.join(", ", keys) + ")" : "";
    String some = Words.count(held) + " of " + all + which;
    return ", in " + (named ? String.join(" and ", keys) : some);
  }

  private String keyNoun() {
    boolean isSingularNoun = keyColumn.matches("\\p{Alpha}{3,}(?<![sS])");
    return isSingularNoun ? plural(keyColumn.toLowerCase(Locale.ROOT)) : "keys";
  }

  private static String plural(String noun) {
    return noun.replaceFirst("(?<=[^aeiou])y$", "ie").replaceFirst("(x|ch|sh)$", "$1e") + "s";
  }

  /** Some names, or the first of them and the number of the others. */
  public static String list(List<String> names, int most, String noun) {
    if (names.size() > most) {
      String more = Words.count(names.size() - most + 1) + " more " + noun;
      return String.join(", ", names.subList(0, most - 1)) + " and " + more;
    }
    int last = names.size() - 1;
    return (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " and ") + names.get(last);
  }

  private String link(LinkFinding finding) {
    Condition condition = finding.lead().condition();
    String when = condition.isAlways() ? "" : ", " + CalendarWords.of(condition);
    int tried = finding.keysTried();
    boolean pooled = finding.isOfAllKeys() && 2 * finding.keysHeld() < tried;
    String together = ", in " + Words.count(tried) + " " + keyNoun() + " taken together";
    String where =
        finding.joinsKeys()
            ? ""
            : pooled ? together : keys(finding.keys(), finding.keysHeld(), tried);
    String sentence = new LinkWords(finding, units, hasClock()).sentence();
    return sentence + when + where + shared(finding.lead());
  }

  /** What accounts for a link that is told only because its series is asked about. */
  private static String shared(Link link) {
    if (link.kinship() == Kinship.ALIKE) {
      return "; the two measure nearly one thing";
    }
    return link.isDirect()
        ? ""
        : "; that is shared with " + list(link.through(), MOST_NAMED, "series");
  }

  /** What was tried for the series that are asked about, where none has a link. */
  public String nearest(NearestMiss miss) {
    String asked = list(miss.asked(), MOST_NAMED, "series");
    String others = Words.count(miss.others(), "other series");
    String tried = "No link of " + asked + " stands out among " + others;
    Nearest best = miss.best();
    if (best == null) {
      return tried + ": too few readings fall together.";
    }
    String lag =
        best.lag() == 0 ? "at once" : CalendarWords.lasting(best.lag(), hasClock()) + " later";
    String longest = CalendarWords.lasting(miss.longestLag(), hasClock());
    String correlation = Words.decimal(best.correlation(), 2);
    return "%s, at lags of up to %s. Nearest came %s, with %s %s: a correlation of %s."
        .formatted(tried, longest, best.leader(), best.follower(), lag, correlation);
  }

  /** A time as a date, or with no clock as a tick. */
  public String moment(double time, Cycle cycle) {
    return CalendarWords.moment(time, cycle, ticks);
  }

  /** The reason why a run has no claim. */
  public String whyNone(Survey survey) {
    boolean anyCycle = survey.asked().isEmpty();
    List<Cycle> covered = new ArrayList<>(anyCycle ? Cycle.CALENDAR : survey.asked());
    covered.removeIf(
        cycle -> survey.count(field -> field.keysByCycle().getOrDefault(cycle, 0)) == 0);
    long series = survey.count(FieldTests::keys);
    if (series == 0) {
      return "Nothing could be tested: every series is a flag, a direction or text with many"
          + " values.";
    }
    if (covered.isEmpty() && (hasClock() || !anyCycle)) {
      return "Too few cycles to tell: a cycle must be covered twice, with three or more readings"
          + " each time. Give more data.";
    }
    List<String> tried = new ArrayList<>();
    for (Cycle cycle : covered) {
      String article = cycle.equals(Cycle.HOUR) ? "an " : cycle.isCalendar() ? "a " : "";
      tried.add(article + CalendarWords.length(cycle));
    }
    if (anyCycle) {
      tried.add(covered.isEmpty() ? "every period" : "other periods");
    }
    boolean brief = survey.axis().span() < 2 * Cycle.YEAR.length();
    boolean yearUntried = hasClock() && anyCycle && !covered.contains(Cycle.YEAR) && brief;
    String cycles = list(tried, tried.size(), "") + (tried.size() == 1 ? " was" : " were");
    return "No cycle stands out: %s tried in %s, and chance or a trend explains all that was seen."
            .formatted(cycles, Words.count(series, "series"))
        + (yearUntried ? " A yearly season would need two years of data." : "");
  }
}
