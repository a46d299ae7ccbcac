package io.stpm.core.settings;

import io.stpm.core.Words;
import io.stpm.core.time.DateOrder;
import java.io.Serializable;
import java.time.format.DateTimeFormatter;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * How times are written.
 *
 * @param order that of dates such as 01/02/03
 * @param pattern one of {@link DateTimeFormatter}, for {@link Form#PATTERN}
 */
public record TimeFormat(Form form, DateOrder order, String pattern) implements Serializable {
  /** How a date column is written, or how weeks are numbered. */
  public enum Form {
    ROWS,
    NUMBER,
    TEXT,
    PATTERN,
    /** A year and a count. */
    YEAR_MONTH,
    YEAR_QUARTER,
    YEAR_WEEK,
    YEAR_DAY,
    SPREADSHEET,
    /** Years with a fraction, which stands for an instant or else for a month. */
    DECIMAL_YEARS,
    DECIMAL_YEAR_MONTHS,
    EPOCH_SECONDS,
    EPOCH_MILLIS,
    EPOCH_MICROS,
    EPOCH_NANOS,
    ISO_WEEKS,
    EPI_WEEKS;

    public boolean isDecimalYears() {
      return this == DECIMAL_YEARS || this == DECIMAL_YEAR_MONTHS;
    }

    /** Whether the form says how a column of weeks is numbered, and nothing of dates. */
    public boolean isOfWeeks() {
      return this == ISO_WEEKS || this == EPI_WEEKS;
    }

    public boolean isEpoch() {
      return EnumSet.range(EPOCH_SECONDS, EPOCH_NANOS).contains(this);
    }
  }

  public static TimeFormat of(Form form) {
    return new TimeFormat(form, DateOrder.DAY_FIRST, "");
  }

  public static TimeFormat of(DateOrder order) {
    return new TimeFormat(Form.TEXT, order, "");
  }

  /** A text that is not the name of an order or a form is a pattern. */
  static TimeFormat parse(String text) {
    Map<String, TimeFormat> named = new HashMap<>();
    Set<Form> forms = EnumSet.complementOf(EnumSet.of(Form.ROWS, Form.PATTERN));
    forms.forEach(form -> named.put(Words.dashed(form), of(form)));
    EnumSet.allOf(DateOrder.class).forEach(order -> named.put(Words.dashed(order), of(order)));
    return named.getOrDefault(text, new TimeFormat(Form.PATTERN, DateOrder.DAY_FIRST, text));
  }

  @Override
  public String toString() {
    return switch (form) {
      case PATTERN -> pattern;
      case TEXT -> Words.dashed(order);
      default -> Words.dashed(form);
    };
  }
}
