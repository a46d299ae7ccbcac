package io.stpm.input.plan;

import static io.stpm.core.settings.Options.AGGREGATE;
import static io.stpm.core.settings.Options.EXCLUDE;
import static io.stpm.core.settings.Options.SERIES;
import static io.stpm.core.settings.Options.SYMBOLIZE;
import static io.stpm.core.settings.SymbolMethod.MOST_SYMBOLS;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.SerializableFunction;
import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.SymbolRules;
import io.stpm.input.plan.FieldTypes.Candidate;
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
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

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

  /** Gives any reason to leave out a column that the user did not ask for. */
  interface Screen extends Function<Column, Optional<String>> {}

  static Choice choose(RewrittenTable given, Roles roles, StampReader time, Screen screening) {
    Optional<Column> key = given.table().find(roles.key());
    List<String> keys = key.map(Column::distinct).orElse(SeriesIds.NO_KEYS);
    List<Candidate> candidates = candidates(given, roles, time);
    SeriesIds.checkPairs(roles, keys.size(), candidates.size());
    List<String> all = candidates.stream().map(Candidate::name).toList();
    Names names = new Names(all, roles.isWide() ? "column" : "series");
    Supplier<Names> keyed = () -> new Names(SeriesIds.allNames(keys, all), "series");
    RewrittenTable own = given.withOwnNames(SERIES, names).withOwnNames(EXCLUDE, names);
    RewrittenTable input = own.withOwnRules(AGGREGATE, () -> names).withOwnRules(SYMBOLIZE, keyed);
    // The series of an earlier run are kept, and any others are judged as in a first run.
    boolean onlyThose = given.settings().isGiven(SERIES);
    Set<String> asked = Set.copyOf(names.select(input.all(SERIES), SERIES));
    if (onlyThose && asked.isEmpty()) {
      String fix = "Leave that input out, or choose from " + Words.some(all);
      throw Refusal.of("--series names no series of %s. %s.", input.table().name(), fix);
    }
    Set<String> excluded = Set.copyOf(names.select(input.all(EXCLUDE), EXCLUDE));
    FieldChooser chooser = new FieldChooser(input, roles, asked, new LinkedHashMap<>());
    FieldTypes types = new FieldTypes(input, roles, keys, all);
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate one : candidates) {
      if (!excluded.contains(one.name()) && (!onlyThose || asked.contains(one.name()))) {
        Optional<String> reason = chooser.reasonToLeaveOut(one, types, screening);
        reason.ifPresentOrElse(why -> chooser.leaveOut(one, why), () -> chosen.add(one));
      }
    }
    RewrittenTable coded = types.withClassCodes(chosen);
    FieldTypes settled = new FieldTypes(coded, roles, keys, all);
    return new Choice(coded, chooser.ids(keys, chooser.fields(chosen, settled)), settled.rules);
  }

  private static List<Candidate> candidates(RewrittenTable input, Roles roles, StampReader time) {
    if (roles.isWide()) {
      Stream<Column> free = input.columns().filter(one -> !one.isLabel() && !time.uses(one));
      Stream<Column> values = free.filter(one -> one.index() != roles.key());
      return values.map(one -> new Candidate(one.name(), one, one.profile())).toList();
    }
    Column values = input.table().column(roles.value());
    Map<String, Profile> all = profiles(input, roles, name -> !name.isEmpty(), Profile.FEW_TEXTS);
    return Lists.map(all.entrySet(), one -> new Candidate(one.getKey(), values, one.getValue()));
  }

  /** The profiles of the wanted series by their sorted names, with room for so many texts each. */
  private static Map<String, Profile> profiles(
      RewrittenTable input, Roles roles, SerializableFunction<String, Boolean> wanted, int room) {
    List<String> columns = input.table().names();
    List<Integer> some = Column.indexes(input.columns(one -> wanted.apply(one.name())));
    Table.Picker<String> ofColumns =
        (chunk, taker) -> some.forEach(i -> taker.accept(columns.get(i), chunk.column(i)));
    Table.Picker<String> ofRows =
        (chunk, taker) -> {
          Cells values = chunk.column(roles.value());
          TextCells names = chunk.column(roles.name()).texts();
          names.forEachText(wanted::apply, (name, rows) -> taker.accept(name, values.select(rows)));
        };
    Table.Picker<String> picker = roles.isWide() ? ofColumns : ofRows;
    return new TreeMap<>(input.table().profiles(picker, Missing.of(input.settings()), room));
  }

  private boolean isAskedFor(Candidate one, FieldTypes types) {
    return asked.contains(one.name()) || types.isSymbolic(one);
  }

  private Optional<String> reasonToLeaveOut(Candidate one, FieldTypes types, Screen screening) {
    Profile cells = one.profile();
    if (cells.isEmpty() && !(types.isSymbolic(one) && cells.has(Kind.PLACEHOLDER))) {
      return Optional.of("for having no readings");
    } else if (isAskedFor(one, types) || types.rules.named(one.name()).isPresent()) {
      return Optional.empty();
    }
    boolean amongWords = cells.isNumeric() && cells.words() > 0;
    String why = amongWords ? "as one number among cells with none" : "as constant";
    Optional<String> constant = types.isIdleConstant(one) ? Optional.of(why) : Optional.empty();
    return roles.isWide() ? screening.apply(one.column()).or(() -> constant) : constant;
  }

  private void leaveOut(Candidate one, String reason) {
    // Blank columns at a sheet's edge are not worth a word.
    if (!(one.profile().isEmpty() && one.column().isUnnamed() && roles.isWide())) {
      leftOut.computeIfAbsent(reason, unused -> new ArrayList<>()).add(one.name());
    }
  }

  private List<Field> fields(List<Candidate> chosen, FieldTypes types) {
    Predicate<Candidate> varies = one -> !types.isNumeric(one) && one.profile().manyTexts();
    Set<String> varied = Set.copyOf(Lists.map(Lists.filter(chosen, varies), Candidate::name));
    Map<String, Profile> inFull =
        varied.isEmpty() ? Map.of() : profiles(input, roles, varied::contains, MOST_SYMBOLS);
    List<Field> fields = new ArrayList<>();
    for (Candidate one : chosen) {
      Profile cells = inFull.getOrDefault(one.name(), one.profile());
      if (types.isNumeric(one)) {
        fields.add(types.ofNumbers(one));
      } else if (!cells.manyTexts()) {
        fields.add(types.ofText(one, cells));
      } else if (isAskedFor(one, types)) {
        String fix = "Leave it out with --exclude, or bin it with --symbolize.";
        throw Refusal.of("%s has more than %,d different symbols. %s", one, MOST_SYMBOLS, fix);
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
      String fix = "Check the delimiter and the header, or name columns with --series.";
      throw Refusal.of("%s has no series to mine.%s %s", input.table().name(), reasons, fix);
    }
    return new SeriesIds(keys, fields);
  }
}
