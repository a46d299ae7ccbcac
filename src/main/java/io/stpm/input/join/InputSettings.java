package io.stpm.input.join;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.InputFlag;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Deals out a run's settings, and those of the run that it repeats, to its inputs. */
public record InputSettings(ReadSettings asked, List<Input> inputs) {
  private static final List<Option<String>> NAMING_COLUMNS =
      List.of(Options.TIME, Options.KEY, Options.NAME_COLUMN, Options.VALUE_COLUMN, Options.SPLIT);

  /**
   * A table of one shape.
   *
   * @param names by which a flag can name it; a record knows it by the first
   */
  public record Input(List<String> names, Names columns) {}

  /** The settings of the run, without what an earlier one found out about a single input. */
  public Settings given() {
    return asked.common().without(one -> one.isOfOneInput() && !asked.common().isGiven(one));
  }

  /** The settings that one input is read with. */
  public Settings of(Input input) {
    Settings run = asked.common();
    Settings settings = reopened(earlier(input).orElseGet(this::given));
    for (Option<String> option : NAMING_COLUMNS) {
      if (!hasColumns(input, run, option)
          && inputs.stream().anyMatch(one -> hasColumns(one, run, option))
          && settings.all(option).equals(run.all(option))) {
        settings = settings.without(option::equals);
      }
    }
    return settings.withPlainFlags(this::namesNoInput).forInput(input.names);
  }

  /** An equals sign may also stand in the name of a column or a sheet, or in a pattern of times. */
  private boolean namesNoInput(InputFlag flag) {
    if (inputs.stream().anyMatch(one -> flag.isFor(one.names))) {
      return false;
    } else if (flag.option() == Options.SHEET
        || flag.option() == Options.TIME_FORMAT
        || inputs.stream().anyMatch(one -> !one.columns.known(List.of(flag.text())).isEmpty())) {
      return true;
    }
    throw Refusal.of(
        "%s %s: there is no input %s. Choose from %s.",
        flag.option(),
        Words.printable(flag.text()),
        Words.quote(flag.input()),
        Words.some(inputs.stream().map(one -> one.names.get(0)).toList()));
  }

  /** How an earlier run read the input of this name, or else one with these columns. */
  private Optional<Settings> earlier(Input input) {
    Map<String, Settings> joined = asked.byInput();
    if (joined.isEmpty()) {
      return Optional.of(asked.common()).filter(all -> inputs.size() == 1 || fits(input, all));
    }
    Stream<Settings> named = Stream.ofNullable(joined.get(input.names.get(0)));
    return Stream.concat(named, joined.values().stream().filter(one -> fits(input, one)))
        .findFirst();
  }

  private static boolean fits(Input input, Settings earlier) {
    return NAMING_COLUMNS.stream().allMatch(option -> hasColumns(input, earlier, option))
        && (!earlier.has(Options.SERIES)
            || !input.columns.known(earlier.all(Options.SERIES)).isEmpty());
  }

  private static boolean hasColumns(Input input, Settings settings, Option<String> option) {
    List<String> lists = settings.all(option);
    return lists.equals(List.of(Options.NO_COLUMN)) || input.columns.knowsAll(lists);
  }

  /** Drops an earlier run's findings of no key and nothing to sum, which new rows may undo. */
  private static Settings reopened(Settings earlier) {
    boolean keyless =
        !earlier.isGiven(Options.KEY) && earlier.all(Options.KEY).contains(Options.NO_COLUMN);
    Settings settings = earlier.without(option -> keyless && option == Options.KEY);
    return withoutDefault(withoutDefault(settings, Options.AGGREGATE), Options.SYMBOLIZE);
  }

  private static <T> Settings withoutDefault(Settings settings, Option<SeriesRule<T>> option) {
    List<SeriesRule<T>> named =
        settings.all(option).stream().filter(rule -> rule.series().isPresent()).toList();
    return settings.isGiven(option) ? settings : settings.withAll(option, named);
  }

  /** Refuses a name of a series that no input has taken for its own. */
  public void checkNames(List<Settings> taken) {
    for (Option<String> option : List.of(Options.SERIES, Options.EXCLUDE)) {
      check(option, settings -> settings.all(option), taken);
    }
    for (Option<? extends SeriesRule<?>> option : List.of(Options.AGGREGATE, Options.SENTINEL)) {
      check(
          option,
          own -> own.all(option).stream().flatMap(rule -> rule.series().stream()).toList(),
          taken);
    }
  }

  private void check(
      Option<?> option, Function<Settings, List<String>> names, List<Settings> taken) {
    Names known = new Names(taken.stream().map(names).flatMap(List::stream).toList(), "series");
    Settings run = asked.common();
    for (String list : run.isGiven(option) ? names.apply(run) : List.<String>of()) {
      if (!known.knowsAll(List.of(list))) {
        throw Refusal.of(
            "%s %s names a series that no input has. Check it with 'stpm inspect'.",
            option, Words.quote(list));
      }
    }
  }
}
