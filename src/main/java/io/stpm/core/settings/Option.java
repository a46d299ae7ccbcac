package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One setting: its name as a flag and in files, its type, its help, and what it affects. All are
 * declared in {@link Options}.
 *
 * @param <T> the type of one value
 * @param usual a default that does not depend on the data, and that each run's record spells out
 */
public record Option<T>(
    String key,
    Topic topic,
    Effect effect,
    Syntax<T> syntax,
    Arity arity,
    Optional<T> usual,
    String placeholder,
    String help) {
  /** The options that have been declared, by their keys and in their order. */
  static final Map<String, Option<?>> DECLARED = new LinkedHashMap<>();

  /** What a setting is about; each command takes the topics that it needs. */
  public enum Topic {
    INPUT,
    SEASONS,
    SEARCH,
    RESULT;

    /** Starts the declaration of an option with one value and no default. */
    <T> Option<T> option(String key, Effect effect, Syntax<T> syntax) {
      return new Option<>(key, this, effect, syntax, Arity.ONE, Optional.empty(), "", "");
    }

    /** Declares a switch. */
    Option<Boolean> flag(String key, Effect effect, String help) {
      return option(key, effect, Syntax.TRUTH).with(Arity.NONE).help("", help);
    }
  }

  /** How many values a setting takes; with none it is a switch. */
  public enum Arity {
    NONE,
    ONE,
    MANY
  }

  private Option<T> with(Arity other) {
    return new Option<>(key, topic, effect, syntax, other, usual, placeholder, help);
  }

  Option<T> repeatable() {
    return with(Arity.MANY);
  }

  Option<T> byDefault(T value) {
    return new Option<>(key, topic, effect, syntax, arity, Optional.of(value), placeholder, help);
  }

  /** Ends a declaration. */
  Option<T> help(String value, String text) {
    Option<T> done = new Option<>(key, topic, effect, syntax, arity, usual, value, text);
    DECLARED.put(key, done);
    return done;
  }

  public String flag() {
    return "--" + key;
  }

  /** Whether it says how one input is read, and not what is done with the series of all. */
  public boolean isOfOneInput() {
    return topic == Topic.INPUT
        && !Set.of(Options.FILL, Options.TRANSFORM, Options.LAG, Options.ACROSS_KEYS)
            .contains(this);
  }

  public T parse(String text) {
    try {
      return syntax.parser().apply(text);
    } catch (Syntax.Mismatch mismatch) {
      // What a record leaves out may hold a password.
      String shown = effect == Effect.SECRET ? "" : " " + Words.quote(text);
      throw Refusal.of("%s%s is not valid. Give %s.", flag(), shown, Words.firstLine(mismatch));
    }
  }

  /** A text that {@link #parse} reads as this value. */
  public String print(T value) {
    return syntax.printer().apply(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Option<?> option && option.key.equals(key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }

  @Override
  public String toString() {
    return flag();
  }
}
