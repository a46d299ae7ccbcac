package io.stpm.app.pipeline;

import static io.stpm.core.settings.Options.ALGORITHM;
import static io.stpm.core.settings.Options.CYCLE;
import static io.stpm.core.settings.Options.DISTANCE;
import static io.stpm.core.settings.Options.GRANULE;
import static io.stpm.core.settings.Options.MAX_LENGTH;
import static io.stpm.core.settings.Options.MAX_PERIOD;
import static io.stpm.core.settings.Options.MIN_DENSITY;
import static io.stpm.core.settings.Options.MIN_NMI;
import static io.stpm.core.settings.Options.SYMBOLIZE;

import io.stpm.core.settings.AmountRange;
import io.stpm.core.settings.Choices.Algorithm;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.time.TickRange;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.series.SpellCensus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Chooses the granule and the thresholds of the search of spells, from how long and how frequent
 * the spells are, and from the lags of the links.
 */
final class SpellTuner {
  /**
   * The granules to choose from. Each divides a week or is whole weeks. None below a week divides a
   * day, so their borders go round the clock, and a pattern at any hour is whole in some granules.
   */
  private static final List<Span> GRANULES =
      Stream.of("7s", "105s", "7min", "28min", "105min", "7h", "28h", "84h", "1w", "2w", "4w")
          .map(Span::of)
          .toList();

  private static final Span WEEK = Span.of("1w");

  /** A granule has room for three spells of the usual length, one after the other. */
  private static final double SPELLS_IN_A_GRANULE = 3.5;

  /**
   * The fewest ticks of a granule. Noise has spells of a tick or two, and real patterns last far
   * longer.
   */
  private static final int FEWEST_TICKS = 20;

  /** A granule of weeks needs fewer ticks, since it must stay short against a season. */
  private static final int FEWEST_TICKS_IN_WEEKS = 4;

  private static final int FEWEST_IN_A_CYCLE = 7;

  /**
   * The least share of the granules that hold a typical event. In fewer, two events would hardly
   * ever meet.
   */
  private static final double LEAST_SHARE = 0.05;

  /** The bounds of max-period, as shares of the cycle: for a year, about a week and a month. */
  private static final double SHORTEST_PERIOD = 1.0 / 45;

  private static final double LONGEST_PERIOD = 1.0 / 12;

  /**
   * The least min-density is one for each so many granules of the cycle, up to {@link #MOST_ASKED}.
   */
  private static final int GRANULES_FOR_EACH = 100;

  private static final int MOST_ASKED = 3;

  /** The most cycles between seasons: a rare pattern may skip one, and then come late. */
  private static final double FARTHEST = 2.25;

  private static final int LONGEST = 4;

  private SpellTuner() {}

  /** The search of spells for an automatic run, as yet with no granule. */
  static SearchSettings ofSpells(Settings given) {
    List<SeriesRule<SymbolMethod>> rules = new ArrayList<>(given.all(SYMBOLIZE));
    rules.removeIf(rule -> !rule.isNamed());
    rules.add(0, SeriesRule.forAll(SymbolMethod.SPELLS));
    Settings exact = given.with(ALGORITHM, Algorithm.EXACT).without(MIN_NMI::equals);
    // The rules count as given, so that the record of this search can be repeated alone.
    Settings spells = exact.overruledBy(Settings.NONE.withAll(SYMBOLIZE, rules));
    return new SearchSettings(spells, Map.of(), Map.of(), true);
  }

  /**
   * Adds the granule and the thresholds. Where the cycle is no duration, as in data with no clock,
   * the main search's cycle is used.
   *
   * @param reach the time that the links take, in days or, with no clock, in ticks
   */
  static Settings tuned(
      Settings spells, Settings main, SpellCensus census, TickRange range, double reach) {
    SeasonRules usual = SeasonRules.of(spells, range);
    Settings gridded =
        usual.cycle().span() == null
            ? inTicks(spells, SeasonRules.of(main, range).cycleTicks(), census, reach)
            : spells.with(GRANULE, List.of(granule(usual, census, reach)));
    SeasonRules rules = SeasonRules.of(gridded, range);
    double cycle = rules.cycle().granules();
    double share = -Math.expm1(-census.rate() * rules.cycleTicks() / cycle);
    // Two unrelated events meet in this share of the granules, which should not make a season.
    double meeting = share * share;
    double longest = Math.min(LONGEST_PERIOD * cycle, 1 / meeting);
    int period = (int) Math.max(1, Math.max(SHORTEST_PERIOD * cycle, longest));
    double fewest = Math.min(MOST_ASKED, Math.ceil(cycle / GRANULES_FOR_EACH));
    int density = (int) Math.max(fewest, Math.ceil(1.5 * period * meeting));
    int nearest = rules.thresholds().minDistance();
    return gridded
        .with(MAX_PERIOD, Amount.of(period))
        .with(MIN_DENSITY, Amount.of(density))
        .with(DISTANCE, AmountRange.of(nearest, (int) (FARTHEST * cycle)))
        .with(MAX_LENGTH, spells.find(MAX_LENGTH).orElse(LONGEST));
  }

  /** The settings with seasons half as dense again. */
  static Settings denser(Settings spells, SeasonRules rules) {
    int density = rules.thresholds().minDensity();
    return spells.with(MIN_DENSITY, Amount.of(density + (density + 1) / 2));
  }

  /** The shortest granule that is long enough, or else the longest that the cycle allows. */
  private static Amount granule(SeasonRules usual, SpellCensus census, double reach) {
    double tick = (double) usual.timeline().ticks().micros();
    double cycle = usual.cycleTicks() * tick;
    Amount chosen = usual.timeline().granule();
    // A cycle of a week or less keeps its usual granule, since borders that go round the clock
    // would make false seasons in it.
    for (Span span : cycle > (double) WEEK.micros() ? GRANULES : List.<Span>of()) {
      double ticks = (double) span.micros() / tick;
      boolean ofWeeks = span.micros() >= WEEK.micros();
      int fewest = ofWeeks ? FEWEST_TICKS_IN_WEEKS : FEWEST_TICKS;
      if (ticks >= fewest && (double) span.micros() * FEWEST_IN_A_CYCLE <= cycle) {
        chosen = Amount.of(span);
        boolean hasRoom = ticks >= room(census, reach * Span.DAY / tick);
        if (hasRoom && (ofWeeks || ticks * census.rate() >= LEAST_SHARE)) {
          break;
        }
      }
    }
    return chosen;
  }

  /** The ticks that hold some spells in turn, and half of the time both ends of a lag. */
  private static double room(SpellCensus census, double lag) {
    return Math.max(SPELLS_IN_A_GRANULE * census.length(), 2 * lag);
  }

  private static Settings inTicks(Settings spells, double cycle, SpellCensus census, double reach) {
    double wanted = Math.max(FEWEST_IN_A_CYCLE, room(census, reach));
    long granule = (long) Math.max(1, Math.min(wanted, cycle / FEWEST_IN_A_CYCLE));
    Amount length = Amount.of(Math.max(2, Math.round(cycle / (double) granule)));
    return spells.with(GRANULE, List.of(Amount.of(granule))).with(CYCLE, List.of(length));
  }
}
