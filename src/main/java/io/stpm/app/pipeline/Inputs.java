package io.stpm.app.pipeline;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.Inference;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.InputSettings;
import io.stpm.input.plan.InputSettings.Input;
import io.stpm.input.plan.Join;
import io.stpm.input.source.OpenTable;
import io.stpm.model.series.SeriesReader;
import io.stpm.model.series.SeriesValues;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A run's tables, each with its plan, and the plan of their series together.
 *
 * @param reading the settings that were given, with what was found out
 */
record Inputs(List<Part> parts, Optional<Join> join, ReadSettings reading) {
  /**
   * The rows of one shape.
   *
   * @param source the table as it was opened, before any rewriting
   */
  record Part(OpenTable source, Inferred inferred) {
    String name() {
      return source.names().get(0);
    }

    OpenTable table() {
      return source.as(inferred.table());
    }

    long spacing() {
      return inferred.plan().rows() instanceof InputPlan.ReadingRows rows ? rows.spacing() : 0;
    }
  }

  static Inputs plan(List<OpenTable> tables, ReadSettings asked, Notes notes, boolean continues) {
    List<Input> inputs = new ArrayList<>();
    tables.forEach(one -> inputs.add(new Input(one.names(), one.table().knownNames())));
    InputSettings settings = new InputSettings(asked, inputs);
    List<Part> parts = parts(tables, settings, notes, continues);
    List<Inferred> inferred = parts.stream().map(Part::inferred).toList();
    Settings given = settings.given().forInput(List.of());
    if (parts.size() == 1) {
      Settings read = given.without(Option::isOfOneInput).overruledBy(ofOneInput(parts.get(0)));
      return new Inputs(parts, Optional.empty(), new ReadSettings(read, Map.of()));
    }
    settings.checkNames(inferred.stream().map(Inferred::settings).toList());
    Join join = Join.of(parts.stream().map(Part::name).toList(), inferred, given, notes);
    return new Inputs(parts, Optional.of(join), ofWhole(given, parts, join.plan()));
  }

  /** Plans each table. A sheet beside others that gives no plan is left out, with a warning. */
  private static List<Part> parts(
      List<OpenTable> tables, InputSettings settings, Notes notes, boolean continues) {
    boolean several = tables.size() > 1;
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      OpenTable table = tables.get(i);
      Notes own = several ? notes.about(table.names().get(0)) : notes;
      Settings asked = settings.of(settings.inputs().get(i));
      try {
        Inferred found =
            Inference.plan(table.table(), table.withZone(asked, own), own, several || continues);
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

  private static Settings ofOneInput(Part part) {
    return part.inferred.settings().without(option -> !option.isOfOneInput());
  }

  /** The settings that describe the joined series, beside those of each input. */
  private static ReadSettings ofWhole(Settings given, List<Part> parts, InputPlan plan) {
    Map<String, Settings> each = new LinkedHashMap<>();
    parts.forEach(part -> each.put(part.name(), ofOneInput(part)));
    Ticks ticks = plan.range().ticks();
    Stream<String> keys = each.values().stream().flatMap(own -> own.all(Options.KEY).stream());
    List<String> key = keys.filter(name -> !name.equals(Options.NO_COLUMN)).limit(1).toList();
    List<ZoneId> zone = ticks instanceof Ticks.Clock own ? List.of(own.grid().zone()) : List.of();
    Settings timed = given.with(Options.STEP, ticks.step()).withAll(Options.ZONE, zone);
    Settings keyed = given.has(Options.KEY) ? timed : timed.withAll(Options.KEY, key);
    Settings whole = keyed.withAll(Options.SERIES, plan.series().fieldNames());
    return new ReadSettings(whole.foundBeyond(given), each);
  }

  /** The usual time between the rows of each input, ascending; 0 where they keep none. */
  List<Long> spacings() {
    return parts.stream().map(Part::spacing).sorted().toList();
  }

  long rows() {
    return parts.stream().mapToLong(part -> part.source.table().rows()).sum();
  }

  /** Brings each series together and caches it. The tables are then released. */
  SeriesValues series(Workspace workspace) {
    List<SeriesValues> each = new ArrayList<>();
    for (Part part : parts) {
      Optional<InputPlan> joined = join.map(all -> all.parts().get(each.size()).plan());
      each.add(SeriesReader.read(workspace, part.table(), joined.orElse(part.inferred.plan())));
    }
    SeriesValues series =
        join.map(all -> JoinedValues.of(workspace, all, each)).orElse(each.get(0));
    SeriesValues kept = series.with(workspace.keep(series.pieces(), "series"));
    kept.pieces().foreachPartition(cached -> {});
    parts.forEach(part -> workspace.release(part.table().chunks()));
    return kept;
  }
}
