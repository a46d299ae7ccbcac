package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Words;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.findings.Candidate;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.PatternFinding.Excess;
import io.stpm.findings.PatternFinding.Scene;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.PatternWords;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.series.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The page's card for a pattern: its shape, when it came, and some occurrences on the readings. */
record PatternCard(PatternFinding finding, Charts charts, Axis axis) {
  private static final int MOST_BARS = 12;

  void write(ObjectNode json) {
    Candidate found = finding.lead();
    Cycle cycle = finding.effect().cycle();
    String strength = Words.decimal(found.strength(), 2);
    String lift = Words.decimal(found.lift(), 1);
    String support =
        Words.count(found.support(), "granule") + " of " + finding.mined().timeline().granule();
    json.put("pattern", found.pattern().text(finding.mined().catalog().events()))
        .put("measures", "strength " + strength + ", lift " + lift + ", in " + support)
        .put("timeline", Charts.shares(finding.occurring().course().mean(), share -> share));
    charts.heat(finding.occurring().heat(), cycle, true, json.putObject("heat"));
    Charts.diagram(PatternWords.of(finding), json.putObject("diagram"));
    finding.excess().ifPresent(excess -> counts(excess, cycle, json.putObject("counts")));
    int views = finding.scenes().stream().mapToInt(scene -> scene.views().size()).min().orElse(0);
    ArrayNode examples = json.putArray("examples");
    for (int back = 1; back <= views; back++) {
      example(back, examples.addObject());
    }
  }

  /**
   * Adds the counts of occurrences by the time of the cycle, against the counts with one series
   * shifted in time.
   */
  private void counts(Excess excess, Cycle cycle, ObjectNode json) {
    double granule = finding.mined().timeline().granuleLength();
    PhaseBins phases =
        PhaseBins.fitting(cycle, Math.max(granule, cycle.length() / MOST_BARS))
            .orElse(new PhaseBins(cycle, 1));

    Arrays.stream(byPhase(excess.onsets(), phases)).forEach(json.putArray("seen")::add);
    Arrays.stream(byPhase(excess.byCalendar(), phases))
        .map(count -> Math.rint(10 * count / excess.exposure()) / 10)
        .forEach(json.putArray("expected")::add);
    Charts.labels(cycle, json.put("cycle", CalendarWords.noun(cycle)).putArray("labels"));
  }

  /** Counts granules by the bin of the cycle that their middles lie in. */
  private double[] byPhase(int[] granules, PhaseBins phases) {
    Timeline timeline = finding.mined().timeline();
    double[] counts = new double[phases.bins()];
    for (int granule : granules) {
      long middle = (timeline.firstTick(granule) + timeline.firstTick(granule + 1)) / 2;
      counts[phases.bin(phases.cell(axis.timeOf(middle)))]++;
    }
    return counts;
  }

  /** Adds the readings around one of the latest occurrences; {@code back} is 1 for the last. */
  private void example(int back, ObjectNode json) {
    List<Witnesses.Witness> latest = finding.occurring().latest();
    Witnesses.Witness occurrence = latest.get(latest.size() - back);
    Ticks ticks = finding.mined().timeline().ticks();
    ArrayNode curves =
        json.put("at", Words.shortTime(ticks.label(occurrence.start()[0]))).putArray("curves");
    for (Scene scene : finding.scenes()) {
      Scene.View view = scene.views().get(scene.views().size() - back);
      DoubleStream all = Stream.of(view.values(), view.expected()).flatMapToDouble(Arrays::stream);
      Charts.Range range = Charts.Range.of(all.toArray());
      double length = (double) (view.to() - view.from());
      ObjectNode curve = curves.addObject();
      curve.put("name", PatternWords.names(finding).get(scene.event()));
      curve
          .put("values", range.shares(view.values()))
          .put("expected", range.shares(view.expected()));
      curve.put("start", (double) (occurrence.start()[scene.event()] - view.from()) / length);
      curve.put("end", (double) (occurrence.end()[scene.event()] - view.from()) / length);
      range.write(curve, "");
      json.putArray("times")
          .add(Words.shortTime(ticks.label(view.from())))
          .add(Words.shortTime(ticks.label(view.to())));
    }
  }
}
