package io.stpm.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.calendar.Cycle;
import io.stpm.findings.select.Course;
import io.stpm.findings.select.PatternFinding;
import io.stpm.findings.wording.PatternWords;
import io.stpm.kernel.Witnesses;
import io.stpm.model.Season;
import io.stpm.model.SeasonalPattern;
import io.stpm.series.Catalog;
import io.stpm.series.symbol.Alphabet;
import io.stpm.series.track.Axis;
import io.stpm.time.Span;
import io.stpm.time.Ticks;
import io.stpm.time.Timeline;
import io.stpm.util.Words;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.LongToIntFunction;

/** What the page shows of a pattern: an occurrence, when it came, and the series behind it. */
record PatternCard(
    PatternFinding finding, Charts charts, List<Portrait> portraits, Set<String> transformed) {
  private static final int MOST_CUTS = 12;

  void write(ObjectNode json) {
    SeasonalPattern found = finding.found();
    Cycle cycle = finding.effect().cycle();
    json.put("pattern", finding.mined().catalog().text(found.pattern()))
        .put(
            "measures",
            "strength "
                + Words.decimal(found.strength(), 2)
                + ", lift "
                + Words.decimal(found.lift(), 1)
                + ", "
                + Words.count(found.support(), "occurrence"))
        .put("timeline", Charts.shares(finding.occurring().course().mean(), share -> share))
        .put("inSeason", Charts.shares(inSeason(), share -> share));
    charts.heat(finding.occurring().heat(), cycle, true, json.putObject("heat"));
    example(finding.occurring().example(), json);
    ArrayNode curves = json.putArray("curves");
    for (int event : found.pattern().events()) {
      Catalog.Series series = finding.mined().catalog().seriesOf(event);
      String symbol = finding.mined().catalog().events().get(event).symbol();
      Alphabet alphabet = series.alphabet();
      boolean showsCuts =
          alphabet.binned()
              && alphabet.cuts().length <= MOST_CUTS
              && !transformed.contains(series.name());
      portraits.stream()
          .filter(
              one ->
                  one.subject().series().equals(series.name())
                      && (!one.subject().isState() || one.subject().symbol().equals(symbol)))
          .findFirst()
          .ifPresent(
              one ->
                  charts.curve(
                      one,
                      showsCuts && !one.subject().isState() ? alphabet.cuts() : new double[0],
                      curves.addObject()));
    }
  }

  private double[] inSeason() {
    Axis run = charts.axis();
    Timeline timeline = finding.mined().timeline();
    LongToIntFunction bin =
        tick ->
            Course.bin(
                run.times()[Math.max(0, Math.min(run.times().length - 1, run.slot(tick)))], run);
    double[] inSeason = new double[Course.bins(run)];
    for (Season season : finding.found().seasons()) {
      int from = bin.applyAsInt(timeline.firstTick(season.first() - 1));
      Arrays.fill(
          inSeason,
          from,
          Math.max(from, bin.applyAsInt(timeline.firstTick(season.last()) - 1)) + 1,
          1);
    }
    return inSeason;
  }

  private void example(Witnesses.Witness witness, ObjectNode json) {
    Timeline timeline = finding.mined().timeline();
    Catalog catalog = finding.mined().catalog();
    boolean lanes = timeline.ticks() instanceof Ticks.Lanes;
    long from = lanes ? witness.start()[0] : timeline.firstTick(witness.position() - 1);
    long to =
        lanes
            ? Arrays.stream(witness.end()).max().orElseThrow()
            : timeline.firstTick(witness.position());
    json.put("exampleAt", label(witness.position(), timeline))
        .put("ticks", to - from)
        .put("step", timeline.hasClock() ? timeline.ticks().step().toString() : "");
    ArrayNode intervals = json.putArray("intervals");
    int[] events = finding.found().pattern().events();
    for (int i = 0; i < events.length; i++) {
      Catalog.Series series = catalog.seriesOf(events[i]);
      String range =
          series.alphabet().binned() ? series.alphabet().range(series.symbolOf(events[i])) : "";
      intervals
          .addObject()
          .put("description", PatternWords.event(events[i], catalog))
          .put("range", range + (transformed.contains(series.name()) ? ", as transformed" : ""))
          .put("start", witness.start()[i] - from)
          .put("end", witness.end()[i] - from);
    }
  }

  private static String label(int position, Timeline timeline) {
    if (!timeline.hasClock()) {
      return "position " + position;
    }
    LocalDateTime start = timeline.start(position - 1).toLocalDateTime();
    return timeline.granuleMicros() >= Span.DAY ? start.toLocalDate().toString() : start.toString();
  }
}
