package io.stpm.app.pipeline;

import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.season.ModelledValues;
import io.stpm.findings.season.Survey;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.symbol.SpellCensus;
import io.stpm.model.symbol.Symbolizer;
import io.stpm.model.symbol.Symbols;
import java.util.Optional;

/** The symbols that one search mines: the input's own, unless its settings choose others. */
public final class SearchSymbols {
  private SearchSymbols() {}

  public static Symbols of(Workspace workspace, ReadInput input, Settings settings) {
    return SearchPlanner.keepsSymbols(input, settings)
        ? input.symbols()
        : anew(workspace, input.plan(), input.values(), input.survey(), settings);
  }

  /** Of a search's own fields, with residuals where those are asked for. */
  static Symbols anew(
      Workspace workspace,
      InputPlan plan,
      SeriesValues read,
      SharedSurvey survey,
      Settings settings) {
    Adjustments adjustments = Adjustments.of(plan, settings);
    Optional<Survey> models =
        adjustments.needsModels() && !plan.roles().layout().isAlwaysObserved()
            ? Optional.of(survey.own())
            : Optional.empty();
    return workspace.stage(
        settings.choices().ofSpells() ? "spells symbolize" : "symbolize",
        () -> {
          SeriesValues values =
              SearchPlanner.own(
                  models
                      .map(some -> ModelledValues.of(workspace, some.models(), adjustments))
                      .orElse(read),
                  plan,
                  settings);
          SpellCensus spells =
              models
                  .filter(some -> adjustments.hasSpells())
                  .map(some -> ModelledValues.census(workspace, values, some, adjustments))
                  .orElse(SpellCensus.NONE);
          return Symbolizer.symbolize(workspace, plan, values, settings, spells);
        });
  }
}
