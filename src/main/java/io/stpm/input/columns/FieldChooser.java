package io.stpm.input.columns;

import io.stpm.config.Names;
import io.stpm.config.Option;
import io.stpm.config.Options;
import io.stpm.config.SymbolRules;
import io.stpm.input.cell.Missing;
import io.stpm.input.cell.Profile;
import io.stpm.input.cell.Profile.Kind;
import io.stpm.input.census.SeriesProfiles;
import io.stpm.input.columns.FieldTypes.Candidate;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.Roles;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.plan.StampReader;
import io.stpm.input.table.Column;
import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import io.stpm.symbol.SymbolMethod;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Chooses the fields to mine, and says what it left out. */
public final class FieldChooser {
  /** The series, and the input with the settings that their types imply. */
  public record Choice(RewrittenTable input, SeriesIds ids, SymbolRules rules) {}

  private RewrittenTable input;
  private final Roles roles;
  private final List<String> keys;
  private final List<Candidate> candidates;
  private final Map<String, List<String>> leftOut = new LinkedHashMap<>();
  private Set<String> asked = Set.of();

  public FieldChooser(RewrittenTable input, Roles roles, StampReader time) {
    this.roles = roles;
    this.input = input;
    keys = input.table().find(roles.key()).map(Column::distinct).orElse(SeriesIds.NO_KEYS);
    candidates =
        roles.isWide()
            ? input
                .columns()
                .filter(one -> one.index() != roles.key() && !one.isLabel() && !time.uses(one))
                .map(column -> new Candidate(column.name(), column, column.profile()))
                .toList()
            : profiled(name -> !name.isEmpty(), Profile.FEW_TEXTS).entrySet().stream()
                .map(one -> new Candidate(one.getKey(), values(), one.getValue()))
                .toList();
    SeriesIds.checkPairs(roles, keys.size(), candidates.size());
  }

  private Column values() {
    return input.table().column(roles.value());
  }

  private Map<String, Profile> profiled(SeriesProfiles.NameTest wanted, int mostTexts) {
    return SeriesProfiles.of(input.table(), roles, Missing.of(input.settings()), wanted, mostTexts);
  }

  /** The screening gives a reason to leave out a column that the user did not ask for. */
  public Choice choose(Function<Column, Optional<String>> screening) {
    List<String> all = candidates.stream().map(Candidate::name).toList();
    Names names = new Names(all, roles.isWide() ? "column" : "series");
    if (input.shared()) {
      keepOwnSettings(names, all);
    }
    FieldTypes types = new FieldTypes(input, roles, keys, all);
    asked = selected(names, Options.SERIES);
    Set<String> excluded = selected(names, Options.EXCLUDE);
    // The series of an earlier run are kept, and any others are judged as in a first run.
    boolean onlyThose = input.settings().isGiven(Options.SERIES);
    List<Candidate> chosen = new ArrayList<>();
    for (Candidate one : candidates) {
      if (!excluded.contains(one.name()) && (!onlyThose || asked.contains(one.name()))) {
        reasonToLeaveOut(one, types, screening)
            .ifPresentOrElse(why -> leaveOut(one, why), () -> chosen.add(one));
      }
    }
    RewrittenTable coded = types.withClassCodes(chosen);
    types = new FieldTypes(coded, roles, keys, all);
    List<Field> fields = fields(chosen, types);
    leftOut.forEach(input.notes()::leftOut);
    if (fields.isEmpty() || keys.isEmpty()) {
      StringBuilder reasons = new StringBuilder();
      leftOut.forEach((why, some) -> reasons.append(' ').append(Notes.ofLeftOut(why, some)));
      throw Refusal.of(
          "%s has no series to mine.%s Check the delimiter and the header, or name columns with"
              + " --series.",
          input.table().name(), reasons);
    }
    return new Choice(coded, new SeriesIds(keys, fields), types.rules());
  }

  /** Drops from the settings the names that can only be those of other inputs' series. */
  private void keepOwnSettings(Names names, List<String> all) {
    List<String> own = names.known(input.settings().all(Options.SERIES));
    if (own.isEmpty() && input.settings().isGiven(Options.SERIES)) {
      throw Refusal.of(
          "--series names no series of %s. Leave that input out, or choose from %s.",
          input.table().name(), Words.some(all));
    }
    input =
        input
            .withAll(Options.SERIES, own)
            .withAll(Options.EXCLUDE, names.known(input.settings().all(Options.EXCLUDE)))
            .withOwnRules(Options.AGGREGATE, () -> names)
            .withOwnRules(
                Options.SYMBOLIZE, () -> new Names(SeriesIds.allNames(keys, all), "series"));
  }

  private Set<String> selected(Names names, Option<String> option) {
    return Set.copyOf(names.select(input.settings().all(option), option));
  }

  private boolean isAskedFor(Candidate one, FieldTypes types) {
    return asked.contains(one.name()) || types.isSymbolic(one);
  }

  private Optional<String> reasonToLeaveOut(
      Candidate one, FieldTypes types, Function<Column, Optional<String>> screening) {
    Profile cells = one.profile();
    if (cells.isEmpty() && !(types.isSymbolic(one) && cells.has(Kind.PLACEHOLDER))) {
      return Optional.of("for having no readings");
    }
    if (isAskedFor(one, types) || types.rules().named(one.name()).isPresent()) {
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
        varied.isEmpty() ? Map.of() : profiled(varied::contains, SymbolMethod.MOST_SYMBOLS);
    List<Field> fields = new ArrayList<>();
    for (Candidate one : chosen) {
      Profile cells = inFull.getOrDefault(one.name(), one.profile());
      if (types.isNumeric(one)) {
        fields.add(types.ofNumbers(one));
      } else if (!cells.manyTexts()) {
        fields.add(types.ofText(one, cells));
      } else if (isAskedFor(one, types)) {
        throw Refusal.of(
            "%s has more than %s different symbols. Leave it out with --exclude, or bin it with"
                + " --symbolize.",
            one, Words.count(SymbolMethod.MOST_SYMBOLS));
      } else {
        leaveOut(one, "as free text");
      }
    }
    types.warnOfSentinels(chosen);
    return fields;
  }
}
