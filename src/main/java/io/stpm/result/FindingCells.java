package io.stpm.result;

import io.stpm.core.Words;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Event;
import io.stpm.findings.Candidate;
import io.stpm.findings.Consistency;
import io.stpm.findings.Consistency.Status;
import io.stpm.findings.Finding;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.SeasonalEffect;
import io.stpm.findings.Succession;
import io.stpm.findings.SuccessionFinding;
import io.stpm.findings.TestedSeason;
import io.stpm.findings.link.Illustration;
import io.stpm.findings.link.Link;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sentences;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.UsualTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Makes the cells of findings, by the name of their column; a cell that does not apply has no
 * entry. An instance serves one thread.
 */
final class FindingCells {
  private static final int MOST_ALSO = 100;
  private static final int MOST_REMEMBERED = 1 << 12;

  private final Sentences words;

  /** The cells of usual times, remembered since many keys have the very same. */
  private final Map<UsualTime, Map<String, Object>> ofTimes = new HashMap<>();

  FindingCells(Sentences words) {
    this.words = words;
  }

  static Object[] row(List<Column> schema, Map<String, Object> cells) {
    Object[] row = new Object[schema.size()];
    Arrays.setAll(row, i -> cells.get(schema.get(i).name()));
    return row;
  }

  Map<String, Object> of(Finding finding) {
    Map<String, Object> cells = new HashMap<>();
    cells.put("kind", Words.label(finding.kind()));
    cells.put("description", words.description(finding));
    cells.put("evidence", words.evidence().of(finding));
    cells.put("may_be_chance", finding.mayBeChance());
    cells.put("q_value", finding.q());
    cells.put("events", events(finding.events()));
    cells.put("also", events(finding.also()));
    cells.put("also_count", finding.alsoCount());
    cells.put("overdue", false);
    cells.put("lift", 1.0);
    cells.put("windows", new Object[0][]);
    cells.put("usual_time", "any time");
    if (finding instanceof SeasonFinding season) {
      putSeason(season.lead(), cells);
    } else if (finding instanceof PatternFinding pattern) {
      putPattern(pattern, cells);
    } else if (finding instanceof SuccessionFinding succession) {
      putSuccession(succession.lead(), cells);
    } else {
      putLink((LinkFinding) finding, cells);
    }
    return cells;
  }

  /**
   * The cells that a season has both in seasons/ and in highlights.csv: its times, status and
   * figures.
   */
  Map<String, Object> ofSeason(TestedSeason season) {
    Map<String, Object> cells = new HashMap<>(64);
    putEffect(season.effect(), cells);
    cells.put("q_value", season.q());
    cells.put("mean_inside", season.meanInside());
    cells.put("mean_outside", season.meanOutside());
    cells.put("explained", season.effect().size().explained());
    return cells;
  }

  private static Object[][] events(List<Event> events) {
    Stream<Event> shown = events.stream().limit(MOST_ALSO);
    return shown.map(one -> new Object[] {one.series(), one.symbol()}).toArray(Object[][]::new);
  }

  private Map<String, Object> ofTime(UsualTime time) {
    Map<String, Object> cells = new HashMap<>();
    Cycle cycle = time.cycle();
    cells.put("usual_time", words.usualTime(time));
    cells.put("usual_gap", (cycle.isCalendar() ? "1 " : "") + CalendarWords.length(cycle));
    cells.put("cycle", cycle.amount().toString());
    cells.put("windows", new Object[0][]);
    double next = time.nextStart(words.end());
    if (!Double.isNaN(next)) {
      cells.put("next_season", words.moment(next, cycle));
    }
    if (!time.condition().isAlways()) {
      cells.put("condition", CalendarWords.of(time.condition()));
    }
    if (words.ticks() instanceof Ticks.Clock clock) {
      DateTimeFormatter iso = DateTimeFormatter.ISO_OFFSET_DATE_TIME;
      DoubleFunction<String> text =
          days -> iso.format(CalendarWords.wallClock(days).atZone(clock.grid().zone()));
      Stream<Object[]> windows =
          time.windowsFrom(words.end()).stream()
              .map(window -> new Object[] {text.apply(window.start()), text.apply(window.end())});
      cells.put("cycle_days", cycle.length());
      cells.put("windows", windows.toArray(Object[][]::new));
    }
    return cells;
  }

