package io.stpm.result.report;

import static java.util.Comparator.naturalOrder;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Groups;
import io.stpm.core.values.Event;
import io.stpm.findings.Finding;
import io.stpm.findings.Findings;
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
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.DayRule;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Subject;
import io.stpm.result.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Gathers the data of {@code report.html}. */
public final class ReportPage {
  private static final int MOST_ROWS = 60;

  /** The most series that are drawn beyond those that findings name. */
  private static final int MOST_OTHER_MODELS = 12;

  private static final int MOST_NAMES = 200;

  /**
   * A page can look up keys if it has this many of them, and at most so many series. More would
   * pass 5 MB.
   */
  private static final int MOST_KEYS = 500;

  private static final int MOST_SERIES = 2000;

  /** The models that such a page draws, at about 6 KB each. */
  private static final int MOST_MODELS = 600;

  private final RunRecord record;
  private final Findings findings;
  private final Sentences words;
  private final Charts charts;
  private final List<SeasonFinding> rows;
  private final boolean looksUp;
  private final List<String> featured;
  private final List<Portrait> portraits;

  public ReportPage(RunRecord record, Findings findings, Sentences words) {
    this.record = record;
    this.findings = findings;
    this.words = words;
    charts = new Charts(words);
    Stream<SeasonFinding> seasons = findings.claims(SeasonFinding.class).stream();
    rows = seasons.filter(found -> !found.secondary()).limit(MOST_ROWS).toList();
    Stream<Finding> drawn =
        Stream.concat(rows.stream(), findings.claims(PatternFinding.class).stream());
    List<Event> told = drawn.flatMap(finding -> finding.events().stream()).toList();
    JavaRDD<Subject> numbers =
        findings.survey().tests().map(SeriesTests::subject).filter(one -> !one.isState());
    Stream<String> others = numbers.map(Subject::series).takeOrdered(MOST_OTHER_MODELS).stream();
    featured = Stream.concat(told.stream().map(Event::series), others).distinct().toList();
    int series = record.series().size();
    int keys =
        record.input().keys() > 0 ? record.input().keys() : series > MOST_OTHER_MODELS ? series : 0;
    looksUp = keys > 1 && keys <= MOST_KEYS && series <= MOST_SERIES;
    Set<String> wanted = new HashSet<>(featured);
    if (looksUp) {
      wanted.addAll(seriesOfAllKeys());
    }
    Predicate<Subject> isTold =
        state -> told.contains(state.event(true)) || told.contains(state.event(false));
    portraits =
        Portrait.of(findings.survey(), wanted).stream()
            .filter(one -> !one.subject().isState() || isTold.test(one.subject()))
            .sorted(Comparator.comparing(Portrait::subject, Subject.BY_NAME))
            .toList();
  }

  /**
   * The series that are drawn for looking up. Every key gets the same fields, the featured first.
   */
  private List<String> seriesOfAllKeys() {
    List<String> fields = featured.stream().map(this::field).toList();
    ToIntFunction<String> place =
        field -> fields.contains(field) ? fields.indexOf(field) : fields.size();
    Comparator<String> byPlace = Comparator.comparingInt(place).thenComparing(naturalOrder());
    Stream<String> all = record.series().stream().map(RunRecord.Series::name);
    return all.sorted(Comparator.comparing(this::field, byPlace)).limit(MOST_MODELS).toList();
  }

  private String field(String series) {
    return SeriesIds.fieldIn(series, record.input().keys() > 0);
  }

  /**
   * The page of a run.
   *
   * @param searches in the order of the record
   * @param ofAllKeys reads the tables of seasons and links, if they are small enough to be wanted
   */
  public String html(
      List<Patterns> searches, Supplier<List<String>> unusual, Supplier<KeyFindings> ofAllKeys) {
    ObjectNode page = PageFile.data(record).put("verdict", Summary.verdict(findings, words));
    page.put("counts", Summary.patterns(record))
        .put("looksUp", looksUp)
        .put("series", findings.survey().numericSeries());
    Axis axis = findings.survey().axis();
    charts.times(axis.times()[0], axis.times()[axis.times().length - 1], page.putArray("times"));
    for (Portrait portrait : portraits) {
      ObjectNode json = page.withArray("models").addObject();
      new ModelCard(portrait, charts)
          .write(json.put("rank", featured.indexOf(portrait.subject().series())));
    }
    if (looksUp) {
      ofAllKeys.get().inOrder().write(page, axis.hasClock());
    }
    if (record.input().keys() > 1 || record.series().size() > MOST_OTHER_MODELS) {
      KeyYears.write(findings, record.input().keys(), page.putArray("years"));
    }
    ArrayNode further = page.putArray("further");
    List<SeasonFinding> others = new ArrayList<>(findings.claims(SeasonFinding.class));
    others.removeAll(rows);
    others.forEach(found -> card(found, further));
    ArrayNode calendars = page.putArray("calendars");
    Groups.alike(rows, (one, other) -> one.lead().cycle().isLike(other.lead().cycle())).stream()
        .sorted(Comparator.comparingDouble(same -> -same.get(0).lead().cycle().length()))
        .forEach(same -> calendar(same, calendars.addObject()));
    ArrayNode links = page.putArray("links");
    for (LinkFinding link : findings.claims(LinkFinding.class)) {
      new LinkCard(link, charts, axis.hasClock()).write(card(link, links));
    }
    ArrayNode patterns = page.putArray("patterns");
    List<PatternFinding> told = findings.claims(PatternFinding.class);
    told.forEach(one -> new PatternCard(one, charts, axis).write(card(one, patterns)));
    ArrayNode orders = page.putArray("successions");
    findings.claims(SuccessionFinding.class).forEach(one -> succession(one, card(one, orders)));
    Explorer.write(record, searches, told, page.putArray("tables"));
    unusual.get().forEach(page.putArray("unusual")::add);
    ArrayNode doubts = page.putArray("doubts");
    findings.doubts().forEach(doubt -> card(doubt, doubts));
    return PageFile.html(page);
  }

  private ObjectNode card(Finding finding, ArrayNode cards) {
    ObjectNode json = cards.addObject().put("description", words.description(finding));
    json.put("evidence", words.evidence().of(finding)).put("q", finding.q());
    json.put("count", finding.events().size() + finding.alsoCount());
    json.put("isHoliday", finding.time().filter(DayRule.class::isInstance).isPresent());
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
    for (Portrait.Folded folded : portrait.heat(lead.cycle()).stream().toList()) {
      ObjectNode heat = json.putObject("heat").put("unit", folded.unit());
      charts.heat(folded.map(), lead.cycle(), lead.subject().isState(), heat);
    }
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
}
