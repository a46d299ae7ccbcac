package io.stpm.app.pipeline;

import io.stpm.core.Notes;
import io.stpm.core.settings.Settings;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.symbol.Symbols;
import java.util.List;

/**
 * An input that has been read, which any number of searches can share.
 *
 * @param settings those given, with what was found out about the input filled in
 * @param values as they were read, before any transform or lag
 * @param symbols under those settings, with no transform that a search may yet choose
 */
public record ReadInput(
    List<String> paths,
    List<Inputs.Part> parts,
    InputPlan plan,
    Settings settings,
    Notes notes,
    SeriesValues values,
    Symbols symbols,
    SharedSurvey survey) {}
