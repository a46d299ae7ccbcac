package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Groups;
import io.stpm.core.Resources;
import io.stpm.core.Version;
import io.stpm.core.values.Event;
import io.stpm.findings.Finding;
import io.stpm.findings.Findings;
import io.stpm.findings.HeatMap;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.SeasonalProfile;
import io.stpm.findings.SeriesTests;
import io.stpm.findings.SuccessionFinding;
import io.stpm.findings.TestedSeason;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.PatternWords;
import io.stpm.findings.wording.Sentences;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.series.Subject;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.api.java.JavaRDD;

/**
 * Builds {@code report.html}: one file that needs no network. Users' text reaches it only as JSON,
 * which the page's script sets as text, and a content security policy allows no other script.
 */
public final class ReportPage {
  private static final int MOST_ROWS = 60;

  /** The most series that are drawn beyond those that findings name. */
  private static final int MOST_OTHER_MODELS = 12;

  private static final int MOST_NAMES = 200;
  private static final List<String> SCRIPTS =
      List.of(
          "charts.js",
          "models.js",
          "cards.js",
          "links.js",
          "patterns.js",
          "explorer.js",
          "report.js");

  private final RunRecord record;
  private final Findings findings;
  private final Sentences words;
  private final Charts charts;
  private final List<SeasonFinding> rows;
  private final List<Portrait> portraits;

  private ReportPage(RunRecord record, Findings findings, Sentences words) {
    this.record = record;
    this.findings = findings;
    this.words = words;
    charts = new Charts(words, findings.survey().axis());
    rows =
        claims(SeasonFinding.class).filter(found -> !found.secondary()).limit(MOST_ROWS).toList();
    Set<Event> told =
        Stream.concat(rows.stream(), claims(PatternFinding.class))
            .flatMap(finding -> finding.events().stream())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    List<String> named = told.stream().map(Event::series).distinct().toList();
    Set<String> drawn = new LinkedHashSet<>(named);
    JavaRDD<Subject> numbers =
        findings.survey().tests().map(SeriesTests::subject).filter(one -> !one.isState());
    drawn.addAll(
        numbers
            .map(Subject::series)
            .filter(name -> !named.contains(name))
            .takeOrdered(MOST_OTHER_MODELS));
    List<String> order = List.copyOf(drawn);
    Predicate<Subject> isTold =
        state -> told.contains(state.event(true)) || told.contains(state.event(false));
    portraits =
        Portrait.of(findings.survey(), drawn).stream()
            .filter(one -> !one.subject().isState() || isTold.test(one.subject()))
            .sorted(
                Comparator.comparingInt((Portrait one) -> order.indexOf(one.subject().series()))
                    .thenComparing(one -> one.subject().symbol()))
            .toList();
  }

  /** The page of a run. The searches are in the order of the record. */
  public static String of(
      RunRecord record,
      List<Patterns> searches,
      Findings findings,
      Sentences words,
      List<String> unusual) {
    String script = SCRIPTS.stream().map(ReportPage::resource).collect(Collectors.joining());
    // With no "<", the data cannot end its element. It goes in last, so no text in it is a slot.
    String data =
        new ReportPage(record, findings, words)
            .data(searches, unusual)
            .toString()
            .replace("<", "\\u003c");
    return resource("report.html")
        .replace("{{style}}", resource("report.css"))
        .replace("{{hash}}", Base64.getEncoder().encodeToString(DigestUtils.sha256(script)))
        .replace("{{script}}", script)
        .replace("{{data}}", data);
  }

  private <T extends Finding> Stream<T> claims(Class<T> type) {
    return findings.claims().stream().filter(type::isInstance).map(type::cast);
  }

