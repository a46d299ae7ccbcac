package io.stpm.input.inference;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.SerializableFunction;
import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolRules;
import io.stpm.input.inference.FieldTypes.Candidate;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.Roles;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Cells;
import io.stpm.input.table.Column;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.Table;
import io.stpm.input.table.TextCells;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the fields to mine, and says what it left out.
 *
 * @param asked the names that {@code --series} selects
 * @param leftOut the names of the fields left out so far, by the reason
 */
record FieldChooser(
    RewrittenTable input, Roles roles, Set<String> asked, Map<String, List<String>> leftOut) {
  /** The series, and the input with the settings that their types imply. */
  record Choice(RewrittenTable input, SeriesIds ids, SymbolRules rules) {}

  /**
   * Chooses the fields. {@code screening} gives any reason to leave out a column that the user did
   * not ask for.
   */
  static Choice choose(
      RewrittenTable given,
      Roles roles,
      StampReader time,
      Function<Column, Optional<String>> screening) {
    List<String> keys =
        given.table().find(roles.key()).map(Column::distinct).orElse(SeriesIds.NO_KEYS);
    List<Candidate> candidates = candidates(given, roles, time);
    SeriesIds.checkPairs(roles, keys.size(), candidates.size());
    List<String> all = candidates.stream().map(Candidate::name).toList();
    Names names = new Names(all, roles.isWide() ? "column" : "series");
    RewrittenTable input =
        given
            .withOwnNames(Options.SERIES, names)
            .withOwnNames(Options.EXCLUDE, names)
            .withOwnRules(Options.AGGREGATE, () -> names)
            .withOwnRules(
                Options.SYMBOLIZE, () -> new Names(SeriesIds.allNames(keys, all), "series"));
    // The series of an earlier run are kept, and any others are judged as in a first run.
    boolean onlyThose = given.settings().isGiven(Options.SERIES);
    Function<Option<String>, Set<String>> selected =
        option -> Set.copyOf(names.select(input.settings().all(option), option));
    Set<String> asked = selected.apply(Options.SERIES);
    if (onlyThose && asked.isEmpty()) {
      throw Refusal.of(
          "--series names no series of %s. Leave that input out, or choose from %s.",
          input.table().name(), Words.some(all));
    }
    Set<String> excluded = selected.apply(Options.EXCLUDE);
    FieldChooser chooser = new FieldChooser(input, roles, asked, new LinkedHashMap<>());
    FieldTypes types = new FieldTypes(input, roles, keys, all);
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate one : candidates) {
      if (!excluded.contains(one.name()) && (!onlyThose || asked.contains(one.name()))) {
        chooser
            .reasonToLeaveOut(one, types, screening)
            .ifPresentOrElse(why -> chooser.leaveOut(one, why), () -> chosen.add(one));
      }
    }
    RewrittenTable coded = types.withClassCodes(chosen);
    FieldTypes settled = new FieldTypes(coded, roles, keys, all);
    return new Choice(coded, chooser.ids(keys, chooser.fields(chosen, settled)), settled.rules());
  }

  private static List<Candidate> candidates(RewrittenTable input, Roles roles, StampReader time) {
    if (roles.isWide()) {
      return input
          .columns()
          .filter(one -> one.index() != roles.key() && !one.isLabel() && !time.uses(one))
          .map(column -> new Candidate(column.name(), column, column.profile()))
          .toList();
    }
    Column values = input.table().column(roles.value());
    return profiles(input, roles, name -> !name.isEmpty(), Profile.FEW_TEXTS).entrySet().stream()
        .map(one -> new Candidate(one.getKey(), values, one.getValue()))
        .toList();
  }

  /** The profiles of the wanted series by their sorted names, with room for so many texts each. */
  private static Map<String, Profile> profiles(
      RewrittenTable input,
      Roles roles,
      SerializableFunction<String, Boolean> wanted,
      int mostTexts) {
    List<String> columns = input.table().names();
    Table.Picker<String> ofColumns =
        (chunk, taker) ->
            IntStream.range(0, columns.size())
                .filter(i -> wanted.apply(columns.get(i)))
                .forEach(i -> taker.accept(columns.get(i), chunk.column(i)));
    Table.Picker<String> ofRows =
        (chunk, taker) -> {
          Cells values = chunk.column(roles.value());
          TextCells names = chunk.column(roles.name()).texts();
          names.forEachText(wanted::apply, (name, rows) -> taker.accept(name, values.select(rows)));
        };
    Missing missing = Missing.of(input.settings());
    return new TreeMap<>(
        input.table().profiles(roles.isWide() ? ofColumns : ofRows, missing, mostTexts));
  }

  private boolean isAskedFor(Candidate one, FieldTypes types) {
    return asked.contains(one.name()) || types.isSymbolic(one);
  }

  private Optional<String> reasonToLeaveOut(
      Candidate one, FieldTypes types, Function<Column, Optional<String>> screening) {
    Profile cells = one.profile();
    if (cells.isEmpty() && !(types.isSymbolic(one) && cells.has(Kind.PLACEHOLDER))) {
      return Optional.of("for having no readings");
    } else if (isAskedFor(one, types) || types.rules().named(one.name()).isPresent()) {
      return Optional.empty();
    }
    boolean amongWords = cells.isNumeric() && cells.words() > 0;
    Optional<String> constant =
        Optional.of(amongWords ? "as one number among cells with none" : "as constant")
            .filter(unused -> types.isIdleConstant(one));
    return roles.isWide() ? screening.apply(one.column()).or(() -> constant) : constant;
  }

  private void leaveOut(Candidate one, String reason) {
    // Blank columns at a sheet's edge are not worth a word.
    if (!(one.profile().isEmpty() && one.column().isUnnamed() && roles.isWide())) {
      leftOut.computeIfAbsent(reason, unused -> new ArrayList<>()).add(one.name());
    }
  }

  private List<Field> fields(List<Candidate> chosen, FieldTypes types) {
    Set<String> varied =
        chosen.stream()
            .filter(one -> !types.isNumeric(one) && one.profile().manyTexts())
            .map(Candidate::name)
            .collect(Collectors.toSet());
    Map<String, Profile> inFull =
        varied.isEmpty()
            ? Map.of()
            : profiles(input, roles, varied::contains, SymbolMethod.MOST_SYMBOLS);
    List<Field> fields = new ArrayList<>();
    for (Candidate one : chosen) {
      Profile cells = inFull.getOrDefault(one.name(), one.profile());
      if (types.isNumeric(one)) {
        fields.add(types.ofNumbers(one));
      } else if (!cells.manyTexts()) {
        fields.add(types.ofText(one, cells));
      } else if (isAskedFor(one, types)) {
        throw Refusal.of(
            "%s has more than %,d different symbols. Leave it out with --exclude, or bin it with"
                + " --symbolize.",
            one, SymbolMethod.MOST_SYMBOLS);
      } else {
        leaveOut(one, "as free text");
      }
    }
    types.warnOfSentinels(chosen);
    return fields;
  }

  private SeriesIds ids(List<String> keys, List<Field> fields) {
    leftOut.forEach(input.notes()::leftOut);
    if (fields.isEmpty() || keys.isEmpty()) {
      StringBuilder reasons = new StringBuilder();
      leftOut.forEach((why, some) -> reasons.append(' ').append(Notes.ofLeftOut(why, some)));
      throw Refusal.of(
          "%s has no series to mine.%s Check the delimiter and the header, or name columns with"
              + " --series.",
          input.table().name(), reasons);
    }
    return new SeriesIds(keys, fields);
  }
}
