package io.stpm.input.plan;

import static io.stpm.input.plan.StampReader.Role.DATE;
import static io.stpm.input.plan.StampReader.Role.DAY;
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

import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.plan.Clue.Support;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Periods;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A candidate for a table's time, as a chain of columns: a date or a year, and then ever finer
 * parts.
 */
record Chain(List<Clue> clues) {
  private static final List<Role> WITHIN_DAYS = List.of(PERIOD, TIME, HOUR, HOUR_AND_MINUTE);

  static Chain of(Clue first) {
    return new Chain(List.of(first));
  }

  /** The chain of one column that holds whole dates. */
  static Chain ofDates(Column column, Form form) {
    return of(new Clue(column, DATE, form, Support.CERTAIN, false));
  }

  Chain with(Clue next) {
    return new Chain(Lists.concat(clues, List.of(next)));
  }

  List<Part> parts() {
    return clues.stream().map(Clue::part).toList();
  }

  Clue first() {
    return clues.get(0);
  }

  Clue last() {
    return clues.get(clues.size() - 1);
  }

  Column column() {
    return first().column();
  }

  Form form() {
    return first().form();
  }

  boolean has(Role... roles) {
    return clues.stream().anyMatch(clue -> List.of(roles).contains(clue.role()));
  }

  long count(Support support) {
    return clues.stream().filter(clue -> clue.support() == support).count();
  }

  boolean isDoubtful() {
    return count(Support.CERTAIN) < clues.size();
  }

  /** Whether the chain is a column of years alone, under a name that does not say so. */
  boolean isBareYears() {
    return clues.size() == 1 && has(YEAR) && isDoubtful() && !column().isUnnamed();
  }

  int distanceTo(Column other) {
    IntStream places = clues.stream().mapToInt(clue -> clue.column().index());
    return places.map(place -> Math.abs(place - other.index())).min().orElseThrow();
  }

  /** The parts that may come next, the likeliest first. */
  List<Role> finer() {
    return switch (last().role()) {
      case DATE ->
          Lists.concat(
              TimeForms.isMonths(form(), column().profile()) ? List.of(DAY) : List.of(),
              TimeForms.isDays(form(), column().profile()) ? WITHIN_DAYS : List.of());
      case YEAR -> List.of(MONTH, Role.DAY_OF_YEAR, WEEK, QUARTER);
      case MONTH -> List.of(DAY);
      case DAY, DAY_OF_YEAR -> WITHIN_DAYS;
      case HOUR -> List.of(MINUTE);
      case MINUTE -> List.of(SECOND);
      default -> List.of();
    };
  }

  String claim() {
    Function<Clue, String> role = clue -> Words.label(clue.role()).replace('_', ' ');
    return String.join(", ", Lists.map(clues, one -> one.column() + " is the " + role.apply(one)));
  }

  /** The flags that ask for this chain. */
  String flags() {
    String names = String.join(",", clues.stream().map(clue -> clue.column().name()).toList());
    Form form = isBareYears() ? Form.DECIMAL_YEARS : form();
    boolean needed = form.isDecimalYears() || Periods.FORMS.contains(form);
    String format = needed ? " --time-format " + Words.dashed(form) : "";
    return "--time " + Words.printable(names) + format;
  }
}
