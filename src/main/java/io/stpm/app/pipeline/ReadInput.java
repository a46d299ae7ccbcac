package io.stpm.app.pipeline;

import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.settings.Options.SYMBOLIZE;

import io.stpm.core.Notes;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.series.SeriesValues;
import io.stpm.result.ExpectedRows;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A request's input as series by key, which any number of searches can share. */
public record ReadInput(Request request, Inputs inputs, Notes notes, SeriesValues series) {
  public InputPlan plan() {
    return series.plan();
  }

  /** The settings that were given, with what was found out about the input. */
  public Settings settings() {
    return reading().common();
  }

  /**
   * The main search with these settings, and with the cuts and transforms of any run that it
   * repeats.
   */
  public SearchSettings mainSearch(Settings settings) {
    List<SearchSettings> repeated = request.repeated();
    return repeated.isEmpty() ? SearchSettings.of(settings) : repeated.get(0).with(settings);
  }

  /**
   * The further searches of a run that is repeated, with the settings by which this input was read.
   */
  public List<SearchSettings> repeatedFurther() {
    Stream<SearchSettings> further = request.repeated().stream().skip(1);
    return further.map(one -> one.with(readAsHere(one.options()))).toList();
  }

  private Settings readAsHere(Settings search) {
    Set<?> kept = search.has(SERIES) ? Set.of(SYMBOLIZE, SERIES) : Set.of(SYMBOLIZE);
    Predicate<Option<?>> ofSearch = option -> !option.isOfOneInput() || kept.contains(option);
    Settings own = search.forInput(List.of()).without(ofSearch.negate());
    return own.overruledBy(settings().without(ofSearch));
  }

  public ReadSettings reading() {
    return inputs.reading();
  }

  /** The expected values that are asked for. It refuses any that could not be written. */
  Optional<ExpectedRows> horizon() {
    return settings().find(Options.EXPECTED).map(asked -> ExpectedRows.of(plan(), asked));
  }

  public SeasonRules rules(Settings settings) {
    return SeasonRules.of(settings, plan().range());
  }
}
