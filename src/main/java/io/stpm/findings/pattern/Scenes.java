package io.stpm.findings.pattern;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Event;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.findings.selection.Scene;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/** Holds the occurrences of told patterns against the readings and the models of their series. */
final class Scenes {
  private static final int VIEWS = 3;
  private static final int MOST_STEPS = 96;

  /** One event of one finding, with its latest occurrences. */
  record Wanted(int finding, int event, Event named, long lag, List<Witnesses.Witness> occurrences)
      implements Serializable {}

  @DefaultSerializer(RecordSerializer.class)
  record Task(List<Wanted> wanted) implements Serializable {}

  @DefaultSerializer(RecordSerializer.class)
  record Seen(int finding, Scene scene) implements Serializable {}

  private Scenes() {}

  static List<PatternFinding> addedTo(List<PatternFinding> findings, Models<?> models) {
    Tracks tracks = models.tracks();
    List<Wanted> wanted = new ArrayList<>();
    for (int index = 0; index < findings.size(); index++) {
      PatternFinding finding = findings.get(index);
      for (int event = 0; !finding.mayBeChance() && event < finding.events().size(); event++) {
        wanted.add(
            new Wanted(
                index,
                event,
                finding.events().get(event),
                tracks.adjustments().value().lagOf(finding.series().get(event).id()),
                finding.occurring().latest()));
      }
    }
    if (wanted.isEmpty() || tracks.times().ticks() instanceof Ticks.Lanes) {
      return findings;
    }
    Task task = new Task(wanted);
    Broadcast<Axis> axis = tracks.axis();
    List<Seen> seen =
        models
            .read(
                wanted.stream().map(one -> one.named.series()).collect(Collectors.toSet()),
                (subject, model, residuals) ->
                    task.wanted.stream()
                        .filter(one -> isOf(one.named, subject))
                        .map(
                            one ->
                                new Seen(
                                    one.finding,
                                    scene(one, subject, model, residuals.amounts(), axis.value())))
                        .toList())
            .flatMap(List::iterator)
            .collect();
    return IntStream.range(0, findings.size())
        .mapToObj(
            index ->
                findings
                    .get(index)
                    .with(
                        seen.stream()
                            .filter(one -> one.finding == index)
                            .map(Seen::scene)
                            .sorted(Comparator.comparingInt(Scene::event))
                            .toList()))
        .toList();
  }

  private static boolean isOf(Event event, Subject subject) {
    return event.series().equals(subject.series())
        && (!subject.isState()
            || event.symbol().equals(subject.symbol())
            || event.symbol().equals(subject.otherSymbol()));
  }

  private static Scene scene(
      Wanted wanted, Subject subject, SeriesModel model, Signal amounts, Axis axis) {
    double[] expected = model.expected(amounts.times());
    double[] values = amounts.values().clone();
    if (subject.isState() && wanted.named.symbol().equals(subject.otherSymbol())) {
      Arrays.setAll(values, i -> 1 - values[i]);
      Arrays.setAll(expected, i -> 1 - expected[i]);
    }
    Means means =
        (all, from, to) ->
            Samples.mean(
                all,
                Samples.below(amounts.times(), axis.timeOf(from - wanted.lag)),
                Samples.below(amounts.times(), Math.nextUp(axis.timeOf(to - 1 - wanted.lag))));
    ToDoubleFunction<double[]> during =
        all ->
            Samples.mean(
                wanted.occurrences.stream()
                    .mapToDouble(
                        one -> means.of(all, one.start()[wanted.event], one.end()[wanted.event]))
                    .toArray());
    return new Scene(
        wanted.event,
        subject.isState(),
        during.applyAsDouble(values),
        during.applyAsDouble(expected),
        wanted.occurrences.stream()
            .skip(Math.max(0, wanted.occurrences.size() - VIEWS))
            .map(one -> view(one, values, expected, means, axis))
            .toList());
  }

  /** The mean of some values from one tick up to another. */
  private interface Means {
    double of(double[] values, long from, long to);
  }

  /** With half its length before and after it, as far as the data goes. */
  private static Scene.View view(
      Witnesses.Witness occurrence, double[] values, double[] expected, Means means, Axis axis) {
    long end = Arrays.stream(occurrence.end()).max().orElseThrow();
    long margin = Math.max(3, (end - occurrence.start()[0]) / 2);
    long from = Math.max(axis.firstTick(), occurrence.start()[0] - margin);
    long to = Math.min(axis.endTick(), end + margin);
    int steps = (int) Math.min(MOST_STEPS, to - from);
    Function<double[], double[]> stepped =
        all ->
            IntStream.range(0, steps)
                .mapToDouble(
                    i ->
                        means.of(
                            all,
                            from + (to - from) * i / steps,
                            from + (to - from) * (i + 1) / steps))
                .toArray();
    return new Scene.View(from, to, stepped.apply(values), stepped.apply(expected));
  }
}
