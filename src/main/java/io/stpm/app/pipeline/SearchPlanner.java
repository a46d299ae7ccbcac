package io.stpm.app.pipeline;

import static io.stpm.core.settings.Options.CYCLE;
import static io.stpm.core.settings.Options.GRANULE;
import static io.stpm.core.settings.Options.TRANSFORM;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.Transform;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Ticks;
import io.stpm.findings.Cycles;
import io.stpm.findings.Survey;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Adjustments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides which searches a run makes. A run with given thresholds makes the one search that they
 * describe and, if it repeats an earlier run, that run's further searches. An automatic run makes
 * one for each cycle that its series have, and one of spells.
 *
 * @param survey present if {@link #needsModels} says so
 * @param given the input's settings, with one granule
 */
record SearchPlanner(ReadInput input, Optional<Survey> survey, Settings given) {
  /** The four cycles of the calendar, and one other period. */
  private static final int MOST_CYCLES = 5;

  /** The main cycle is the longest with at least this share of the commonest one's claims. */
  private static final double LEAST_FOR_MAIN = 0.25;

  /** A period with no clock is cut into about as many granules as a year has weeks. */
  private static final double GRANULES_IN_A_CYCLE = 52;

  /** Whether thresholds or transforms are left for the run to choose. */
  static boolean needsModels(ReadInput input) {
    Settings settings = input.settings();
    return !settings.hasThreshold()
        || Adjustments.of(input.plan(), input.mainSearch(settings)).leavesAnyChoice();
  }

  /**
   * The searches to make: the main one first, and any search of spells last. That one gets its
   * thresholds later, from its own symbols.
   */
  List<SearchSettings> searches() {
    List<SearchSettings> all = given.hasThreshold() ? asGiven() : chosen(survey.orElseThrow());
    // Further searches serve the findings, unless the user has named their cycles.
    List<SearchSettings> further = new ArrayList<>(all.subList(1, all.size()));
    further.removeIf(one -> !given.tellsFindings() && (!given.isCycleGiven() || one.ofSpells()));
    // Only the main search is long enough to be worth a checkpoint.
    further.replaceAll(one -> one.with(one.options().without(Options.CHECKPOINT::equals)));
    return Stream.concat(Stream.of(all.get(0)), further.stream()).toList();
  }

  private List<SearchSettings> asGiven() {
    List<SearchSettings> all = new ArrayList<>(input.repeatedFurther());
    all.add(0, input.mainSearch(given));
    survey.ifPresent(seen -> all.replaceAll(one -> new SearchTuner(input, seen, one).settled()));
    return all;
  }

  private List<SearchSettings> chosen(Survey seen) {
    List<SeriesRule<Transform>> transforms = new ArrayList<>(given.all(TRANSFORM));
    if (SeriesRule.general(transforms).isEmpty()) {
      transforms.add(0, SeriesRule.forAll(Transform.AUTO));
    }
    List<SearchSettings> searches = new ArrayList<>();
    for (Settings cycle : byCycle(seen)) {
      boolean main = searches.isEmpty();
      Settings own = (main ? cycle : withItsSeries(cycle, seen)).withAll(TRANSFORM, transforms);
      SearchSettings tuned = new SearchTuner(input, seen, input.mainSearch(own)).tuned();
      if (main || isPossible(tuned.options())) {
        searches.add(tuned);
      }
    }
    if (!input.plan().layout().isAlwaysObserved() && !seen.byField().value().isEmpty()) {
      searches.add(SpellTuner.ofSpells(given));
    }
    return searches;
  }

  private boolean isPossible(Settings settings) {
    return input.rules(settings).impossibility().isEmpty();
  }

  private List<Settings> byCycle(Survey seen) {
    if (given.isCycleGiven()) {
      Stream<Amount> further = given.get(CYCLE).stream().skip(1);
      Stream<Settings> others = further.map(one -> given.with(CYCLE, List.of(one)));
      return Stream.concat(Stream.of(given), others).toList();
    }
    List<Survey.Claimed> claimed = seen.claimed();
    Comparator<Survey.Claimed> rareLast =
        Comparator.comparing(one -> one.count() < LEAST_FOR_MAIN * (double) claimed.get(0).count());
    List<Settings> all = new ArrayList<>();
    claimed.stream()
        .limit(MOST_CYCLES)
        .sorted(rareLast.thenComparingDouble(one -> -one.cycle().length()))
        .map(one -> withCycle(one.cycle()))
        .filter(this::isPossible)
        .forEach(all::add);
    // The order of events within a day can have a season that no series has.
    Cycle usual = Cycles.of(input.rules(given));
    boolean forTiming =
        seen.axis().isFinerThanDays()
            && input.plan().series().fields().size() > 1
            && usual.isCalendar()
            && seen.cycles().stream().allMatch(one -> one.length() < usual.length())
            && isPossible(given);
    if (all.isEmpty() || forTiming) {
      all.add(given);
    }
    Set<Amount> cycles = new HashSet<>();
    return all.stream().filter(one -> cycles.add(input.rules(one).cycle().asAmount())).toList();
  }

  private Settings withCycle(Cycle cycle) {
    if (cycle.hasClock() || input.plan().range().ticks() instanceof Ticks.Lanes) {
      return given.with(CYCLE, List.of(cycle.amount()));
    }
    long granule = Math.max(1, Math.round(cycle.length() / GRANULES_IN_A_CYCLE));
    Amount length = Amount.of(Math.round(cycle.length() / (double) granule));
    return given.with(CYCLE, List.of(length)).with(GRANULE, List.of(Amount.of(granule)));
  }

  /**
   * Narrows a further search to the fields that have its cycle, unless --involving or --lag is
   * given, which may name another field.
   */
  private Settings withItsSeries(Settings settings, Survey seen) {
    Set<String> fields = seen.fieldsWithCycleOf(input.rules(settings));
    boolean all = fields.isEmpty() || settings.has(Options.INVOLVING) || settings.has(Options.LAG);
    return all ? settings : settings.withAll(Options.SERIES, fields.stream().sorted().toList());
  }
}
