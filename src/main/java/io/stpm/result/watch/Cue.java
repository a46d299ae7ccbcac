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
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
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
    int from = (int) Math.max(1, Math.rint((response.from() - 1) * perStep) + 1);
    int to = (int) Math.rint((last + 1) * perStep) - 1;
    Event first = named.apply(link.leader()).event(high);
    Event then = named.apply(link.follower()).event(high == response.rises());
    Stretches season = link.condition().isAlways() ? null : link.condition().monthsOfYear();
    boolean inAll = finding.isOfAllKeys() || finding.keysHeld() > finding.keys().size();
    List<String> keys = finding.joinsKeys() ? List.of("") : inAll ? List.of() : finding.keys();
    return new Cue(List.of(first), 0, then, from, to, season, keys, 0, 0);
  }

  private static Stream<Cue> ofPattern(PatternFinding finding, Slots slots, Adjustments how) {
    List<Event> events = new ArrayList<>();
    for (Event event : finding.events()) {
      String field = finding.series().get(events.size()).field();
      events.add(finding.joinsKeys() ? event : new Event(field, event.symbol()));
    }
    int last = events.size() - 1;
    double[] waits = waits(finding, last - 1, last, slots, how);
    if (!(Samples.median(waits) >= 1)) {
      return Stream.empty();
    }
    int window = (int) -Samples.quantile(waits(finding, last - 1, 0, slots, how), OUTSIDE);
    int from = (int) Math.max(1, Samples.quantile(waits, OUTSIDE));
    int to = (int) Math.ceil(Samples.quantile(waits, 1 - OUTSIDE));
    List<Event> first = List.copyOf(events.subList(0, last));
    Stretches season = (Stretches) finding.effect().time();
    List<String> keys = finding.joinsKeys() ? List.of("") : finding.keys();
    return Stream.of(new Cue(first, window, events.get(last), from, to, season, keys, 0, 0));
  }

  /**
   * The slots from the start of one event to that of another, in each of the latest occurrences.
   */
  private static double[] waits(
      PatternFinding finding, int from, int to, Slots slots, Adjustments how) {
    long lag =
        how.lagOf(finding.series().get(to).id()) - how.lagOf(finding.series().get(from).id());
    return finding.occurring().latest().stream()
        .mapToDouble(
            one -> (double) (one.start()[to] - one.start()[from] - lag) / (double) slots.width())
        .toArray();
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

  boolean names(String key, Event event) {
    return holdsIn(key) && (then.equals(event) || first.contains(event));
  }

  boolean holdsAt(double time) {
    return season == null || season.holdsAll(List.of(new UsualTime.Window(time, time)));
  }
}
