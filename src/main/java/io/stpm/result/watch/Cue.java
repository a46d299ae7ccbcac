package io.stpm.result.watch;

import io.stpm.core.values.Event;
import io.stpm.findings.Finding;
import io.stpm.findings.LinkFinding;
import io.stpm.findings.PatternFinding;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.Response;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a told link or pattern foretells: once spells of some events have begun in turn, one of
 * another is due. Times are slots.
 *
 * @param first the events that come first, by field; or by series, if the cue joins keys
 * @param window the time within which they must all begin
 * @param from the least time from the last of them to the event {@code then}, and {@code to} the
 *     most
 * @param season when it holds; null for always
 * @param keys those in which it holds, or none for all; a cue that joins keys has the one key ""
 * @param trials how often the first events came in the history, and {@code hits} how often the
 *     other followed
 */
record Cue(
    List<Event> first,
    int window,
    Event then,
    int from,
    int to,
    @Nullable Stretches season,
    List<String> keys,
    int hits,
    int trials)
    implements Serializable {
  /** The share of a pattern's occurrences that lie before its time, and the share after it. */
  private static final double OUTSIDE = 0.1;

  /**
   * The cues of a finding, which have not been counted yet. What comes at once gives no warning,
   * and so none.
   */
  static Stream<Cue> of(Finding finding, Slots slots, Adjustments how) {
    if (finding instanceof LinkFinding link && link.lag() > 0 && link.lead().isDirect()) {
      return Stream.of(true, false)
          .map(high -> ofLink(link, high, slots))
          .filter(cue -> !cue.first.get(0).symbol().isEmpty());
    }
    return finding instanceof PatternFinding pattern && pattern.kind() == Finding.Kind.PATTERN
        ? ofPattern(pattern, slots, how)
        : Stream.empty();
  }

  private static Cue ofLink(LinkFinding finding, boolean high, Slots slots) {
    Link link = finding.lead();
    Response response = link.response();
    UnaryOperator<Subject> named = finding.joinsKeys() ? same -> same : Subject::ofField;
    double perStep = response.step() / slots.step();
    // The late part of a long response is too weak to show as a spell.
    int last = Math.min(response.to(), 2 * response.peak());
    return new Cue(
        List.of(named.apply(link.leader()).event(high)),
        0,
        named.apply(link.follower()).event(high == response.rises()),
        (int) Math.max(1, Math.rint((response.from() - 1) * perStep) + 1),
        (int) Math.rint((last + 1) * perStep) - 1,
        link.condition().isAlways() ? null : link.condition().monthsOfYear(),
        finding.joinsKeys()
            ? List.of("")
            : finding.isOfAllKeys() || finding.keysHeld() > finding.keys().size()
                ? List.of()
                : finding.keys(),
        0,
        0);
  }

  private static Stream<Cue> ofPattern(PatternFinding finding, Slots slots, Adjustments how) {
    List<Catalog.Series> series = finding.series();
    List<Event> events = new ArrayList<>();
    for (Event event : finding.events()) {
      events.add(
          finding.joinsKeys()
              ? event
              : new Event(series.get(events.size()).field(), event.symbol()));
    }
    int last = events.size() - 1;
    IntFunction<double[]> sinceLeading =
        event ->
            finding.occurring().latest().stream()
                .mapToDouble(
                    one ->
                        (double)
                                (one.start()[event]
                                    - how.lagOf(series.get(event).id())
                                    - one.start()[last - 1]
                                    + how.lagOf(series.get(last - 1).id()))
                            / (double) slots.width())
                .toArray();
    double[] waits = sinceLeading.apply(last);
    if (!(Samples.median(waits) >= 1)) {
      return Stream.empty();
    }
    return Stream.of(
        new Cue(
            List.copyOf(events.subList(0, last)),
            (int) -Samples.quantile(sinceLeading.apply(0), OUTSIDE),
            events.get(last),
            (int) Math.max(1, Samples.quantile(waits, OUTSIDE)),
            (int) Math.ceil(Samples.quantile(waits, 1 - OUTSIDE)),
            (Stretches) finding.effect().time(),
            finding.joinsKeys() ? List.of("") : finding.keys(),
            0,
            0));
  }

  Cue counted(int followed, int came) {
    return new Cue(first, window, then, from, to, season, keys, followed, came);
  }

  double hitRate() {
    return (double) hits / trials;
  }

  boolean holdsIn(String key) {
    return keys.isEmpty() || keys.contains(key);
  }

  boolean holdsAt(double time) {
    return season == null || season.holdsAll(List.of(new UsualTime.Window(time, time)));
  }
}
