package io.stpm.input.inference;

import io.stpm.core.settings.Settings;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.table.Table;

/**
 * The outcome of inference: how a source is read.
 *
 * @param table the table that the plan is for, which may have been rewritten
 * @param settings the given settings with all that was found out, so that they give this plan again
 */
public record Inferred(Table table, InputPlan plan, Settings settings) {}