  private ObjectNode data(List<Patterns> searches, List<String> unusual) {
    long seasons = claims(SeasonFinding.class).filter(found -> !found.secondary()).count();
    ObjectNode page =
        Json.object()
            .put("title", record.input().name())
            .put("verdict", Summary.verdict(findings, words))
            .put("counts", Summary.patterns(record))
            .put("unshown", seasons - rows.size())
            .put("version", Version.current())
            .put("steps", Charts.STEPS);
    ArrayNode facts = page.putArray("facts");
    Summary.assumptions(record)
        .forEach(fact -> facts.addArray().add(fact.getKey()).add(fact.getValue()));
    double[] times = charts.axis().times();
    charts.times(times[0], times[times.length - 1], page.putArray("times"));
    long modelled = findings.survey().numericSeries();
    long drawn = portraits.stream().filter(one -> !one.subject().isState()).count();
    ArrayNode models = page.put("undrawn", modelled - drawn).putArray("models");
    portraits.forEach(portrait -> new ModelCard(portrait, charts).write(models.addObject()));

    ArrayNode calendars = page.putArray("calendars");
    Groups.alike(rows, (one, other) -> one.lead().cycle().isLike(other.lead().cycle())).stream()
        .sorted(Comparator.comparingDouble(same -> -same.get(0).lead().cycle().length()))
        .forEach(same -> calendar(same, calendars.addObject()));
    ArrayNode links = page.putArray("links");
    claims(LinkFinding.class).forEach(link -> new LinkCard(link, charts).write(card(link, links)));
    ArrayNode patterns = page.putArray("patterns");
    claims(PatternFinding.class)
        .forEach(pattern -> new PatternCard(pattern, charts).write(card(pattern, patterns)));
    ArrayNode successions = page.putArray("successions");
    claims(SuccessionFinding.class).forEach(one -> succession(one, card(one, successions)));
    Explorer.write(
        record, searches, claims(PatternFinding.class).toList(), page.putArray("tables"));
    unusual.forEach(page.putArray("unusual")::add);
    ArrayNode doubts = page.putArray("doubts");
    findings.doubts().forEach(doubt -> card(doubt, doubts));
    return page;
  }

  private ObjectNode card(Finding finding, ArrayNode cards) {
    ObjectNode json = cards.addObject().put("description", words.description(finding));
    json.put("evidence", words.evidence().of(finding)).put("q", finding.q());
    json.put("count", finding.events().size() + finding.alsoCount());
    Stream.concat(finding.events().stream(), finding.also().stream())
        .map(Event::series)
        .limit(MOST_NAMES)
        .forEach(json.putArray("series")::add);
    return json;
  }

  private void calendar(List<SeasonFinding> alike, ObjectNode json) {
    Cycle cycle = alike.get(0).lead().cycle();
    Charts.labels(
        cycle, json.put("title", "Every " + CalendarWords.length(cycle)).putArray("labels"));
    ArrayNode cards = json.putArray("rows");
    alike.forEach(found -> row(found, card(found, cards)));
  }

  private void row(SeasonFinding found, ObjectNode json) {
    TestedSeason lead = found.lead();
    String state = lead.subject().isState() ? " = " + lead.event().symbol() : "";
    json.put("name", Sentences.names(found) + state + words.keys(found.keys(), found.keysTried()));
    ArrayNode sides = json.putArray("sides");
    Condition condition = lead.time().condition();
    for (TestedSeason side : Stream.concat(Stream.of(lead), found.opposite().stream()).toList()) {
      String label = lead.subject().isState() ? "" : Sentences.way(side) + " ";
      String days =
          condition.isAlways() || !sides.isEmpty() ? "" : CalendarWords.of(condition) + ": ";
      ObjectNode shown = sides.addObject().put("high", !side.isTrough());
      shown.put("words", days + label + words.usualTime(side.time()));
      charts.stretches(side.time(), shown.putArray("stretches"));
    }
    found.differing().stream()
        .limit(MOST_NAMES)
        .forEach(json.put("differingCount", found.differing().size()).putArray("differing")::add);
    int index = portraits.stream().map(Portrait::subject).toList().indexOf(lead.subject());
    Portrait portrait = portraits.get(index);
    json.put("model", index).put("outline", outline(lead, portrait.model()));
    boolean ofShares = lead.subject().isState();
    Optional<HeatMap> heat = portrait.heat(lead.cycle());
    heat.ifPresent(map -> charts.heat(map, lead.cycle(), ofShares, json.putObject("heat")));
  }

  /**
   * The profile of the calendar effect behind a season; empty for a rule of days, which has none.
   */
  private static String outline(TestedSeason season, SeriesModel model) {
    List<CalendarEffect> effects =
        ModelCard.effects(model)
            .filter(one -> one.binning().cycle().equals(season.cycle()))
            .toList();
    if (season.time() instanceof DayRule) {
      return "";
    }
    int sign = season.subject().isState() && !season.effect().high() ? -1 : 1;
    double[] heights = SeasonalProfile.of(effects, season.time().condition()).heights();
    return Charts.deviations(Arrays.stream(heights).map(height -> sign * height).toArray(), 0);
  }

  private void succession(SuccessionFinding finding, ObjectNode json) {
    Charts.diagram(
        PatternWords.of(finding.lead()),
        json.put("pattern", finding.lead().pattern().text(finding.events())).putObject("diagram"));
  }

  private static String resource(String name) {
    return Resources.text(ReportPage.class, name);
  }
}
