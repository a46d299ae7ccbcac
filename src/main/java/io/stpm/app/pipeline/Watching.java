package io.stpm.app.pipeline;

import static io.stpm.core.settings.Options.DATA_LINE;
import static io.stpm.core.settings.Options.DECIMAL;
import static io.stpm.core.settings.Options.DELIMITER;
import static io.stpm.core.settings.Options.ENCODING;
import static io.stpm.core.settings.Options.HEADER_LINE;
import static io.stpm.core.settings.Options.KEY;
import static io.stpm.core.settings.Options.LAYOUT;
import static io.stpm.core.settings.Options.NAME_COLUMN;
import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.settings.Options.SHEET;
import static io.stpm.core.settings.Options.SOURCE;
import static io.stpm.core.settings.Options.SOURCE_OPTION;
import static io.stpm.core.settings.Options.TIME;
import static io.stpm.core.settings.Options.TIME_FORMAT;
import static io.stpm.core.settings.Options.VALUE_COLUMN;
import static io.stpm.core.settings.Options.YEAR;
import static io.stpm.core.settings.Options.ZONE;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Span;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.source.OldRows;
import io.stpm.input.source.Source;
import io.stpm.input.table.Origin;
import io.stpm.result.RunRecord;
import io.stpm.result.watch.Alerts;
import io.stpm.result.watch.StoredModels;
import io.stpm.result.watch.Watch;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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
          SOURCE,
          SOURCE_OPTION,
          DELIMITER,
          ENCODING,
          DECIMAL,
          TIME_FORMAT,
          HEADER_LINE,
          DATA_LINE,
          SHEET);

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
      given = given.withList(option(entry.getKey()), entry.getValue());
    }
    return new Watching(watch, given);
  }

  private static Option<?> option(String name) {
    List<String> names = OPTIONS.stream().map(Option::key).toList();
    if (!names.contains(name)) {
      throw Refusal.of(
          "A watch has no option %s, since it reads the rows as the result's were read. It takes"
              + " since, false-alarms, %s.",
          Words.quote(name), String.join(", ", names));
    }
    return OPTIONS.get(names.indexOf(name));
  }

  public Alerts run(Workspace workspace, RunRecord record, StoredModels models, Source source) {
    Map<String, Settings> byInput = new LinkedHashMap<>(record.inputSettings());
    byInput.replaceAll((name, own) -> settled(own, record));
    Settings common = byInput.isEmpty() ? settled(record.settings(), record) : record.settings();
    ReadSettings reading = new ReadSettings(common, byInput).overruledBy(given);
    Request request = new Request(source, reading, List.of());
    ReadInput input;
    try {
      input = Pipeline.read(workspace, request, oldRows(record), true);
    } catch (Refusal refusal) {
      String flags = record.settings().asFlags(TIME, KEY, NAME_COLUMN, VALUE_COLUMN);
      String how = "The result was read with " + flags + ", for " + Words.some(models.fields());
      throw new Refusal(refusal.getMessage() + " " + how + ".", refusal);
    }
    checkColumns(input.inputs().parts(), ofInputs(record));
    checkSpacings(input.inputs().spacings(), models.spacings());
    List<String> warnings = input.notes().warnings();
    return workspace.stage(
        "watch", () -> watch.run(workspace, models, input.series(), input.settings(), warnings));
  }

  private static Collection<Settings> ofInputs(RunRecord record) {
    Map<String, Settings> byInput = record.inputSettings();
    return byInput.isEmpty() ? List.of(record.settings()) : byInput.values();
  }

  /**
   * All that the mining found out counts as given, since a few rows would lead to other guesses.
   */
  private static Settings settled(Settings recorded, RunRecord record) {
    // A few rows of text may all be "None", which among numbers is no reading.
    Stream<String> texts =
        record.series().stream()
            .filter(one -> one.type().equals("text"))
            .map(one -> SeriesIds.fieldIn(one.name(), record.input().keys() > 0));
    List<String> states = texts.distinct().filter(recorded.all(SERIES)::contains).toList();
    List<SeriesRule<SymbolMethod>> rules =
        new ArrayList<>(SeriesRule.forEach(states, SymbolMethod.NONE));
    rules.addAll(recorded.all(Options.SYMBOLIZE));
    Settings own = recorded.withAll(Options.SYMBOLIZE, rules).withDefaults();
    // A series of a long table that is named is kept, however little it varies in the new rows.
    boolean unnamed = !own.has(SERIES) && own.get(LAYOUT) != Layout.EVENTS;
    return (unnamed ? own.with(SERIES, "*") : own).asFound(any -> false);
  }

  /**
   * The rows before the result's last day, less one for any zone. Those of that day keep the table
   * from being empty.
   */
  private static OldRows oldRows(RunRecord record) {
    Set<String> columns = new HashSet<>();
    for (Settings own : ofInputs(record)) {
      if (own.has(ZONE) && !own.has(YEAR) && own.all(TIME).size() == 1) {
        columns.add(own.get(TIME));
      }
    }
    if (columns.isEmpty()) {
      return OldRows.NONE;
    }
    LocalDate lastDay = OffsetDateTime.parse(record.input().last()).toLocalDate();
    return new OldRows(columns, lastDay.toEpochDay() - 1);
  }

  private static void checkColumns(List<Inputs.Part> parts, Collection<Settings> mined) {
    if (parts.size() != mined.size()) {
      throw Refusal.of(
          "The result was mined from %s, and these rows make %s. Give the same tables.",
          Words.count(mined.size(), "table"), Words.count(parts.size()));
    }
    Set<String> columns = new LinkedHashSet<>();
    parts.forEach(part -> columns.addAll(part.inferred().table().names()));
    Stream<Settings> wide = mined.stream().filter(own -> own.get(LAYOUT) == Layout.WIDE);
    Stream<String> series = wide.flatMap(own -> own.all(SERIES).stream());
    List<String> absent = series.filter(name -> !columns.contains(name)).toList();
    if (!absent.isEmpty() && !columns.containsAll(Origin.STACKED)) {
      throw Refusal.of(
          "The input lacks the result's %s; it has %s. Give the same columns, or mine it again.",
          Words.some(absent), Words.some(columns));
    }
  }

  private static void checkSpacings(List<Long> spacings, List<Long> before) {
    for (long now : before.contains(0L) ? List.<Long>of() : spacings) {
      ToDoubleFunction<Long> ratio =
          one -> (double) Math.max(one, now) / (double) Math.min(one, now);
      if (now > 0 && before.stream().mapToDouble(ratio).allMatch(one -> one >= OTHER_SPACING)) {
        List<String> usual = before.stream().map(one -> Span.ofMicros(one).toString()).toList();
        throw Refusal.of(
            "The input has a row every %s, and the result had one every %s. Give rows like those,"
                + " or mine it again.",
            Span.ofMicros(now), Words.some(usual));
      }
    }
  }
}
