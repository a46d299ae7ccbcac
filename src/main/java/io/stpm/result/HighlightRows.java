package io.stpm.result;

import io.stpm.analysis.Patterns;
import io.stpm.config.Format;
import io.stpm.findings.EventFinding;
import io.stpm.findings.Finding;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.Sighting;
import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.Recurrence;
import io.stpm.findings.cycle.UsualTime;
import io.stpm.findings.link.Link;
import io.stpm.model.Event;
import io.stpm.model.SeasonalPattern;
import io.stpm.time.Ticks;
import io.stpm.util.Words;
import io.stpm.wording.CalendarWords;
import io.stpm.wording.Sentences;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Findings as the rows of {@link Schemas#HIGHLIGHTS}. */
public final class HighlightRows {
  private static final int MOST_ALSO = 100;

  private final Sentences words;
  private final Map<Event, Double> eventPValues = new HashMap<>();
  private final List<Object[]> rows = new ArrayList<>();

  /** The main search lends its shuffles to the events that it has. */
  public HighlightRows(List<Finding> findings, Sentences words, Patterns main) {
    this.words = words;
    List<Event> events = main.catalog().events();
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      main.chance()
          .pValue(main.found().eventStrengths()[i])
          .ifPresent(p -> eventPValues.put(event, p));
    }
    Map<Finding.Kind, Integer> ranks = new EnumMap<>(Finding.Kind.class);
    for (Finding finding : findings) {
      Map<String, Object> cells = cells(finding);
      cells.put("rank", ranks.merge(finding.kind(), 1, Integer::sum));
      rows.add(Schemas.HIGHLIGHTS.stream().map(column -> cells.get(column.name())).toArray());
    }
  }

  public String csv() {
    RowText text = new RowText(Schemas.HIGHLIGHTS, Format.CSV);
    StringBuilder csv = new StringBuilder(text.header());
    rows.forEach(row -> text.appendLine(row, csv));
    return csv.toString();
  }

  public Dataset<Row> dataset(SparkSession session) {
    return session.createDataFrame(
        rows.stream().map(ResultTable::row).toList(), Column.schema(Schemas.HIGHLIGHTS));
  }

  /** By column; one that does not apply has no entry. */
  private Map<String, Object> cells(Finding finding) {
    Map<String, Object> cells = new HashMap<>();
    cells.put("kind", Words.label(finding.kind()));
    cells.put("description", words.description(finding));
    cells.put("evidence", words.evidence().of(finding));
    cells.put("may_be_chance", finding.mayBeChance());
    cells.put("q_value", finding.q());
    cells.put("events", events(finding.events()));
    cells.put("also", events(finding.also()));
    cells.put("also_count", finding.also().size());
    cells.put("overdue", false);
    cells.put("windows", new Object[0][]);
    cells.put("usual_time", "any time");
    finding.time().ifPresent(time -> putTime(time, cells));
    if (finding instanceof EventFinding event) {
      putEvent(event.lead(), cells);
    } else if (finding instanceof PatternFinding pattern) {
      putPattern(pattern, cells);
    } else {
      putLink((LinkFinding) finding, cells);
    }
    return cells;
  }

  private static Object[][] events(List<Event> events) {
    return events.stream()
        .limit(MOST_ALSO)
        .map(event -> new Object[] {event.series(), event.symbol()})
        .toArray(Object[][]::new);
  }

  private void putTime(UsualTime time, Map<String, Object> cells) {
    Cycle cycle = time.cycle();
    double end = words.axis().end();
    cells.put("usual_time", words.usualTime(time));
    cells.put("usual_gap", (cycle.isCalendar() ? "1 " : "") + CalendarWords.length(cycle));
    cells.put("next_season", words.moment(time.nextStart(end), cycle));
    cells.put("cycle", cycle.amount().toString());
    if (words.ticks() instanceof Ticks.Clock clock) {
      DoubleFunction<String> iso =
          days ->
              DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                  CalendarWords.wallClock(days).atZone(clock.grid().zone()));
      cells.put("cycle_days", cycle.length());
      cells.put(
          "windows",
          time.windowsFrom(end).stream()
              .map(window -> new Object[] {iso.apply(window.start()), iso.apply(window.end())})
              .toArray(Object[][]::new));
    }
  }

  private static void putRecurrence(Recurrence recurrence, Map<String, Object> cells) {
    cells.put("cycles_held", recurrence.attendance().held());
    cells.put("cycles_seen", recurrence.attendance().seen());
    cells.put("share_inside", recurrence.threshold().shareInside());
    cells.put("share_outside", recurrence.threshold().shareOutside());
    if (recurrence.attendance().missedLately() > 0) {
      cells.put("overdue", true);
      cells.remove("next_season");
    }
  }

  private void putEvent(Sighting lead, Map<String, Object> cells) {
    putRecurrence(lead.recurrence(), cells);
    cells.put("pattern", lead.event().toString());
    cells.put("seasons", lead.recurrence().attendance().held());
    cells.put("strength", lead.recurrence().threshold().strength());
    cells.put("lift", 1.0);
    cells.put("support", lead.recurrence().threshold().support());
    Optional.ofNullable(eventPValues.get(lead.event())).ifPresent(p -> cells.put("p_value", p));
  }

  private static void putPattern(PatternFinding finding, Map<String, Object> cells) {
    SeasonalPattern found = finding.found();
    putRecurrence(finding.recurrence(), cells);
    cells.put("pattern", finding.mined().catalog().text(found.pattern()));
    cells.put("seasons", found.seasons().size());
    cells.put("strength", found.strength());
    cells.put("lift", found.lift());
    cells.put("support", found.support());
    finding.pValue().ifPresent(p -> cells.put("p_value", p));
  }

  private void putLink(LinkFinding finding, Map<String, Object> cells) {
    Link link = finding.lead().link();
    cells.put(
        "pattern",
        finding.events().get(0)
            + (finding.lag() > 0 ? " leads " : " with ")
            + finding.events().get(1));
    cells.put("seasons", 0);
    cells.put("strength", Math.abs(link.correlation()));
    cells.put("lift", link.shareAfter() / Math.max(0.01, link.shareOtherwise()));
    cells.put("support", link.spells());
    cells.put("share_inside", link.shareAfter());
    cells.put("share_outside", link.shareOtherwise());
    if (words.axis().hasClock()) {
      cells.put("lag_days", finding.lag());
    }
  }
}
