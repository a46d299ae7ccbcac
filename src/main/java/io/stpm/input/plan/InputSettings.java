package io.stpm.input.plan;

import static io.stpm.core.settings.Options.AGGREGATE;
import static io.stpm.core.settings.Options.EXCLUDE;
import static io.stpm.core.settings.Options.KEY;
import static io.stpm.core.settings.Options.NAME_COLUMN;
import static io.stpm.core.settings.Options.NO_COLUMN;
import static io.stpm.core.settings.Options.SENTINEL;
import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.settings.Options.SHEET;
import static io.stpm.core.settings.Options.SPLIT;
import static io.stpm.core.settings.Options.SYMBOLIZE;
import static io.stpm.core.settings.Options.TIME;
import static io.stpm.core.settings.Options.TIME_FORMAT;
import static io.stpm.core.settings.Options.VALUE_COLUMN;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.InputFlag;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Deals out a run's settings, and those of the run that it repeats, to its inputs. */
public record InputSettings(ReadSettings asked, List<Input> inputs) {
  private static final List<Option<String>> NAMING_COLUMNS =
      List.of(TIME, KEY, NAME_COLUMN, VALUE_COLUMN, SPLIT);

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
    boolean freeText = flag.option().equals(SHEET) || flag.option().equals(TIME_FORMAT);
    Predicate<Input> hasColumn = one -> !one.columns.known(List.of(flag.text())).isEmpty();
    if (inputs.stream().anyMatch(one -> flag.isFor(one.names))) {
      return false;
    } else if (freeText || inputs.stream().anyMatch(hasColumn)) {
      return true;
    }
    String names = Words.some(inputs.stream().map(one -> one.names.get(0)).toList());
    throw Refusal.of(
        "%s %s: there is no input %s. Choose from %s.",
        flag.option(), Words.printable(flag.text()), Words.quote(flag.input()), names);
  }

  /** How an earlier run read the input of this name, or else one with these columns. */
  private Optional<Settings> earlier(Input input) {
    Map<String, Settings> joined = asked.byInput();
    if (joined.isEmpty()) {
      return Optional.of(asked.common()).filter(all -> inputs.size() == 1 || fits(input, all));
    }
    Stream<Settings> alike = joined.values().stream().filter(one -> fits(input, one));
    return Optional.ofNullable(joined.get(input.names.get(0))).or(alike::findFirst);
  }

  private static boolean fits(Input input, Settings earlier) {
    return NAMING_COLUMNS.stream().allMatch(option -> hasColumns(input, earlier, option))
        && (!earlier.has(SERIES) || !input.columns.known(earlier.all(SERIES)).isEmpty());
  }

  private static boolean hasColumns(Input input, Settings settings, Option<String> option) {
    List<String> lists = settings.all(option);
    return lists.equals(List.of(NO_COLUMN)) || input.columns.knowsAll(lists);
  }

  /** Drops an earlier run's findings of no key and nothing to sum, which new rows may undo. */
  private static Settings reopened(Settings earlier) {
    boolean keyless = !earlier.isGiven(KEY) && earlier.all(KEY).contains(NO_COLUMN);
    Settings settings = earlier.without(option -> keyless && option.equals(KEY));
    return withoutDefault(withoutDefault(settings, AGGREGATE), SYMBOLIZE);
  }

  private static <T> Settings withoutDefault(Settings settings, Option<SeriesRule<T>> option) {
    List<SeriesRule<T>> named = Lists.filter(settings.all(option), SeriesRule::isNamed);
    return settings.isGiven(option) ? settings : settings.withAll(option, named);
  }

  /** Refuses a name of a series that no input has taken for its own. */
  public void checkNames(List<Settings> taken) {
    for (Option<String> option : List.of(SERIES, EXCLUDE)) {
      check(option, taken, own -> own.all(option).stream());
    }
    for (Option<? extends SeriesRule<?>> option : List.of(AGGREGATE, SENTINEL)) {
      check(option, taken, own -> own.all(option).stream().flatMap(rule -> rule.series().stream()));
    }
  }

  private void check(
      Option<?> option, List<Settings> taken, Function<Settings, Stream<String>> names) {
    Names known = new Names(taken.stream().flatMap(names).toList(), "series");
    Settings run = asked.common();
    for (String list : run.isGiven(option) ? names.apply(run).toList() : List.<String>of()) {
      if (!known.knowsAll(List.of(list))) {
        String fault = "names a series that no input has. Check it with 'stpm inspect'";
        throw Refusal.of("%s %s %s.", option, Words.quote(list), fault);
      }
    }
  }
}
