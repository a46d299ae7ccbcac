package io.stpm.findings;

import static io.stpm.findings.PatternParameters.HOPELESS_RATIO;
import static io.stpm.findings.PatternParameters.TWIN_STATES;

import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.findings.ShiftCounts.Onsets;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.pattern.Episodes;
import io.stpm.mining.pattern.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import scala.Tuple2;

/** Counts the patterns of one piece of the database, as they are and with each series shifted. */
final class ShiftCounter {
  private final Sequences piece;
  private final Timeline timeline;
  private final Shifts shifts;
  private final SearchSpec search;
  private final Coverage coverage;
  private final StateAgreement agreement;

  /** Whether each pair of series of states is one classification in two wordings. */
  private final Map<List<Integer>, Boolean> twins = new HashMap<>();

  /** The runs of each event, whole again where the borders of granules have cut them. */
  private final Map<Integer, Episodes.Spans> runs = new HashMap<>();

  /** Only a piece that is a whole scope can tell early that a pattern is hopeless. */
  private final boolean isWholeScope;

  ShiftCounter(
      Sequences piece, Timeline timeline, SearchSpec search, Shifts shifts, boolean isWholeScope) {
    this.piece = piece;
    this.timeline = timeline;
    this.search = search;
    this.shifts = shifts;
    this.isWholeScope = isWholeScope;
    long from = timeline.firstTick(piece.firstGranule());
    long to = timeline.firstTick(piece.firstGranule() + piece.granules());
    coverage = new Coverage(piece, from, to, search.alwaysObserved());
    agreement = new StateAgreement(piece, from, to);
  }

  /**
   * The counts of the piece's patterns, by their indexes. Patterns that are hopeless, or hold one
   * thing twice, are left out.
   */
  Iterator<Tuple2<Integer, ShiftCounts>> count(ScopedPatterns patterns, Meanings meanings) {
    IntFunction<Optional<Tuple2<Integer, ShiftCounts>>> counted =
        index -> count(patterns.all().get(index)).map(counts -> new Tuple2<>(index, counts));
    return Arrays.stream(patterns.of(piece))
        .filter(index -> !repeatsItself(patterns.all().get(index), meanings))
        .mapToObj(counted)
        .flatMap(Optional::stream)
        .iterator();
  }

  private Optional<ShiftCounts> count(Pattern pattern) {
    Onsets actual = new Onsets(onsets(pattern, 0, 0), coverage.together(pattern, 0, 0));
    Optional<ShiftCounts> counts = Optional.of(new ShiftCounts(actual, List.of()));
    for (long[] kind : shifts.kinds()) {
      counts =
          counts
              .flatMap(before -> shifted(pattern, actual.granules().length, kind).map(before::and))
              .filter(all -> !isWholeScope || mayPass(all, pattern.length()));
    }
    return counts;
  }

  /**
   * The granule in which each occurrence begins, with the event at the index {@code moved} shifted.
   */
  private int[] onsets(Pattern pattern, int moved, long shift) {
    List<Episodes.Spans> own = new ArrayList<>();
    for (int event : pattern.events()) {
      own.add(runs.computeIfAbsent(event, this::runsOf).movedBy(own.size() == moved ? shift : 0));
    }
    // Ready-made sequences have borders of their own.
    LongUnaryOperator limit =
        timeline.ticks() instanceof Ticks.Lanes
            ? start -> timeline.firstTick(timeline.granuleOf(start) + 1)
            : start -> start + shifts.window();
    return new Episodes(pattern, search.tolerance(), limit)
        .in(own).stream().mapToInt(starts -> Math.max(0, timeline.granuleOf(starts[0]))).toArray();
  }

  private Episodes.Spans runsOf(int event) {
    long[] starts = new long[piece.to(event) - piece.from(event)];
    long[] ends = new long[starts.length];
    boolean hasLanes = timeline.ticks() instanceof Ticks.Lanes;
    int count = 0;
    for (int i = piece.from(event); i < piece.to(event); i++) {
      if (count == 0 || ends[count - 1] < piece.start(i) || hasLanes) {
        starts[count++] = piece.start(i);
      }
      ends[count - 1] = Math.max(ends[count - 1], piece.end(i));
    }
    return new Episodes.Spans(Arrays.copyOf(starts, count), Arrays.copyOf(ends, count), 0);
  }

  /** The p-value depends on the first kind of shift alone, so later kinds do not repeat it. */
  private boolean mayPass(ShiftCounts counts, int events) {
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
  private Optional<List<Onsets>> shifted(Pattern pattern, int seen, long[] kind) {
    int[][] onsets = new int[pattern.length()][0];
    for (int shift = 0; shift < kind.length; shift++) {
      for (int event = 0; event < onsets.length; event++) {
        onsets[event] = ArrayUtils.addAll(onsets[event], onsets(pattern, event, kind[shift]));
        if (isWholeScope && seen * (shift + 1) < HOPELESS_RATIO * onsets[event].length) {
          return Optional.empty();
        }
      }
    }
    IntToLongFunction ticks =
        event -> Arrays.stream(kind).map(by -> coverage.together(pattern, event, by)).sum();
    IntFunction<Onsets> ofEvent = event -> new Onsets(onsets[event], ticks.applyAsLong(event));
    return Optional.of(IntStream.range(0, onsets.length).mapToObj(ofEvent).toList());
  }
}
