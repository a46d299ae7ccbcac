package io.stpm.input.plan;

import static io.stpm.input.plan.StampReader.Role.DATE;
import static io.stpm.input.plan.StampReader.Role.DAY;
import static io.stpm.input.plan.StampReader.Role.DAY_OF_YEAR;
import static io.stpm.input.plan.StampReader.Role.HOUR;
import static io.stpm.input.plan.StampReader.Role.HOUR_AND_MINUTE;
import static io.stpm.input.plan.StampReader.Role.MINUTE;
import static io.stpm.input.plan.StampReader.Role.MONTH;
import static io.stpm.input.plan.StampReader.Role.PERIOD;
import static io.stpm.input.plan.StampReader.Role.QUARTER;
import static io.stpm.input.plan.StampReader.Role.SECOND;
import static io.stpm.input.plan.StampReader.Role.TIME;
import static io.stpm.input.plan.StampReader.Role.WEEK;
import static io.stpm.input.plan.StampReader.Role.YEAR;

import io.stpm.core.Refusal;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.plan.Clue.Support;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes chains of all the columns that {@code --time} names, in whatever order. */
record NamedColumns(List<Column> columns) {
  private static final List<Role> WITHIN_DAYS = List.of(HOUR, PERIOD, MINUTE, SECOND);
  private static final List<Role> AFTER_YEARS =
      List.of(QUARTER, WEEK, DAY, DAY_OF_YEAR, HOUR, PERIOD);

  /** The chains that use all the columns, the best supported first. */
  List<Chain> chains() {
    Comparator<Chain> withYears = Comparator.comparing(one -> !one.has(DATE, YEAR));
    Comparator<Chain> bySupport = withYears.thenComparingLong(one -> -one.count(Support.CERTAIN));
    Comparator<Chain> order = bySupport.thenComparingLong(one -> one.count(Support.POSSIBLE));
    Predicate<Chain> dated = one -> !one.isBareYears() && one.has(DATE, YEAR, DAY);
    Stream<Chain> starts = columns.stream().flatMap(NamedColumns::starts).map(Chain::of);
    return starts.flatMap(this::completed).filter(dated).sorted(order).toList();
  }

  private static Stream<Clue> starts(Column column) {
    Stream<Clue> parts = Stream.of(YEAR, MONTH).flatMap(one -> Clue.ofPart(column, one));
    return Stream.concat(Clue.ofDates(column), parts);
  }

  private Stream<Chain> completed(Chain chain) {
    if (chain.clues().size() == columns.size()) {
      return Stream.of(chain);
    }
    Stream<Column> unused = columns.stream().filter(column -> chain.distanceTo(column) > 0);
    Stream<Clue> next = unused.flatMap(column -> Clue.ofPart(column, chain.finer()));
    return next.map(chain::with).flatMap(this::completed);
  }

  /**
   * The fallback for columns that fit no chain. Roles go by name, and else by position: a date and
   * its clock, or year, month and so on.
   */
  Chain byPosition() {
    Column first = columns.get(0);
    boolean dated = columns.size() == 1 || !first.isWhole() || !TimeForms.possible(first).isEmpty();
    List<Role> days = dated ? List.of(DATE) : List.of(YEAR, MONTH, DAY);
    List<Role> roles = Lists.concat(days, List.of(HOUR, MINUTE, SECOND));
    if (columns.size() > roles.size()) {
      String fix = "Name a date and a time of day, or year, month, day and hour, in that order.";
      throw new Refusal("--time has too many columns for a time. " + fix);
    }
    Form form = dated ? TimeForms.plain(first, first.profile()) : Form.ISO_WEEKS;
    List<Clue> clues = new ArrayList<>();
    for (Column column : columns) {
      List<Role> nameable = clues.isEmpty() ? List.of() : (dated ? WITHIN_DAYS : AFTER_YEARS);
      Stream<Role> named = nameable.stream().filter(one -> column.isNamed(one.names()));
      Role role = named.findFirst().orElse(roles.get(clues.size()));
      if (role == HOUR && !(column.isNumeric() && column.max() <= 24)) {
        role = column.isNumeric() ? HOUR_AND_MINUTE : TIME;
      }
      clues.add(new Clue(column, role, form, Support.CERTAIN, false));
    }
    return new Chain(clues);
  }
}
