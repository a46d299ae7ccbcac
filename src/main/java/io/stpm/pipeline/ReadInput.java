package io.stpm.pipeline;

import io.stpm.config.Settings;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.table.Notes;
import io.stpm.series.SeriesValues;
import io.stpm.series.Symbols;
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
