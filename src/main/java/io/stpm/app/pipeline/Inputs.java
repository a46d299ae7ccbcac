package io.stpm.app.pipeline;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.input.inference.Inference;
import io.stpm.input.inference.Inferred;
import io.stpm.input.join.InputSettings;
import io.stpm.input.join.Join;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.source.OpenTable;
import io.stpm.model.series.JoinedValues;
import io.stpm.model.series.SeriesReader;
import io.stpm.model.series.SeriesValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A run's tables, each with its plan, and the plan of their series together.
 *
 * @param settings those given, with what was found out
 */
public record Inputs(List<Part> parts, Optional<Join> join, Settings settings) {
  /**
   * The rows of one shape.
   *
   * @param source as it was opened
   */
  public record Part(OpenTable source, Inferred inferred) {
    String name() {
      return source.names().get(0);
    }

    OpenTable table() {
      return source.as(inferred.table());
    }
  }

  static Inputs plan(List<OpenTable> tables, Settings run, Notes notes) {
    List<InputSettings.Input> inputs =
        tables.stream()
            .map(one -> new InputSettings.Input(one.names(), one.table().knownNames()))
            .toList();
    InputSettings settings = new InputSettings(run, inputs);
    List<Part> parts = parts(tables, settings, notes);
    List<Inferred> inferred = parts.stream().map(Part::inferred).toList();
    if (parts.size() == 1) {
      Settings read = inferred.get(0).settings();
      Choices choices = run.choices().withInputs(Map.of()).withFound(read.choices().found());
      return new Inputs(parts, Optional.empty(), withSearchOf(run, read).withChoices(choices));
    }
    settings.checkNames(inferred.stream().map(Inferred::settings).toList());
    Settings given = run.forInput(List.of()).without(run.choices().found()::contains);
    Join join = Join.of(parts.stream().map(Part::name).toList(), inferred, given, notes);
    return new Inputs(parts, Optional.of(join), ofWhole(given, parts, join.plan()));
  }

  /** Plans each table. A sheet beside others that gives no plan is left out, with a warning. */
  private static List<Part> parts(List<OpenTable> tables, InputSettings settings, Notes notes) {
    boolean several = tables.size() > 1;
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      OpenTable table = tables.get(i);
      Notes own = several ? notes.about(table.names().get(0)) : notes;
      Settings asked = settings.of(settings.inputs().get(i));
      try {
        Inferred found =
            Inference.plan(table.table(), table.zones().appliedTo(asked, own), own, several);
        if (several) {
          Join.checkJoinable(found, parts.isEmpty() ? found : parts.get(0).inferred);
        }
        Settings recorded = found.settings().foundBeyond(asked);
        parts.add(new Part(table, new Inferred(found.table(), found.plan(), recorded)));
      } catch (Refusal refusal) {
        if (!table.optional() || (parts.isEmpty() && i == tables.size() - 1)) {
          throw refusal;
        }
        own.warn("It is left out, and --sheet would say more. " + Words.firstLine(refusal));
      }
    }
    return parts;
  }

  /** The settings that an input was read with, and for all else those of the run. */
  private static Settings withSearchOf(Settings run, Settings read) {
    return run.forInput(List.of())
        .without(InputSettings::isOfOneInput)
        .overruledBy(read.without(option -> !InputSettings.isOfOneInput(option)));
  }

  /** What a record says of the joined series, beside the settings of each input. */
  private static Settings ofWhole(Settings given, List<Part> parts, InputPlan plan) {
    Map<String, Settings> each = new LinkedHashMap<>();
    parts.forEach(
        part ->
            each.put(
                part.name(),
                part.inferred.settings().without(option -> !InputSettings.isOfOneInput(option))));
    Ticks ticks = plan.range().ticks();
    Optional<String> key =
        each.values().stream()
            .flatMap(own -> own.all(Options.KEY).stream())
            .filter(name -> !name.equals(Options.NO_COLUMN))
            .findFirst();
    Settings whole =
        given
            .with(Options.STEP, ticks.step())
            .withAll(
                Options.ZONE,
                ticks instanceof Ticks.Clock clock ? List.of(clock.grid().zone()) : List.of())
            .withAll(
                Options.KEY,
                given.has(Options.KEY) ? given.all(Options.KEY) : key.stream().toList())
            .withAll(Options.SERIES, plan.series().fieldNames())
            .foundBeyond(given);
    return whole.withChoices(whole.choices().withInputs(each));
  }

  InputPlan plan() {
    return join.map(Join::plan).orElse(parts.get(0).inferred.plan());
  }

  long rows() {
    return parts.stream().mapToLong(part -> part.source.table().rows()).sum();
  }

  SeriesValues values(Workspace workspace) {
    if (join.isEmpty()) {
      return SeriesReader.read(workspace, parts.get(0).table(), plan());
    }
    List<SeriesValues> each =
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    SeriesReader.uncached(
                        workspace, parts.get(i).table(), join.get().parts().get(i).plan()))
            .toList();
    return JoinedValues.of(workspace, join.get(), each);
  }
}