  private void putEffect(SeasonalEffect effect, Map<String, Object> cells) {
    if (ofTimes.size() > MOST_REMEMBERED) {
      ofTimes.clear();
    }
    cells.putAll(ofTimes.computeIfAbsent(effect.time(), this::ofTime));
    Consistency consistency = effect.consistency();
    cells.put("cycles_held", consistency.held());
    cells.put("cycles_seen", consistency.seen());
    cells.put("share_inside", effect.size().shareInside());
    cells.put("share_outside", effect.size().shareOutside());
    if (consistency.status() != Status.UNKNOWN) {
      cells.put("status", Words.label(consistency.status()));
      cells.put("status_p_value", consistency.statusPValue());
    }
    if (consistency.hasStopped()) {
      cells.put("overdue", true);
      cells.remove("next_season");
    }
  }

  private void putSeason(TestedSeason lead, Map<String, Object> cells) {
    cells.putAll(ofSeason(lead));
    cells.put("pattern", lead.event().toString());
    cells.put("seasons", lead.effect().consistency().held());
    cells.put("strength", lead.effect().size().strength());

    cells.put("support", lead.effect().size().support());
  }

  private void putPattern(PatternFinding finding, Map<String, Object> cells) {
    Candidate found = finding.lead();
    putEffect(finding.effect(), cells);
    cells.put("pattern", found.pattern().text(finding.mined().catalog().events()));
    cells.put("seasons", found.seasons());
    cells.put("strength", found.strength());
    cells.put("lift", found.lift());
    cells.put("support", found.support());
    cells.put("p_value", finding.mined().chance().pValue(found.strength()));
    finding.outcome().ifPresent(last -> cells.put("mean_inside", last.mean()));
    finding.outcome().ifPresent(last -> cells.put("mean_outside", last.expected()));
    finding.excess().ifPresent(excess -> cells.put("times_seen", excess.seen()));
    finding.excess().ifPresent(excess -> cells.put("times_expected", excess.expected()));
  }

  private void putSuccession(Succession succession, Map<String, Object> cells) {
    cells.putAll(ofTime(succession.time()));
    cells.put("pattern", succession.pattern().text(succession.events()));
    cells.put("seasons", succession.held());
    cells.put("strength", (double) succession.held() / succession.seen());

    cells.put("support", succession.held());
    cells.put("cycles_held", succession.held());
    cells.put("cycles_seen", succession.seen());
    cells.put("lag_days", succession.starts()[succession.starts().length - 1]);
  }

  private void putLink(LinkFinding finding, Map<String, Object> cells) {
    Link link = finding.lead();
    Illustration response = finding.illustration();
    finding.time().ifPresent(time -> cells.putAll(ofTime(time)));
    if (!link.condition().isAlways()) {
      cells.put("condition", CalendarWords.of(link.condition()));
    }
    String verb = finding.lag() > 0 ? " leads " : " with ";
    cells.put("pattern", finding.events().get(0) + verb + finding.events().get(1));
    cells.put("seasons", 0);
    cells.put("strength", Math.abs(link.correlation()));
    cells.put("lift", response.share() / Math.max(0.01, response.shareOtherwise()));
    cells.put("support", response.times());
    cells.put("share_inside", response.share());
    cells.put("share_outside", response.shareOtherwise());
    cells.put("mean_inside", response.mean());
    cells.put("mean_outside", response.expected());
    if (words.ticks() instanceof Ticks.Clock) {
      cells.put("lag_days", finding.lag());
    }
  }
}
