package io.stpm.app.pipeline;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Span;
import io.stpm.input.source.OldRows;
import io.stpm.input.source.Source;
import io.stpm.input.table.Origin;
import io.stpm.result.RunRecord;
import io.stpm.result.watch.Alerts;
import io.stpm.result.watch.StoredModels;
import io.stpm.result.watch.Watch;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads new rows as a result's were read, and holds them against its models.
 *
 * @param given the settings that win over the result's, such as a password
 */
public record Watching(Watch watch, Settings given) {
  /** The settings that a watch takes: where the rows come from, and how their file is written. */
  public static final List<Option<?>> OPTIONS =
      List.of(
          Options.SOURCE,
          Options.SOURCE_OPTION,
          Options.DELIMITER,
          Options.ENCODING,
          Options.DECIMAL,
          Options.TIME_FORMAT,
          Options.HEADER_LINE,
          Options.DATA_LINE,
          Options.SHEET);

  /**
   * Rows that lie this many times as far apart as the result's did, or as close, are other data.
   */
  private static final double OTHER_SPACING = 1.5;

  /** The watch that some options ask for. They are named as flags are, without the dashes. */
  public static Watching of(Map<String, List<String>> options) {
    Map<String, List<String>> left = new TreeMap<>(options);
    Function<String, Optional<String>> take =
        name -> Stream.ofNullable(left.remove(name)).flatMap(List::stream).findFirst();
    Watch watch = Watch.of(take.apply(Watch.SINCE), take.apply(Watch.FALSE_ALARMS));
    Settings given = Settings.NONE;
    for (Map.Entry<String, List<String>> entry : left.entrySet()) {
      Option<?> option =
          OPTIONS.stream()
              .filter(one -> one.key().equals(entry.getKey()))
              .findAny()
              .orElseThrow(
                  () ->
                      Refusal.of(
                          "A watch has no option %s, since it reads the rows as the result's were"
                              + " read. It takes since, false-alarms, %s.",
                          Words.quote(entry.getKey()),
                          String.join(", ", OPTIONS.stream().map(Option::key).toList())));
      given = given.withList(option, entry.getValue());
    }
    return new Watching(watch, given);
  }

  public Alerts run(Workspace workspace, RunRecord record, StoredModels models, Source source) {
    Map<String, Settings> byInput = new LinkedHashMap<>(record.inputSettings());
    byInput.replaceAll((name, own) -> settled(own));
    ReadSettings reading =
        new ReadSettings(
                byInput.isEmpty() ? settled(record.settings()) : record.settings(), byInput)
            .overruledBy(given);
    ReadInput input;
    try {
      input =
          Pipeline.read(workspace, new Request(source, reading, List.of()), oldRows(record), true);
    } catch (Refusal refusal) {
      String flags =
          record
              .settings()
              .asFlags(Options.TIME, Options.KEY, Options.NAME_COLUMN, Options.VALUE_COLUMN);
      throw new Refusal(
          "%s The result was read with %s, for %s."
              .formatted(refusal.getMessage(), flags, Words.some(models.fields())),
          refusal);
    }
    checkFits(input.inputs(), ofInputs(record), models.spacings());
    return workspace.stage(
        "watch",
        () ->
            watch.run(
                workspace, models, input.series(), input.settings(), input.notes().warnings()));
  }

  private static Collection<Settings> ofInputs(RunRecord record) {
    return record.inputSettings().isEmpty()
        ? List.of(record.settings())
        : record.inputSettings().values();
  }

  /**
   * All that the mining found out counts as given, since a few rows would lead to other guesses.
   */
  private static Settings settled(Settings recorded) {
    Settings own = recorded.withDefaults();
    // A series of a long table that is named is kept, however little it varies in the new rows.
    boolean unnamed = !own.has(Options.SERIES) && own.get(Options.LAYOUT) != Layout.EVENTS;
    return (unnamed ? own.with(Options.SERIES, "*") : own).asFound(any -> false);
  }

  /**
   * The rows before the result's last day, less one for any zone. Those of that day keep the table
   * from being empty.
   */
  private static OldRows oldRows(RunRecord record) {
    Set<String> columns =
        ofInputs(record).stream()
            .filter(
                own ->
                    own.has(Options.ZONE)
                        && !own.has(Options.YEAR)
                        && own.all(Options.TIME).size() == 1)
            .map(own -> own.get(Options.TIME))
            .collect(Collectors.toSet());
    return columns.isEmpty()
        ? OldRows.NONE
        : new OldRows(
            columns, OffsetDateTime.parse(record.input().last()).toLocalDate().toEpochDay() - 1);
  }

  private static void checkFits(Inputs inputs, Collection<Settings> mined, List<Long> before) {
    if (inputs.parts().size() != mined.size()) {
      throw Refusal.of(
          "The result was mined from %s, and these rows make %s. Give the same tables.",
          Words.count(mined.size(), "table"), Words.count(inputs.parts().size()));
    }
    Set<String> columns =
        inputs.parts().stream()
            .flatMap(part -> part.inferred().table().names().stream())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    List<String> absent =
        mined.stream()
            .filter(own -> own.get(Options.LAYOUT) == Layout.WIDE)
            .flatMap(own -> own.all(Options.SERIES).stream())
            .filter(name -> !columns.contains(name))
            .toList();
    if (!absent.isEmpty() && !columns.containsAll(Origin.STACKED)) {
      throw Refusal.of(
          "The input lacks the result's %s; it has %s. Give the same columns, or mine it again.",
          Words.some(absent), Words.some(columns));
    }

    for (long now : before.contains(0L) ? List.<Long>of() : inputs.spacings()) {
      if (now > 0
          && before.stream()
              .allMatch(
                  one ->
                      (double) Math.max(one, now) / (double) Math.min(one, now) >= OTHER_SPACING)) {
        throw Refusal.of(
            "The input has a row every %s, and the result had one every %s. Give rows like those,"
                + " or mine it again.",
            Span.ofMicros(now),
            Words.some(before.stream().map(one -> Span.ofMicros(one).toString()).toList()));
      }
    }
  }
}
