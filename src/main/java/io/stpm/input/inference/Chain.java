package io.stpm.input.inference;

import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.inference.Clue.Support;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Periods;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A candidate for a table's time, as a chain of columns: a date or a year, and then ever finer
 * parts.
 */
record Chain(List<Clue> clues) {
  private static final List<Role> WITHIN_DAYS =
      List.of(Role.PERIOD, Role.TIME, Role.HOUR, Role.HOUR_AND_MINUTE);

  static Chain of(Clue first) {
    return new Chain(List.of(first));
  }

  /** The chain of one column that holds whole dates. */
  static Chain ofDates(Column column, Form form) {
    return of(new Clue(column, Role.DATE, form, Support.CERTAIN, false));
  }

  Chain with(Clue next) {
    return new Chain(Stream.concat(clues.stream(), Stream.of(next)).toList());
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
    return clues.size() == 1 && has(Role.YEAR) && isDoubtful() && !column().isUnnamed();
  }

  int distanceTo(Column other) {
    IntStream places = clues.stream().mapToInt(clue -> clue.column().index());
    return places.map(place -> Math.abs(place - other.index())).min().orElseThrow();
  }

  /** The parts that may come next, the likeliest first. */
  List<Role> finer() {
    return switch (last().role()) {
      case DATE -> {
        List<Role> roles = new ArrayList<>();
        roles.addAll(
            TimeForms.isMonths(form(), column().profile()) ? List.of(Role.DAY) : List.of());
        roles.addAll(TimeForms.isDays(form(), column().profile()) ? WITHIN_DAYS : List.of());
        yield roles;
      }
      case YEAR -> List.of(Role.MONTH, Role.DAY_OF_YEAR, Role.WEEK, Role.QUARTER);
      case MONTH -> List.of(Role.DAY);
      case DAY, DAY_OF_YEAR -> WITHIN_DAYS;
      case HOUR -> List.of(Role.MINUTE);
      case MINUTE -> List.of(Role.SECOND);
      default -> List.of();
    };
  }

  String claim() {
    return clues.stream()
        .map(clue -> clue.column() + " is the " + Words.label(clue.role()).replace('_', ' '))
        .collect(Collectors.joining(", "));
  }

  /** The flags that ask for this chain. */
  String flags() {
    String names = String.join(",", clues.stream().map(clue -> clue.column().name()).toList());
    Form form = isBareYears() ? Form.DECIMAL_YEARS : form();
    boolean needed = form.isDecimalYears() || Periods.FORMS.contains(form);
    return "--time "
        + Words.printable(names)
        + (needed ? " --time-format " + Words.dashed(form) : "");
  }
}
