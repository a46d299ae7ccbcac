package io.stpm.findings;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Timeline;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** The cycles of findings, from those of settings and searches. */
public final class Cycles {
  /** A search's cycle is whole granules, and so only near the one that was found. */
  private static final double NEAR = 0.1;

  private static final int FEWEST_GRANULES = 3;

  private Cycles() {}

  /**
   * The cycles that {@code --cycle} names, with any of the granules; none if the run is to find
   * them.
   */
  static List<Cycle> asked(Settings settings, TickRange range) {
    return settings.perGranule().stream()
        .filter(Settings::isCycleGiven)
        .map(one -> SeasonRules.of(one, range).timeline())
        .flatMap(timeline -> settings.get(Options.CYCLE).stream().map(one -> of(one, timeline)))
        .distinct()
        .toList();
  }

  private static Cycle of(Amount amount, Timeline timeline) {
    if (amount instanceof Amount.Lasting lasting && timeline.hasClock()) {
      return Cycle.ofDays((double) lasting.span().micros() / Span.DAY);
    }
    int granules = amount.inUnits(0, 0, RoundingMode.FLOOR, Options.CYCLE.flag());
    double length = granules * timeline.granuleLength();
    return timeline.hasClock() ? Cycle.ofDays(length) : Cycle.ofTicks(length);
  }

  /** The cycle that a search's thresholds come from. */
  public static Cycle of(SeasonRules rules) {
    return of(rules.cycle().asAmount(), rules.timeline());
  }

  /** The cycle for which a search's patterns are tested: its own, unless that was a mere guess. */
  public static Optional<Cycle> forPatterns(SeasonRules rules, Survey survey) {
    Cycle own = of(rules);
    if (own.isCalendar() || !survey.asked().isEmpty()) {
      return Optional.of(own);
    }
    double shortest = FEWEST_GRANULES * rules.timeline().granuleLength();
    List<Cycle> found = survey.cycles().stream().filter(one -> one.length() >= shortest).toList();
    return found.stream()
        .filter(cycle -> Math.abs(cycle.length() - own.length()) <= NEAR * own.length())
        .findFirst()
        .or(() -> found.stream().findFirst());
  }
}
