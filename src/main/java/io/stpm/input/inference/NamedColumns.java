package io.stpm.input.inference;

import io.stpm.core.Refusal;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.inference.Clue.Support;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Makes chains of all the columns that {@code --time} names, in whatever order. */
record NamedColumns(List<Column> columns) {
  private static final List<Role> WITHIN_DAYS =
      List.of(Role.HOUR, Role.PERIOD, Role.MINUTE, Role.SECOND);
  private static final List<Role> AFTER_YEARS =
      List.of(Role.QUARTER, Role.WEEK, Role.DAY, Role.DAY_OF_YEAR, Role.HOUR, Role.PERIOD);

  /** The chains that use all the columns, the best supported first. */
  List<Chain> chains() {
    Comparator<Chain> withYears = Comparator.comparing(one -> !one.has(Role.DATE, Role.YEAR));
    return columns.stream()
        .flatMap(NamedColumns::starts)
        .flatMap(start -> completed(Chain.of(start)))
        .filter(chain -> !chain.isBareYears() && chain.has(Role.DATE, Role.YEAR, Role.DAY))
        .sorted(
            withYears
                .thenComparingLong(chain -> -chain.count(Support.CERTAIN))
                .thenComparingLong(chain -> chain.count(Support.POSSIBLE)))
        .toList();
  }

  private static Stream<Clue> starts(Column column) {
    Stream<Clue> parts = Stream.of(Role.YEAR, Role.MONTH).flatMap(one -> Clue.ofPart(column, one));
    return Stream.concat(Clue.ofDates(column), parts);
  }

  private Stream<Chain> completed(Chain chain) {
    if (chain.clues().size() == columns.size()) {
      return Stream.of(chain);
    }
    return columns.stream()
        .filter(column -> chain.distanceTo(column) > 0)
        .flatMap(column -> Clue.ofPart(column, chain.finer()))
        .flatMap(clue -> completed(chain.with(clue)));
  }

  /**
   * The fallback for columns that fit no chain. Roles go by name, and else by position: a date and
   * its clock, or year, month and so on.
   */
  Chain byPosition() {
    Column first = columns.get(0);
    boolean dated = columns.size() == 1 || !first.isWhole() || !TimeForms.possible(first).isEmpty();
    List<Role> roles =
        dated
            ? List.of(Role.DATE, Role.HOUR, Role.MINUTE, Role.SECOND)
            : List.of(Role.YEAR, Role.MONTH, Role.DAY, Role.HOUR, Role.MINUTE, Role.SECOND);
    if (columns.size() > roles.size()) {
      throw new Refusal(
          "--time has too many columns for a time. Name a date and a time of day, or year, month,"
              + " day and hour, in that order.");
    }
    Form form = dated ? TimeForms.plain(first, first.profile()) : Form.ISO_WEEKS;
    List<Clue> clues = new ArrayList<>();
    for (Column column : columns) {
      List<Role> nameable = clues.isEmpty() ? List.of() : (dated ? WITHIN_DAYS : AFTER_YEARS);
      Stream<Role> named = nameable.stream().filter(one -> column.isNamed(one.names()));
      Role role = named.findFirst().orElse(roles.get(clues.size()));
      if (role == Role.HOUR && !(column.isNumeric() && column.max() <= 24)) {
        role = column.isNumeric() ? Role.HOUR_AND_MINUTE : Role.TIME;
      }
      clues.add(new Clue(column, role, form, Support.CERTAIN, false));
    }
    return new Chain(clues);
  }
}
