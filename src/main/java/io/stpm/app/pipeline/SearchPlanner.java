package io.stpm.app.pipeline;

import io.stpm.core.Groups;
import io.stpm.core.settings.Choices;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Ticks;
import io.stpm.findings.season.Cycles;
import io.stpm.findings.season.Survey;
import io.stpm.findings.season.TestedSeason;
import io.stpm.input.join.InputSettings;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.SeriesValues;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides which searches a run makes. A run with given thresholds makes its own, and those that its
 * record names. An automatic one makes one for each cycle that its series have.
 */
final class SearchPlanner {
  private static final int MOST_SEARCHES = 5;

  /** The main cycle is the longest with at least this share of the commonest one's claims. */
  private static final double LEAST_FOR_MAIN = 0.25;

  private SearchPlanner() {}

  static boolean needsSurvey(ReadInput input, Settings given) {
    return !given.hasThreshold() || Adjustments.of(input.plan(), given).leavesAnyChoice();
  }

  /** The main one first. There is a survey if one is needed. */
  static List<Settings> searches(ReadInput input, Settings given, Optional<Survey> survey) {
    if (given.hasThreshold()) {
      Settings main =
          survey
              .filter(some -> Adjustments.of(input.plan(), given).leavesAnyChoice())
              .map(some -> new SearchTuner(input, some, given).withTransforms())
              .orElse(given);
      return Stream.concat(
              Stream.of(main),
              given.choices().further().stream().map(search -> asFurther(readAs(given, search))))
          .toList();
    }
    List<Settings> searches = new ArrayList<>();
    for (Settings settings : byCycle(input, given, survey.orElseThrow())) {
      boolean main = searches.isEmpty();
      Settings own = main ? settings : asFurther(withItsSeries(input, settings, survey.get()));
      Settings tuned = new SearchTuner(input, survey.get(), own).tuned(main);
      if (main || isPossible(input, tuned)) {
        searches.add(tuned);
      }
    }
    return searches;
  }

  /** A further search of an earlier run, with the settings by which this one was read. */
  private static Settings readAs(Settings main, Settings search) {
    Predicate<Option<?>> ofReading =
        option ->
            InputSettings.isOfOneInput(option)
                && option != Options.SYMBOLIZE
                && !(option == Options.SERIES && search.has(option));
    Choices own =
        search.choices().withFound(main.choices().found()).withInputs(main.choices().inputs());
    return search
        .forInput(List.of())
        .without(ofReading)
        .overruledBy(main.without(ofReading.negate()))
        .withChoices(own);
  }

  static boolean isPossible(ReadInput input, Settings settings) {
    return SeasonRules.of(settings, input.plan().range()).impossibility().isEmpty();
  }

  private static List<Settings> byCycle(ReadInput input, Settings given, Survey survey) {
    if (given.isCycleGiven()) {
      List<Amount> cycles = given.get(Options.CYCLE);
      return Stream.concat(
              Stream.of(given),
              cycles.stream().skip(1).map(cycle -> given.with(Options.CYCLE, List.of(cycle))))
          .toList();
    }
    List<List<TestedSeason>> claims = survey.claimsByCycle();
    List<Settings> found =
        claims.stream()
            .limit(MOST_SEARCHES)
            .sorted(
                Comparator.comparing(
                        (List<TestedSeason> some) ->
                            some.size() < LEAST_FOR_MAIN * claims.get(0).size())
                    .thenComparingDouble(some -> -some.get(0).cycle().length()))
            .map(some -> withCycle(input, given, some.get(0).cycle()))
            .filter(settings -> isPossible(input, settings))
            .toList();
    // The order of events within a day can have a season that no series has.
    Cycle usual = Cycles.of(SeasonRules.of(given, input.plan().range()));
    boolean forTiming =
        survey.axis().isFinerThanDays()
            && input.plan().series().fields().size() > 1
            && usual.isCalendar()
            && claims.stream().allMatch(some -> some.get(0).cycle().length() < usual.length())
            && isPossible(input, given);
    List<Settings> all =
        found.isEmpty() || forTiming
            ? Stream.concat(found.stream(), Stream.of(given)).toList()
            : found;
    return Groups.by(
            all, settings -> SeasonRules.of(settings, input.plan().range()).cycle().asAmount())
        .stream()
        .map(same -> same.get(0))
        .toList();
  }

  private static Settings withCycle(ReadInput input, Settings given, Cycle cycle) {
    Settings chosen = given.withChoices(given.choices().withCycleChosen(true));
    if (cycle.hasClock() || input.plan().range().ticks() instanceof Ticks.Lanes) {
      return chosen.with(Options.CYCLE, List.of(cycle.amount()));
    }
    long granule = Math.max(1, Math.round(cycle.length() / 52));
    return chosen
        .with(Options.CYCLE, List.of(Amount.of(Math.round(cycle.length() / (double) granule))))
        .with(Options.GRANULE, List.of(Amount.of(granule)));
  }

  /** Only the main search is long enough to be worth a checkpoint. */
  static Settings asFurther(Settings settings) {
    return settings.withAll(Options.CHECKPOINT, List.of());
  }

  /** The fields that have the cycle, if any has and no filter may name another. */
  private static Settings withItsSeries(ReadInput input, Settings settings, Survey survey) {
    List<String> fields =
        SearchTuner.claims(survey, SeasonRules.of(settings, input.plan().range())).stream()
            .map(claim -> claim.subject().field())
            .distinct()
            .toList();
    return fields.isEmpty() || settings.has(Options.INVOLVING) || settings.has(Options.LAG)
        ? settings
        : settings.withAll(Options.SERIES, fields);
  }

  private static boolean keepsFields(ReadInput input, Settings settings) {
    return settings.all(Options.SERIES).equals(input.settings().all(Options.SERIES));
  }

  static boolean keepsSymbols(ReadInput input, Settings settings) {
    Choices before = input.settings().choices();
    return keepsFields(input, settings)
        && !settings.choices().ofSpells()
        && settings.choices().cuts().equals(before.cuts())
        && settings.choices().transforms().equals(before.transforms())
        && (Adjustments.of(input.plan(), settings).areNone()
            || settings.all(Options.CYCLE).equals(input.settings().all(Options.CYCLE)));
  }

  /** Those of a search's own fields. */
  static SeriesValues own(SeriesValues values, InputPlan plan, Settings settings) {
    Set<String> wanted = Set.copyOf(settings.all(Options.SERIES));
    List<Field> fields = plan.series().fields();
    BitSet kept = new BitSet();
    IntStream.range(0, fields.size())
        .filter(i -> wanted.contains(fields.get(i).name()))
        .forEach(kept::set);
    int count = fields.size();
    return kept.isEmpty() || kept.cardinality() == count
        ? values
        : values.only(id -> kept.get(id % count));
  }
}
