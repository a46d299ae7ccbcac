package io.stpm.findings.pattern;

import static io.stpm.findings.pattern.PatternParameters.EXCESS;

import io.stpm.core.Concatenation;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.mining.kernel.Coverage;
import io.stpm.mining.kernel.MovedEvents;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.StateAgreement;
import io.stpm.mining.pattern.Pattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts the patterns of one piece of the database, as they are and with each series moved. */
final class ShiftCounter {
  private final Sequences piece;
  private final long[] borders;
  private final boolean joined;
  private final SearchSpec search;
  private final Coverage coverage;
  private final StateAgreement agreement;
  private final Map<List<Integer>, Boolean> oneThing = new HashMap<>();
  private final boolean isWholeScope;

  /** Only a whole scope can tell early that a pattern is hopeless. */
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

  /** By index; those that are hopeless, or hold one thing twice, are left out. */
  Map<Integer, ShiftCounts> count(ScopedPatterns patterns, Meanings meanings, Shifts shifts) {
    Map<Integer, ShiftCounts> counts = new LinkedHashMap<>();
    int[] left =
        Arrays.stream(patterns.of(piece))
            .filter(index -> !repeatsItself(patterns.all().get(index), meanings))
            .toArray();
    for (long[] kind : shifts.kinds()) {
      if (left.length == 0) {
        break;
      }
      MovedEvents events =
          new MovedEvents(
              piece, borders, Pattern.eventsOf(patterns.at(left)), kind, joined, search);
      for (int index : left) {
        Pattern pattern = patterns.all().get(index);
        ShiftCounts before = counts.remove(index);
        int[] onsets = before == null ? events.onsets(pattern) : before.onsets();
        moved(pattern, onsets.length, events, kind)
            .map(
                moved ->
                    before == null
                        ? new ShiftCounts(onsets, coverage.together(pattern, 0, 0), moved)
                        : new ShiftCounts(
                            onsets,
                            before.ticks(),
                            Stream.concat(before.moved().stream(), moved.stream()).toList()))
            .filter(all -> !isWholeScope || all.excess(pattern.length(), shifts).isPresent())
            .ifPresent(all -> counts.put(index, all));
      }
      left = counts.keySet().stream().mapToInt(index -> index).toArray();
    }
    return counts;
  }

  /**
   * A class of the weather and its icon are one thing, and no link can tell so of several states.
   */
  private boolean repeatsItself(Pattern pattern, Meanings meanings) {
    int[] states =
        Arrays.stream(pattern.events()).filter(event -> meanings.states()[event]).toArray();
    return IntStream.range(0, states.length)
        .anyMatch(
            i ->
                Arrays.stream(states, 0, i)
                    .anyMatch(
                        other ->
                            oneThing.computeIfAbsent(
                                List.of(
                                    piece.scope().seriesOf(states[i]),
                                    piece.scope().seriesOf(other)),
                                unused ->
                                    agreement.between(states[i], other) >= EXCESS.oneThing())));
  }

  private Optional<List<ShiftCounts.Moved>> moved(
      Pattern pattern, int seen, MovedEvents events, long[] shifts) {
    int[][][] onsets = new int[pattern.length()][shifts.length][];
    int[] sums = new int[pattern.length()];
    for (int shift = 0; shift < shifts.length; shift++) {
      for (int event = 0; event < pattern.length(); event++) {
        onsets[event][shift] = events.onsets(pattern, event, shift);
        sums[event] += onsets[event][shift].length;
        if (isWholeScope && seen * (shift + 1) < EXCESS.hopeless() * sums[event]) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        IntStream.range(0, pattern.length())
            .mapToObj(
                event ->
                    new ShiftCounts.Moved(
                        Concatenation.ofInts(List.of(onsets[event])),
                        Arrays.stream(shifts)
                            .map(shift -> coverage.together(pattern, event, shift))
                            .sum()))
            .toList());
  }
}
