package io.stpm.findings.cycle;

import io.stpm.series.signal.Signal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Tries a signal for each cycle, the shortest first, and takes out each one that it has before the
 * next. Cycles of a week or more are judged on daily means.
 *
 * @param asked the cycles to try; with none, the calendar's and any that stands out
 */
public record CycleSearch(boolean hasClock, List<Cycle> asked) implements Serializable {
  /** Cycles up to so many days are judged on the readings themselves. */
  private static final double LONGEST_BY_HOUR = 4;

  /** Short periods are looked for in so many of the latest readings. */
  private static final int MOST_BY_HOUR = 1 << 12;

  private static final double TAKEN_OUT = 0.01;

  /** A trial, with what it was made on. */
  public record Examined(Trial trial, Folding folding, Signal original) {}

  /**
   * One for each cycle that the signal covers.
   *
   * @param state whether the signal is the share of the time in a state
   */
  public List<Examined> examine(Signal signal, boolean state) {
    List<Examined> examined = new ArrayList<>();
    if (signal.changes() == 0) {
      return examined;
    }
    if (!hasClock || !Signal.isFinerThanDays(signal.spacing())) {
      examine(signal, candidates(signal, 0, Double.MAX_VALUE), state, examined);
      return examined;
    }
    examine(signal, candidates(signal, 0, LONGEST_BY_HOUR), state, examined);
    Signal daily = signal.byDay();
    examine(daily, candidates(daily, LONGEST_BY_HOUR, Double.MAX_VALUE), state, examined);
    return examined;
  }

  private List<OtherCycles.Candidate> candidates(Signal signal, double above, double upTo) {
    List<OtherCycles.Candidate> candidates = new ArrayList<>();
    (asked.isEmpty() && hasClock ? Cycle.CALENDAR : asked)
        .forEach(cycle -> candidates.add(new OtherCycles.Candidate(cycle, 0)));
    if (asked.isEmpty()) {
      Signal searched = upTo == LONGEST_BY_HOUR ? signal.latest(MOST_BY_HOUR) : signal;
      candidates.addAll(OtherCycles.in(searched, hasClock, upTo));
    }
    candidates.removeIf(one -> one.cycle().length() <= above || one.cycle().length() > upTo);
    candidates.sort(Comparator.comparingDouble(one -> one.cycle().length()));
    return candidates;
  }

  private static void examine(
      Signal original,
      List<OtherCycles.Candidate> candidates,
      boolean state,
      List<Examined> examined) {
    Signal rest = original;
    for (int i = 0; i < candidates.size(); i++) {
      OtherCycles.Candidate candidate = candidates.get(i);
      // A period that was measured on the latest readings would drift over the earlier ones.
      boolean recent =
          candidate.chance() > 0
              && candidate.cycle().hasClock()
              && Signal.isFinerThanDays(original.spacing())
              && original.size() > MOST_BY_HOUR;
      Optional<Folding> folding =
          Folding.of(recent ? rest.latest(MOST_BY_HOUR) : rest, candidate.cycle());
      if (folding.isPresent()) {
        Signal judged = recent ? original.latest(MOST_BY_HOUR) : original;
        Trial trial = folding.get().trial(judged, state, candidate.chance());
        examined.add(new Examined(trial, folding.get(), judged));
        if (trial.chance() < TAKEN_OUT && !recent && i + 1 < candidates.size()) {
          rest = folding.get().withoutSeason();
        }
      }
    }
  }
}
