package io.stpm.app.pipeline;

import io.stpm.core.Notes;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.input.plan.InputPlan;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.series.SeriesValues;
import java.util.List;
import java.util.function.Predicate;

/** A request's input as series by key, which any number of searches can share. */
public record ReadInput(Request request, Inputs inputs, Notes notes, SeriesValues series) {
  public InputPlan plan() {
    return series.plan();
  }

  /** The settings that were given, with what was found out about the input. */
  public Settings settings() {
    return inputs.reading().common();
  }

  /**
   * The main search with these settings, and with the cuts and transforms of any run that it
   * repeats.
   */
  public SearchSettings mainSearch(Settings settings) {
    return request.repeated().stream()
        .findFirst()
        .map(one -> one.with(settings))
        .orElse(SearchSettings.of(settings));
  }

  /**
   * The further searches of a run that is repeated, with the settings by which this input was read.
   */
  List<SearchSettings> repeatedFurther() {
    return request.repeated().stream()
        .skip(1)
        .map(one -> one.with(readAsHere(one.options())))
        .toList();
  }

  private Settings readAsHere(Settings search) {
    Predicate<Option<?>> ofReading =
        option ->
            option.isOfOneInput()
                && option != Options.SYMBOLIZE
                && !(option == Options.SERIES && search.has(option));
    return search
        .forInput(List.of())
        .without(ofReading)
        .overruledBy(settings().without(ofReading.negate()));
  }

  public SeasonRules rules(Settings settings) {
    return SeasonRules.of(settings, plan().range());
  }
}
