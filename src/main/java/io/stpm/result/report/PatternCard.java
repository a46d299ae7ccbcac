package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Words;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.findings.selection.Candidate;
import io.stpm.findings.selection.Excess;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.findings.selection.Scene;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.PatternWords;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * What the page shows of a pattern: its shape, when it came, and some occurrences on the readings.
 */
record PatternCard(PatternFinding finding, Charts charts) {
  private static final int MOST_BARS = 12;

  void write(ObjectNode json) {
    Candidate found = finding.lead();
    Cycle cycle = finding.effect().cycle();
    json.put("pattern", finding.mined().catalog().text(found.pattern()))
        .put(
            "measures",
            "strength "
                + Words.decimal(found.strength(), 2)
                + ", lift "
                + Words.decimal(found.lift(), 1)
                + ", in "
                + Words.count(found.support(), "granule")
                + " of "
                + finding.mined().timeline().granule())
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

  /** By the time of the cycle, against those with a series moved. */
  private void counts(Excess excess, Cycle cycle, ObjectNode json) {
    Timeline timeline = finding.mined().timeline();
    double granule = timeline.granuleLength();
    PhaseBins phases =
        PhaseBins.fitting(cycle, Math.max(granule, cycle.length() / MOST_BARS))
            .orElse(new PhaseBins(cycle, 1));
    Function<int[], double[]> counts =
        onsets -> {
          double[] sums = new double[phases.bins()];
          for (int onset : onsets) {
            sums[
                phases.bin(
                    phases.cell(
                        charts
                            .axis()
                            .timeOf(
                                (timeline.firstTick(onset) + timeline.firstTick(onset + 1))
                                    / 2)))]++;
          }
          return sums;
        };
    Arrays.stream(counts.apply(excess.onsets())).forEach(json.putArray("seen")::add);
    Arrays.stream(counts.apply(excess.byCalendar()))
        .map(count -> Math.rint(10 * count / excess.exposure()) / 10)
        .forEach(json.putArray("expected")::add);
    Charts.labels(cycle, json.put("cycle", CalendarWords.noun(cycle)).putArray("labels"));
  }

  /** The occurrence so many from the end. */
  private void example(int back, ObjectNode json) {
    List<Witnesses.Witness> latest = finding.occurring().latest();
    Witnesses.Witness occurrence = latest.get(latest.size() - back);
    Ticks ticks = finding.mined().timeline().ticks();
    ArrayNode curves =
        json.put("at", Words.shortTime(ticks.label(occurrence.start()[0]))).putArray("curves");
    for (Scene scene : finding.scenes()) {
      Scene.View view = scene.views().get(scene.views().size() - back);
      Charts.Range range =
          Charts.Range.of(
              DoubleStream.concat(Arrays.stream(view.values()), Arrays.stream(view.expected()))
                  .toArray());
      double length = (double) (view.to() - view.from());
      range.write(
          curves
              .addObject()
              .put("name", PatternWords.names(finding).get(scene.event()))
              .put("values", range.shares(view.values()))
              .put("expected", range.shares(view.expected()))
              .put("start", (double) (occurrence.start()[scene.event()] - view.from()) / length)
              .put("end", (double) (occurrence.end()[scene.event()] - view.from()) / length),
          "");
      json.putArray("times")
          .add(Words.shortTime(ticks.label(view.from())))
          .add(Words.shortTime(ticks.label(view.to())));
    }
  }
}
