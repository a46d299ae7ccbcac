package io.stpm.findings;

import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Event;
import io.stpm.findings.PatternFinding.Scene;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;

/** Holds the occurrences of told patterns against the readings and the models of their series. */
final class Scenes {
  private static final int VIEWS = 3;
  private static final int MOST_STEPS = 96;

  /** One event of one finding, with its latest occurrences. */
  record Wanted(int finding, int event, Event named, long lag, List<Witnesses.Witness> occurrences)
      implements Serializable {}

  record Seen(int finding, Scene scene) implements Serializable {}

  private Scenes() {}

  static List<PatternFinding> addedTo(List<PatternFinding> findings, Models<SeriesTests> models) {
    Tracks tracks = models.tracks();
    List<Wanted> wanted = new ArrayList<>();
    for (int index = 0; index < findings.size(); index++) {
      PatternFinding finding = findings.get(index);
      for (int event = 0; !finding.mayBeChance() && event < finding.events().size(); event++) {
        long lag = tracks.adjustments().value().lagOf(finding.series().get(event).id());
        Event named = finding.events().get(event);
        wanted.add(new Wanted(index, event, named, lag, finding.occurring().latest()));
      }
    }
    if (wanted.isEmpty() || tracks.times().ticks() instanceof Ticks.Lanes) {
      return findings;
    }
    Shared<Axis> axis = tracks.axis();
    Set<String> series = wanted.stream().map(one -> one.named.series()).collect(Collectors.toSet());
    FlatMapFunction<Modelled<SeriesTests>, Seen> reader =
        own ->
            wanted.stream()
                .filter(one -> isOf(one.named, own.subject()))
                .map(one -> see(one, own, axis.value()))
                .iterator();
    List<Seen> seen = new ArrayList<>(Parcels.collect(models.named(series).flatMap(reader)));
    seen.sort(Comparator.comparingInt(one -> one.scene.event()));
    List<PatternFinding> shown = new ArrayList<>();
    for (PatternFinding finding : findings) {
      Stream<Seen> own = seen.stream().filter(one -> one.finding == shown.size());
      shown.add(finding.with(own.map(Seen::scene).toList()));
    }
    return shown;
  }

  private static boolean isOf(Event event, Subject subject) {
    boolean isNamed = List.of(subject.symbol(), subject.otherSymbol()).contains(event.symbol());
    return event.series().equals(subject.series()) && (!subject.isState() || isNamed);
  }

  private static Seen see(Wanted wanted, Modelled<?> own, Axis axis) {
    Subject subject = own.subject();
    Signal amounts = own.amounts();
    double[] expected = own.model().expected(amounts.times());
    double[] values = amounts.values().clone();
    if (subject.isState() && wanted.named.symbol().equals(subject.otherSymbol())) {
      Arrays.setAll(values, i -> 1 - values[i]);
      Arrays.setAll(expected, i -> 1 - expected[i]);
    }
    Means means =
        (all, from, to) -> {
          int end = Samples.below(amounts.times(), Math.nextUp(axis.timeOf(to - 1 - wanted.lag)));
          return Samples.mean(
              all, Samples.below(amounts.times(), axis.timeOf(from - wanted.lag)), end);
        };
    Stream<Witnesses.Witness> last =
        wanted.occurrences.stream().skip(Math.max(0, wanted.occurrences.size() - VIEWS));
    List<Scene.View> views = last.map(one -> view(one, values, expected, means, axis)).toList();
    double mean = during(wanted, values, means);
    double usual = during(wanted, expected, means);
    return new Seen(wanted.finding, new Scene(wanted.event, subject.isState(), mean, usual, views));
  }

  /** The mean of some values during an event, averaged over its occurrences. */
  private static double during(Wanted wanted, double[] values, Means means) {
    ToDoubleFunction<Witnesses.Witness> mean =
        one -> means.of(values, one.start()[wanted.event], one.end()[wanted.event]);
    return Samples.mean(wanted.occurrences.stream().mapToDouble(mean).toArray());
  }

  /** The mean of some values from one tick up to another. */
  private interface Means {
    double of(double[] values, long from, long to);
  }

  /**
   * The view of an occurrence, with half its length before and after it, as far as the data goes.
   */
  private static Scene.View view(
      Witnesses.Witness occurrence, double[] values, double[] expected, Means means, Axis axis) {
    long end = Arrays.stream(occurrence.end()).max().orElseThrow();
    long margin = Math.max(3, (end - occurrence.start()[0]) / 2);
    long from = Math.max(axis.firstTick(), occurrence.start()[0] - margin);
    long to = Math.min(axis.endTick(), end + margin);
    int steps = (int) Math.min(MOST_STEPS, to - from);
    IntToLongFunction border = step -> from + (to - from) * step / steps;
    double[] seen = new double[steps];
    double[] usual = new double[steps];
    Arrays.setAll(seen, i -> means.of(values, border.applyAsLong(i), border.applyAsLong(i + 1)));
    Arrays.setAll(usual, i -> means.of(expected, border.applyAsLong(i), border.applyAsLong(i + 1)));
    return new Scene.View(from, to, seen, usual);
  }
}
