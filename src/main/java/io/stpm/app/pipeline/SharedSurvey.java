package io.stpm.app.pipeline;

import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.season.Cycles;
import io.stpm.findings.season.Models;
import io.stpm.findings.season.Survey;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Holiday;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.series.Tracks;
import io.stpm.model.symbol.Symbols;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fits the models of one input when they are first needed, and once for all its searches. */
public final class SharedSurvey {

  private final Workspace workspace;
  private final InputPlan plan;
  private final SeriesValues values;
  private final Symbols symbols;
  private final List<Holiday> holidays;
  private final Settings run;

  /** A cycle that is given in granules differs with each of several granules. */
  private final Map<List<Cycle>, Survey> byCyclesAsked = new HashMap<>();

  /** The symbols are those of the values as they were read. */
  SharedSurvey(
      Workspace workspace,
      InputPlan plan,
      SeriesValues values,
      Symbols symbols,
      List<Holiday> holidays,
      Settings run) {
    this.workspace = workspace;
    this.plan = plan;
    this.values = values;
    this.symbols = symbols;
    this.holidays = holidays;
    this.run = run;
  }

  /** The run's own, whichever cycle a further search has been given. */
  Survey own() {
    return of(run.perGranule().get(0));
  }

  synchronized Survey of(Settings settings) {
    return byCyclesAsked.computeIfAbsent(
        Cycles.asked(settings, plan.range()),
        asked -> {
          Survey survey = workspace.stage("cycles", () -> fit(settings, asked));
          workspace.report("cycles", "Fitted " + Words.count(survey.tests().size(), "model"));
          return survey;
        });
  }

  private Survey fit(Settings settings, List<Cycle> asked) {
    Axis axis = Axis.ofTicks(plan, asked);
    Tracks tracks = new Tracks(workspace, plan, values, symbols.shared(), settings, axis);
    AnchorCatalog anchors =
        axis.hasClock() && Signal.isDailyOrFiner(axis.step())
            ? AnchorCatalog.of(Days.of(axis.times()[0]), Days.of(axis.end()) + 1, holidays)
            : AnchorCatalog.NONE;
    FitContext context = new FitContext(axis.hasClock(), tracks.times().length(), asked, anchors);
    return Survey.of(new Models(workspace, tracks, context));
  }
}
