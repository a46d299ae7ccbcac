package io.stpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.findings.EventFinding;
import io.stpm.findings.Finding;
import io.stpm.findings.Findings;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.Sighting;
import io.stpm.findings.cycle.Cycle;
import io.stpm.findings.cycle.Recurrence;
import io.stpm.findings.cycle.Threshold;
import io.stpm.findings.link.Link;
import io.stpm.model.Event;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import io.stpm.util.Groups;
import io.stpm.util.Resources;
import io.stpm.util.Version;
import io.stpm.wording.CalendarWords;
import io.stpm.wording.Sentences;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds {@code report.html}: one file that needs no network. Users' text reaches it only as JSON,
 * which the page's script sets as text, and a content security policy allows no other script.
 */
public final class ReportPage {
  private static final int MOST_ROWS = 60;
  private static final int MOST_NAMES = 200;

  private final RunRecord record;
  private final Findings findings;
  private final Sentences words;
  private final Charts charts;
  private final List<EventFinding> rows;
  private final List<Portrait> portraits;

  private ReportPage(RunRecord record, Findings findings, Sentences words) {
    this.record = record;
    this.findings = findings;
    this.words = words;
    charts = new Charts(words);
    rows =
        claims(EventFinding.class).filter(event -> !event.mirrorsPeak()).limit(MOST_ROWS).toList();
    portraits =
        Portrait.of(
            findings.survey(),
            Stream.concat(rows.stream(), claims(PatternFinding.class))
                .flatMap(finding -> finding.events().stream())
                .collect(Collectors.toSet()));
  }

  public static String of(RunRecord record, Findings findings, Sentences words) {
    String script = resource("charts.js") + resource("cards.js") + resource("report.js");
    // With no "<", the data cannot end its element. It goes in last, so nothing in it is taken for
    // a slot.
    String data = new ReportPage(record, findings, words).data().toString().replace("<", "\\u003c");
    return resource("report.html")
        .replace("{{style}}", resource("report.css"))
        .replace("{{hash}}", sha256(script))
        .replace("{{script}}", script)
        .replace("{{data}}", data);
  }

  private <T extends Finding> Stream<T> claims(Class<T> type) {
    return findings.claims().stream().filter(type::isInstance).map(type::cast);
  }

  private ObjectNode data() {
    ObjectNode page =
        Json.object()
            .put("title", record.input().name())
            .put("verdict", Summary.verdict(findings, words))
            .put("counts", Summary.patterns(record))
            .put(
                "unshown",
                claims(EventFinding.class).filter(event -> !event.mirrorsPeak()).count()
                    - rows.size())
            .put("version", Version.current())
            .put("steps", Charts.STEPS);
    ArrayNode facts = page.putArray("facts");
    Summary.assumptions(record)
        .forEach(fact -> facts.addArray().add(fact.getKey()).add(fact.getValue()));
    charts.times(page.putArray("times"));

    ArrayNode calendars = page.putArray("calendars");
    Groups.alike(rows, (one, other) -> one.lead().cycle().isLike(other.lead().cycle())).stream()
        .sorted(Comparator.comparingDouble(same -> -same.get(0).lead().cycle().length()))
        .forEach(same -> calendar(same, calendars.addObject()));
    ArrayNode links = page.putArray("links");
    claims(LinkFinding.class).forEach(link -> link(link, card(link, links)));
    ArrayNode patterns = page.putArray("patterns");
    claims(PatternFinding.class)
        .forEach(
            pattern ->
                new PatternCard(pattern, charts, portraits, transformed(pattern))
                    .write(card(pattern, patterns)));
    ArrayNode doubts = page.putArray("doubts");
    findings.doubts().forEach(doubt -> card(doubt, doubts));
    return page;
  }

  private Set<String> transformed(PatternFinding pattern) {
    int index = record.indexOfCycle(pattern.mined().rules().cycle().asAmount().toString());
    return record.ofSearch(index).series().stream()
        .filter(series -> series.transform().changesValues())
        .map(RunRecord.Series::name)
        .collect(Collectors.toSet());
  }

  private ObjectNode card(Finding finding, ArrayNode cards) {
    ObjectNode json =
        cards
            .addObject()
            .put("description", words.description(finding))
            .put("evidence", words.evidence().of(finding))
            .put("q", finding.q())
            .put("count", finding.events().size() + finding.also().size());
    Stream.concat(finding.events().stream(), finding.also().stream())
        .map(Event::series)
        .limit(MOST_NAMES)
        .forEach(json.putArray("series")::add);
    return json;
  }

  private void calendar(List<EventFinding> events, ObjectNode json) {
    Cycle cycle = events.get(0).lead().cycle();
    Charts.labels(
        cycle, json.put("title", "Every " + CalendarWords.length(cycle)).putArray("labels"));
    ArrayNode cards = json.putArray("rows");
    events.forEach(event -> row(event, card(event, cards)));
  }

  private void row(EventFinding event, ObjectNode json) {
    Sighting lead = event.lead();
    String state = lead.subject().isState() ? " = " + lead.event().symbol() : "";
    json.put("name", Sentences.names(event) + state + words.keys(event.keys(), event.keysTried()));
    ArrayNode sides = json.putArray("sides");
    for (Recurrence side :
        Stream.of(lead.recurrence(), lead.opposite()).filter(Objects::nonNull).toList()) {
      boolean high = side.high() || lead.subject().isState();
      String label = lead.subject().isState() ? "" : lead.subject().event(high).symbol() + " ";
      Charts.stretches(
          side.time(),
          sides
              .addObject()
              .put("high", high)
              .put("words", label + words.usualTime(side.time()))
              .putArray("stretches"));
    }
    List<String> differing = event.differing();
    differing.stream()
        .limit(MOST_NAMES)
        .forEach(json.put("differingCount", differing.size()).putArray("differing")::add);
    Portrait portrait =
        portraits.stream()
            .filter(one -> one.subject().equals(lead.subject()) && one.cycle().isLike(lead.cycle()))
            .findFirst()
            .orElseThrow();
    int sign = lead.subject().isState() && !lead.recurrence().high() ? -1 : 1;
    json.put(
        "outline",
        Charts.deviations(
            Arrays.stream(portrait.outline()).map(height -> sign * height).toArray(), 0));
    charts.heat(portrait.heat(), lead.cycle(), lead.subject().isState(), json.putObject("heat"));
    Threshold threshold = lead.recurrence().threshold();
    charts.curve(
        portrait,
        threshold.scale() == Threshold.Scale.UNITS
            ? new double[] {threshold.value()}
            : new double[0],
        json.putObject("curve"));
  }

  /** The lags run from the follower's lead to the leader's. */
  private void link(LinkFinding finding, ObjectNode json) {
    Link link = finding.lead().link();
    double[] byLag = link.byLag();
    int lags = byLag.length / 2;
    double[] ordered = new double[byLag.length];
    Arrays.setAll(ordered, i -> byLag[link.lag() < 0 ? byLag.length - 1 - i : i]);
    String reach = CalendarWords.lasting(lags * link.step(), words.axis().hasClock());
    json.put("byLag", Charts.deviations(ordered, 0))
        .put("best", lags + Math.abs(link.lag()))
        .put("correlation", link.correlation())
        .put("follower", finding.lead().follower().field())
        .put("reach", reach);
    words.evidence().lagFlag(finding).ifPresent(flag -> json.put("flag", flag));
  }

  private static String resource(String name) {
    return Resources.text(ReportPage.class, name);
  }

  private static String sha256(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
