package io.stpm.input.infer;

import io.stpm.config.Layout;
import io.stpm.config.Option;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.config.TimeFormat;
import io.stpm.input.plan.Roles;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Table;
import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that tell series apart, and the one that holds their values. */
final class RoleFinder {
  private static final int NONE = Roles.NONE;

  private static final String SERIES_NAME = KeyDetection.SERIES_NAME;
  static final String VALUE_NAME = "value|val|reading|symbol|state|obs value";

  private RoleFinder() {}

  /**
   * The roles, with all the columns of the key; if those are several, they are yet to be joined.
   */
  record Cast(Roles roles, List<Integer> keys) {}

  /** For the wide and long layouts. */
  static Cast find(RewrittenTable input, Sample sample, StampReader time) {
    Table table = input.table();
    Settings settings = input.settings();
    Optional<Layout> layout = settings.find(Options.LAYOUT);
    int key = given(table, settings, Options.KEY);
    int name = given(table, settings, Options.NAME_COLUMN);
    int value = given(table, settings, Options.VALUE_COLUMN);
    boolean saidLong =
        layout.equals(Optional.of(Layout.LONG))
            || (layout.isEmpty() && (name != NONE || value != NONE));
    if (time.form() == TimeFormat.Form.ROWS) {
      if (saidLong || key != NONE) {
        throw new Refusal(
            "Keys and the long layout need a time column to line the series up, and "
                + table.name()
                + " has none. Name it with --time.");
      }
      return new Cast(new Roles(Layout.WIDE, NONE, NONE, NONE), List.of());
    }
    List<Integer> known = IntStream.of(key, name).filter(column -> column != NONE).boxed().toList();
    List<Integer> found =
        new ArrayList<>(
            sample.columns().containsAll(known)
                ? new KeyDetection(input, sample, time).beside(known, value)
                : List.of());
    if (saidLong
        || (layout.isEmpty()
            && !found.isEmpty()
            && looksLong(table, sample, known, found, settings))) {
      return longLayout(table, sample, settings, found, new Roles(Layout.LONG, key, name, value));
    }
    List<Integer> keys = settings.has(Options.KEY) ? List.of() : found.stream().sorted().toList();
    return new Cast(new Roles(Layout.WIDE, keys.isEmpty() ? key : keys.get(0), NONE, NONE), keys);
  }

  static int given(RewrittenTable input, Option<String> option) {
    return given(input.table(), input.settings(), option);
  }

  static int given(Table table, Settings settings, Option<String> option) {
    return settings
        .find(option)
        .filter(name -> option != Options.KEY || !name.equals(Options.NO_COLUMN))
        .map(name -> table.column(name, option))
        .orElse(NONE);
  }

  /** The first of these that is a column. */
  static int first(int... columns) {
    return Arrays.stream(columns).filter(column -> column != NONE).findFirst().orElse(NONE);
  }

  private static Cast longLayout(
      Table table, Sample sample, Settings settings, List<Integer> found, Roles given) {
    found.sort(Comparator.comparing(column -> table.plainName(column).matches(SERIES_NAME)));
    List<Integer> free =
        sample.columns().stream()
            .filter(column -> column != given.key() && column != given.value())
            .toList();
    int name = given.name();
    if (name == NONE && !found.isEmpty()) {
      name = found.remove(found.size() - 1);
    } else if (name == NONE) {
      name = table.columnLike(SERIES_NAME).orElse(free.isEmpty() ? NONE : free.get(0));
    }
    int nameColumn = name;
    List<Integer> keys = settings.has(Options.KEY) ? List.of() : found.stream().sorted().toList();
    int key = keys.isEmpty() ? given.key() : keys.get(0);
    List<Integer> values =
        values(
            table,
            sample,
            Stream.concat(keys.stream(), Stream.of(key, name))
                .filter(sample::has)
                .distinct()
                .toList());
    // A column such as State may be a place, so it gives way to one of numbers.
    boolean hasNumbers = values.stream().anyMatch(column -> table.profile(column).isNumeric());
    int value =
        first(
            given.value(),
            table
                .columnsLike(VALUE_NAME)
                .filter(column -> column != nameColumn && column != key && !keys.contains(column))
                .filter(
                    column ->
                        !hasNumbers
                            || !table.plainName(column).equals("state")
                            || table.profile(column).isNumeric())
                .findFirst()
                .orElse(NONE),
            values.size() == 1 ? values.get(0) : NONE);
    if (name == NONE || value == NONE || name == value) {
      throw new Refusal(
          "The long layout needs a column of series names and one of values. Name them with"
              + " --name-column and --value-column, from "
              + Words.some(table.columns())
              + ".");
    }
    return new Cast(new Roles(Layout.LONG, key, name, value), keys);
  }

  /** One column of values is left, or the columns are named as the long layout names them. */
  private static boolean looksLong(
      Table table, Sample sample, List<Integer> known, List<Integer> found, Settings settings) {
    if (settings.find(Options.KEY).equals(Optional.of(Options.NO_COLUMN))
        && !table.plainName(found.get(0)).matches(SERIES_NAME)) {
      return false;
    }
    // A province that only some countries have can only be a part of a key.
    if (found.size() > 1
        && found.stream().anyMatch(column -> 2 * sample.cells(column).rows() < sample.size())) {
      return false;
    }
    List<Integer> values =
        values(table, sample, Stream.concat(known.stream(), found.stream()).toList());
    boolean named = found.stream().anyMatch(column -> table.plainName(column).matches(SERIES_NAME));
    boolean valueNamed =
        table
            .columnsLike(VALUE_NAME)
            .anyMatch(
                column ->
                    !found.contains(column)
                        && (values.contains(column) || !table.plainName(column).equals("state")));
    boolean keyNamed =
        found.size() == 1
            && (table.plainName(found.get(0)).matches(KeyDetection.KEY_NAME)
                || table.isFileName(found.get(0)));
    return sample.columns().size() >= table.columns().size() / 2
        && ((named && valueNamed) || (values.size() == 1 && (valueNamed || !keyNamed)));
  }

  /** The columns that vary within a series. */
  private static List<Integer> values(Table table, Sample sample, List<Integer> keyColumns) {
    return varying(sample, keyColumns).stream().filter(column -> !table.isLabel(column)).toList();
  }

  private static List<Integer> varying(Sample sample, List<Integer> keyColumns) {
    RowPartitions series = sample.cells(keyColumns);
    // So many series may fill the sample with one time, in which nothing can vary.
    if (sample.times().among(series).count() == 1) {
      return sample.columns().stream()
          .filter(
              column ->
                  !keyColumns.contains(column)
                      && !sample.times().among(series).determine(sample.cells(column)))
          .toList();
    }
    return sample.columns().stream()
        .filter(column -> !series.determine(sample.cells(column)))
        .toList();
  }
}
