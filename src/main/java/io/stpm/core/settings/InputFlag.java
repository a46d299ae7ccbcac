package io.stpm.core.settings;

import java.util.Collection;
import java.util.Optional;

/** A flag for one of several inputs, written {@code INPUT=VALUE}, as in {@code weather=stamp}. */
public record InputFlag(Option<?> option, String input, String value) {

  /** The flag in a text; empty unless the option can name its input and the text does so. */
  public static Optional<InputFlag> in(Option<?> option, String text) {
    // A path may hold an equals sign, as in year=2024/sales.csv.
    int equals = text.lastIndexOf('=');
    return option.canNameInput() && equals > 0 && equals < text.length() - 1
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
