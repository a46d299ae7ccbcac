package io.stpm.core.settings;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;

/** A flag for one of several inputs, written {@code INPUT=VALUE}, as in {@code weather=stamp}. */
public record InputFlag(Option<?> option, String input, String value) {
  /** The options that say how one table is written. Those about series name the series instead. */
  private static final Set<Option<?>> OPTIONS =
      Set.of(
          Options.LAYOUT,
          Options.TIME,
          Options.TIME_FORMAT,
          Options.STAMPS,
          Options.YEAR,
          Options.ZONE,
          Options.KEY,
          Options.SPLIT,
          Options.NAME_COLUMN,
          Options.VALUE_COLUMN,
          Options.MARKS,
          Options.DELIMITER,
          Options.ENCODING,
          Options.DECIMAL,
          Options.HEADER_LINE,
          Options.DATA_LINE,
          Options.SHEET,
          Options.JITTER);

  /** Whether an option can name its input. */
  public static boolean suits(Option<?> option) {
    return OPTIONS.contains(option);
  }

  /** Empty unless the option can name its input, and the text has that form. */
  public static Optional<InputFlag> in(Option<?> option, String text) {
    // A path may hold an equals sign, as in year=2024/sales.csv.
    int equals = text.lastIndexOf('=');
    return suits(option) && equals > 0 && equals < text.length() - 1
        ? Optional.of(new InputFlag(option, text.substring(0, equals), text.substring(equals + 1)))
        : Optional.empty();
  }

  public boolean isFor(Collection<String> names) {
    return names.stream().anyMatch(input::equalsIgnoreCase);
  }

  boolean isReplacedBy(InputFlag newer) {
    return option.equals(newer.option) && input.equalsIgnoreCase(newer.input);
  }

  /** The flag's text as it was written. */
  public String text() {
    return input + "=" + value;
  }
}
