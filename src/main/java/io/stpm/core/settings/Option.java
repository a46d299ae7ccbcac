package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.util.HashSet;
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

  /** The keys of the options that say how one table is written. */
  private static final Set<String> OF_TABLES = new HashSet<>();

  /** What a setting is about; each command takes the topics that it needs. */
  public enum Topic {
    INPUT,
    SEASONS,
    SEARCH,
    RESULT;

    /** Declares a switch. */
    Option<Boolean> flag(String key, Effect effect, String help) {
      return of(this, key, "", effect, Syntax.TRUTH).with(Arity.NONE).help(help);
    }
  }

  /** How many values a setting takes; with none it is a switch. */
  public enum Arity {
    NONE,
    ONE,
    MANY
  }

  /** Starts the declaration of an option with one value and no default. */
  static <T> Option<T> of(Topic topic, String key, String value, Effect effect, Syntax<T> syntax) {
    return new Option<>(key, topic, effect, syntax, Arity.ONE, Optional.empty(), value, "");
  }

  /** Starts the declaration of an option that may be given several times. */
  static <T> Option<T> ofMany(
      Topic topic, String key, String value, Effect effect, Syntax<T> syntax) {
    return of(topic, key, value, effect, syntax).with(Arity.MANY);
  }

  /** Starts the declaration of an option that says how one table is written. */
  static <T> Option<T> ofTable(String key, String value, Effect effect, Syntax<T> syntax) {
    OF_TABLES.add(key);
    return of(Topic.INPUT, key, value, effect, syntax);
  }

  /** Whether a value can name its input. Options about series name the series instead. */
  public boolean canNameInput() {
    return OF_TABLES.contains(key);
  }

  Option<T> with(Arity other) {
    return new Option<>(key, topic, effect, syntax, other, usual, placeholder, help);
  }

  Option<T> byDefault(T value) {
    return new Option<>(key, topic, effect, syntax, arity, Optional.of(value), placeholder, help);
  }

  /** Ends a declaration. */
  Option<T> help(String text) {
    Option<T> done = new Option<>(key, topic, effect, syntax, arity, usual, placeholder, text);
    DECLARED.put(key, done);
    return done;
  }

  public String flag() {
    return "--" + key;
  }

  /** Whether the option says how one input is read, and not what is done with the series of all. */
  public boolean isOfOneInput() {
    Set<?> ofAll = Set.of(Options.FILL, Options.TRANSFORM, Options.LAG, Options.ACROSS_KEYS);
    return topic == Topic.INPUT && !ofAll.contains(this);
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
