package io.stpm.input.plan;

import static io.stpm.input.plan.StampReader.Role.DATE;
import static io.stpm.input.plan.StampReader.Role.DAY;
import static io.stpm.input.plan.StampReader.Role.MONTH;
import static io.stpm.input.plan.StampReader.Role.PERIOD;
import static io.stpm.input.plan.StampReader.Role.YEAR;

import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Periods;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A role that a column could have in a time, with the support that its values and its name give it.
 *
 * @param unnamed whether the name says nothing of the role, so that the column's place must
 */
record Clue(Column column, Role role, Form form, Support support, boolean unnamed) {
  enum Support {
    /** The column may stand between other parts, as the one month of a short file does. */
    POSSIBLE,
    /** The column counts only if a {@link Trial} of its times bears it out. */
    LIKELY,
    CERTAIN
  }

  /** What a column's name says about a role. */
  private enum Naming {
    AGAINST,
    SILENT,
    HINTS,
    STATES
  }

  /** A clue for each form in which a column could hold whole dates. */
  static Stream<Clue> ofDates(Column column) {
    Naming naming = naming(column, DATE);
    boolean silent = naming == Naming.SILENT && !column.isDates();
    List<Clue> clues = new ArrayList<>();
    for (Form form : TimeForms.possible(column)) {
      // A spreadsheet's days look like any serial number, and decimal years like any amount.
      boolean serial = form == Form.SPREADSHEET && !column.isNamed(Lexicon.TIME);
      boolean lacksName = serial || (form.isDecimalYears() && silent && !column.isUnnamed());
      boolean plain = naming == Naming.STATES && TimeForms.isPlain(form, column.profile());
      Support support = form == Form.TEXT || plain ? Support.CERTAIN : Support.LIKELY;
      if (column.isDates() || !(naming == Naming.AGAINST || lacksName)) {
        clues.add(new Clue(column, DATE, form, support, silent));
      }
    }
    return clues.stream();
  }

  /**
   * The clue for the best supported of these roles, and the first of equals; none if no role fits.
   */
  static Stream<Clue> ofPart(Column column, List<Role> roles) {
    Comparator<Clue> bySupport = Comparator.comparing(Clue::support);
    Stream<Clue> all = roles.stream().flatMap(role -> ofPart(column, role));
    return all.max(bySupport.thenComparing(clue -> !clue.unnamed)).stream();
  }

  static Stream<Clue> ofPart(Column column, Role role) {
    Naming naming = naming(column, role);
    boolean unnamed = naming == Naming.SILENT && role != Role.TIME;
    PartValues values = PartValues.of(column.profile(), role, naming == Naming.STATES);
    // Up to 25 periods a day are hours, unless the column's name calls them periods.
    boolean hours = role == PERIOD && column.max() <= 25 && !column.isNamed(role.names());
    boolean unfit = naming == Naming.AGAINST || values == PartValues.UNFIT || hours;
    if (unfit || (unnamed && hasOtherWords(column, role))) {
      return Stream.empty();
    }
    PartValues least = !unnamed || role == YEAR ? PartValues.SPAN : PartValues.FILL;
    Support byValues = values.compareTo(least) >= 0 ? Support.LIKELY : Support.POSSIBLE;
    Support support = naming == Naming.STATES ? Support.CERTAIN : byValues;
    return Stream.of(new Clue(column, role, Form.ISO_WEEKS, support, unnamed));
  }

  /**
   * Whether the cells have words that do not name the role. "Q1" is a quarter, but "Store 1" is
   * not.
   */
  private static boolean hasOtherWords(Column column, Role role) {
    Predicate<String> namesRole =
        text ->
            role.names().names(Lexicon.wordsOf(text))
                || (role.compareTo(DAY) < 0 && Periods.areNamedIn(text))
                || (role == MONTH && Lexicon.wordsOf(text).equalsIgnoreCase(Words.plainName(text)));
    return !column.isNumeric() && !column.profile().texts().keySet().stream().allMatch(namesRole);
  }

  private static Naming naming(Column column, Role role) {
    if (column.isNamed(role.names())
        || (role == DATE && column.isNamed(Lexicon.CALENDAR_UNIT, Lexicon.TICK))) {
      return role == PERIOD ? Naming.HINTS : Naming.STATES;
    } else if (column.mentions(role.names()) || column.isNamed(Lexicon.PART_OF_A_TIME)) {
      return Naming.HINTS;
    }
    boolean other = Lexicon.namesAThingOrAnAmount(column.plainName()) && role != Role.TIME;
    return other && !column.mentions(Lexicon.CALENDAR_UNIT) ? Naming.AGAINST : Naming.SILENT;
  }

  Part part() {
    long period = role == PERIOD ? PartValues.periodLength(column.profile()) : 0;
    return new Part(column.index(), role, period);
  }
}
