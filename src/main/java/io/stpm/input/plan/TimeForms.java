package io.stpm.input.plan;

import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.table.Column;
import io.stpm.input.table.Periods;
import io.stpm.input.table.Profile;
import io.stpm.input.table.Profile.Kind;
import io.stpm.input.table.TimeText;
import io.stpm.input.table.WrittenTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How the time could be written in a column, by its values. */
final class TimeForms {
  private static final List<Form> EPOCHS =
      List.of(Form.EPOCH_SECONDS, Form.EPOCH_MILLIS, Form.EPOCH_MICROS, Form.EPOCH_NANOS);

  /** The range of likely epoch times, in seconds: from 1979 to 2128. */
  private static final double FIRST_EPOCH = 3e8;

  private static final double LAST_EPOCH = 5e9;

  /** The range of likely serial dates, in a spreadsheet's days: from 1954 to 2064. */
  private static final double FIRST_SERIAL = 20_000;

  private static final double LAST_SERIAL = 60_000;

  /** Decimal years that lie about a month or more apart stand for months. */
  private static final double NEARLY_A_MONTH = 0.07;

  private TimeForms() {}

  /** The forms that a column's times could have, the likeliest first. */
  static List<Form> possible(Column column) {
    Profile cells = column.profile();
    if (cells.isNumeric()) {
      return ofNumbers(column, cells.extremes());
    } else if (cells.isDates()) {
      return List.of(Form.TEXT);
    }
    return cells.has(Kind.TEXT) ? periodsOf(cells.odd().keySet()) : List.of();
  }

  private static List<Form> periodsOf(Collection<String> texts) {
    Stream<Form> forms = Periods.FORMS.stream();
    return forms.filter(form -> texts.stream().allMatch(one -> TimeText.isOf(form, one))).toList();
  }

  /**
   * The forms of a column of numbers. They are judged by the second extremes, so that one absurd
   * stamp is later named in a refusal and does not decide the form.
   */
  private static List<Form> ofNumbers(Column column, double[] extremes) {
    boolean several = extremes[1] <= extremes[2];
    double low = extremes[several ? 1 : 0];
    double high = extremes[several ? 2 : 3];
    List<String> ends = List.of(Words.number(low), Words.number(high));
    List<Form> forms = new ArrayList<>();
    if (low > FIRST_SERIAL && high < LAST_SERIAL) {
      forms.add(Form.SPREADSHEET);
    }
    // Seconds since 1970 may look like the hours of a year before 1900.
    if ((low < 1e9 || low >= 1.9e9)
        && ends.stream().allMatch(end -> TimeText.isOf(Form.TEXT, end))) {
      forms.add(Form.TEXT);
    }
    forms.addAll(low >= 1000 ? periodsOf(ends) : List.of());
    forms.removeIf(form -> form == Form.YEAR_MONTH && column.isWhole() && low < 1e5);
    for (int i = 0; i < EPOCHS.size() && !forms.contains(Form.TEXT); i++) {
      double unit = Math.pow(1000, i);
      if (high >= FIRST_EPOCH * unit && high < LAST_EPOCH * unit && low > -LAST_EPOCH * unit) {
        forms.add(EPOCHS.get(i));
      }
    }
    if (column.isDecimalYears()) {
      boolean months = extremes[1] - extremes[0] > NEARLY_A_MONTH;
      forms.add(months ? Form.DECIMAL_YEAR_MONTHS : Form.DECIMAL_YEARS);
    }
    return forms;
  }

  /** Whether a column that is named as the time is of this form with no need of a trial. */
  static boolean isPlain(Form form, Profile cells) {
    // Times that reach back to 1970 look like any count from 0.
    return form.isEpoch()
        ? cells.extremes()[1] > cells.extremes()[2] / 100
        : !Periods.FORMS.contains(form) || (form == Form.YEAR_MONTH && cells.isWhole());
  }

  /** The first form of a column that needs no telling name, given the profile of its times. */
  static Form plain(Column column, Profile times) {
    Stream<Form> plain = possible(column).stream().filter(form -> isPlain(form, times));
    return plain.findFirst().orElse(times.isNumeric() ? Form.NUMBER : Form.TEXT);
  }

  static boolean isMonths(Form form, Profile cells) {
    boolean firsts = cells.odd().keySet().stream().allMatch(TimeForms::startsAMonth);
    return form == Form.YEAR_MONTH || (cells.isDates() && cells.oddVary() && firsts);
  }

  private static boolean startsAMonth(String text) {
    WrittenTime date = WrittenTime.parse(text);
    return date != null && date.time() <= 0 && (date.ordered() ? date.third() : date.first()) == 1;
  }

  static boolean isDays(Form form, Profile cells) {
    boolean whole = !cells.isNumeric() || (cells.isWhole() && cells.max() < 1e8 && !form.isEpoch());
    return cells.isDates() ? !cells.hasTimesPastMidnight() : form != Form.YEAR_MONTH && whole;
  }

  /** The format of a column of this form; empty if its dates can be read in several orders. */
  static Optional<TimeFormat> format(Form form, Profile cells) {
    return form != Form.TEXT || cells.unorderedDates().isEmpty()
        ? Optional.of(TimeFormat.of(form))
        : DateOrders.of(cells).map(TimeFormat::of);
  }
}
