package io.stpm.findings.season;

import io.stpm.core.settings.Transform;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.fit.Transforms;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Axis;
import io.stpm.model.series.SeriesValues;
import io.stpm.model.series.Subject;
import io.stpm.model.series.TickTimes;
import io.stpm.model.series.Tracks;
import io.stpm.model.symbol.Catalog;
import io.stpm.model.symbol.SpellCensus;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** The values that only models can give: residuals and spells, tick by tick. */
public final class ModelledValues {
  private record Maker(Broadcast<Adjustments> adjustments, Broadcast<Axis> axis, TickTimes times)
      implements Models.TickReader<TickValues> {
    /** A series that needs a model and has none is left out. */
    @Override
    public Iterator<TickValues> read(TickValues whole, Optional<Models.Fitted> fitted) {
      boolean spells = adjustments.value().isSpells(whole.series());
      if (!spells && adjustments.value().transformOf(whole.series()) != Transform.RESIDUAL) {
        return List.of(whole).iterator();
      }
      return fitted
          .map(one -> one.isOfNumbers() ? mapped(whole, one.model(), spells) : whole)
          .filter(some -> some.size() > 0)
          .stream()
          .iterator();
    }

    private TickValues mapped(TickValues whole, SeriesModel model, boolean spells) {
      Signal inTicks = Signal.ofTicks(whole);
      Signal readings = axis.value().onClock(inTicks, times);
      Signal mapped =
          spells
              ? Transforms.spells(model, readings, times.length())
              : Transforms.of(Transform.RESIDUAL, model, readings, times.length(), "");
      return inTicks.with(mapped.values()).asTicksOf(whole.series());
    }
  }

  private ModelledValues() {}

  /** The values of the run, with residuals or spells in place of those that are to be such. */
  public static SeriesValues of(Workspace workspace, Models models, Adjustments adjustments) {
    Tracks tracks = models.tracks();
    JavaRDD<TickValues> values =
        models.readTicks(
            new Maker(workspace.broadcast(adjustments), tracks.axis(), tracks.times()));
    return tracks.asValues(workspace.keepSerialized(values, "residuals and spells"));
  }

  /** Of the spells among such values. */
  public static SpellCensus census(
      Workspace workspace, SeriesValues values, Survey survey, Adjustments adjustments) {
    Broadcast<Catalog> asRead = survey.models().tracks().catalog();
    Catalog catalog = asRead.value();
    Set<String> ofStates =
        survey.tests().stream()
            .map(SeriesTests::subject)
            .filter(Subject::isState)
            .map(Subject::series)
            .collect(Collectors.toSet());
    int[] states =
        Arrays.stream(catalog.inputIds())
            .filter(id -> ofStates.contains(catalog.series().get(catalog.indexOfInput(id)).name()))
            .toArray();
    Broadcast<Adjustments> shared = workspace.broadcast(adjustments);
    return SpellCensus.of(values.only(id -> shared.value().isSpells(id)), asRead, states);
  }
}
