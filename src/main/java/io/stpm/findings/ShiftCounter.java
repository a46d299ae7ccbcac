package io.stpm.findings;

import static io.stpm.findings.PatternParameters.HOPELESS_RATIO;
import static io.stpm.findings.PatternParameters.TWIN_STATES;
import static java.util.Objects.requireNonNullElseGet;

import io.stpm.core.Concatenation;
import io.stpm.core.Lazily;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.findings.ShiftCounts.Onsets;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Pattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import scala.Tuple2;

/** Counts the patterns of one piece of the database, as they are and with each series shifted. */
final class ShiftCounter {
  private final Sequences piece;
  private final long[] borders;
  private final boolean joined;
  private final SearchSpec search;
  private final Coverage coverage;
  private final StateAgreement agreement;

  /** Whether each pair of series of states is one classification in two wordings. */
  private final Map<List<Integer>, Boolean> twins = new HashMap<>();

  /** Only a piece that is a whole scope can tell early that a pattern is hopeless. */
  private final boolean isWholeScope;

  ShiftCounter(Sequences piece, Timeline timeline, SearchSpec search, boolean isWholeScope) {
    this.piece = piece;
    this.search = search;
    this.isWholeScope = isWholeScope;
    borders = new long[piece.granules() + 1];
    Arrays.setAll(borders, granule -> timeline.firstTick(piece.firstGranule() + granule));
    joined = !(timeline.ticks() instanceof Ticks.Lanes);
    coverage = new Coverage(piece, borders[0], borders[piece.granules()], search.alwaysObserved());
    agreement = new StateAgreement(piece, borders[0], borders[piece.granules()]);
  }

  /**
   * The counts of the piece's patterns, by their indexes. Patterns that are hopeless, or hold one
   * thing twice, are left out.
   */
  Iterator<Tuple2<Integer, ShiftCounts>> count(
      ScopedPatterns patterns, Meanings meanings, Shifts shifts) {
    Map<Integer, ShiftCounts> counts = new LinkedHashMap<>();
    int[] left =
        Arrays.stream(patterns.of(piece))
            .filter(index -> !repeatsItself(patterns.all().get(index), meanings))
            .toArray();
    for (int kind = 0; kind < shifts.kinds().size() && left.length > 0; kind++) {
      long[] ticks = shifts.kinds().get(kind);
      MovedEvents events =
          new MovedEvents(piece, borders, patterns.eventsAt(left), ticks, joined, search);
      for (int index : left) {
        Pattern pattern = patterns.all().get(index);
        ShiftCounts before =
            requireNonNullElseGet(counts.remove(index), () -> unshifted(pattern, events));
        shifted(pattern, before.actual().granules().length, events, ticks)
            .map(before::and)
            .filter(all -> !isWholeScope || mayPass(all, pattern.length(), shifts))
            .ifPresent(all -> counts.put(index, all));
      }
      left = counts.keySet().stream().mapToInt(index -> index).toArray();
    }
    return Lazily.map(
        counts.entrySet().iterator(), one -> new Tuple2<>(one.getKey(), one.getValue()));
  }

  private ShiftCounts unshifted(Pattern pattern, MovedEvents events) {
    Onsets actual = new Onsets(events.onsets(pattern), coverage.together(pattern, 0, 0));
    return new ShiftCounts(actual, List.of());
  }

  /** The p-value depends on the first kind of shift alone, so later kinds do not repeat it. */
  private static boolean mayPass(ShiftCounts counts, int events, Shifts shifts) {
    boolean first = counts.shifted().size() == events;
    return (first ? counts.excess(events, shifts) : counts.beaten(events, shifts)).isPresent();
  }

  /**
   * Whether two of a pattern's events are of twin series of states, such as a class of the weather
   * and its icon. The search for links finds other twins, but none with more than two states.
   */
  private boolean repeatsItself(Pattern pattern, Meanings meanings) {
    int[] states = Arrays.stream(pattern.events()).filter(one -> meanings.states()[one]).toArray();
    return IntStream.range(0, states.length)
        .anyMatch(i -> Arrays.stream(states, 0, i).anyMatch(other -> areTwins(states[i], other)));
  }

  private boolean areTwins(int event, int other) {
    List<Integer> series = List.of(piece.scope().seriesOf(event), piece.scope().seriesOf(other));
    return twins.computeIfAbsent(series, unused -> agreement.between(event, other) >= TWIN_STATES);
  }

  /**
   * A pattern's onsets with each of its events shifted in turn, over the shifts of one kind. Empty
   * as soon as they come too near the number that was actually seen.
   */
  private Optional<List<Onsets>> shifted(
      Pattern pattern, int seen, MovedEvents events, long[] shifts) {
    int[][] onsets = new int[pattern.length()][0];
    for (int shift = 0; shift < shifts.length; shift++) {
      for (int event = 0; event < onsets.length; event++) {
        int[] more = events.onsets(pattern, event, shift);
        onsets[event] = Concatenation.ofInts(List.of(onsets[event], more));
        if (isWholeScope && seen * (shift + 1) < HOPELESS_RATIO * onsets[event].length) {
          return Optional.empty();
        }
      }
    }
    IntToLongFunction ticks =
        event -> Arrays.stream(shifts).map(by -> coverage.together(pattern, event, by)).sum();
    return Optional.of(
        IntStream.range(0, onsets.length)
            .mapToObj(event -> new Onsets(onsets[event], ticks.applyAsLong(event)))
            .toList());
  }
}
