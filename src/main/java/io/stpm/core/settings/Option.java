package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One setting: its name as a flag and in files, its type, its help, and what it affects. All are
 * declared in {@link Options}.
 *
 * @param <T> the type of one value
 */
public final class Option<T> {
  /** What a setting is about; each command takes the topics that it needs. */
  public enum Topic {
    INPUT,
    SEASONS,
    SEARCH,
    RESULT
  }

  /** How many values a setting takes; with none it is a switch. */
  public enum Arity {
    NONE,
    ONE,
    MANY
  }

  private final String key;
  private final Topic topic;
  private final Effect effect;
  private final Arity arity;
  private final Syntax<T> syntax;
  private final @Nullable T usual;
  private final String placeholder;
  private final String help;

  private Option(Builder<T> builder, String placeholder, String help) {
    key = builder.key;
    topic = builder.topic;
    effect = builder.effect;
    arity = builder.arity;
    syntax = builder.syntax;
    usual = builder.usual;
    this.placeholder = placeholder;
    this.help = help;
  }

  static <T> Builder<T> of(String key, Topic topic, Effect effect, Syntax<T> syntax) {
    return new Builder<>(key, topic, effect, syntax);
  }

  /** The parts of an option that most leave as they are. */
  static final class Builder<T> {
    private final String key;
    private final Topic topic;
    private final Effect effect;
    private final Syntax<T> syntax;
    private Arity arity;
    private @Nullable T usual;

    private Builder(String key, Topic topic, Effect effect, Syntax<T> syntax) {
      this.key = key;
      this.topic = topic;
      this.effect = effect;
      this.syntax = syntax;
      arity = Arity.ONE;
    }

    Builder<T> repeatable() {
      arity = Arity.MANY;
      return this;
    }

    /** A default that does not depend on the data, and that each run's record spells out. */
    Builder<T> byDefault(T value) {
      usual = value;
      return this;
    }

    Option<T> help(String placeholder, String help) {
      return new Option<>(this, placeholder, help);
    }

    Option<T> asSwitch(String help) {
      arity = Arity.NONE;
      return new Option<>(this, "", help);
    }
  }

  public String key() {
    return key;
  }

  public String flag() {
    return "--" + key;
  }

  public Topic topic() {
    return topic;
  }

  public Effect effect() {
    return effect;
  }

  public Arity arity() {
    return arity;
  }

  public String placeholder() {
    return placeholder;
  }

  public String help() {
    return help;
  }

  Optional<T> usual() {
    return Optional.ofNullable(usual);
  }

  public T parse(String text) {
    try {
      return syntax.parser().apply(text);
    } catch (Syntax.Mismatch mismatch) {
      // What a record leaves out may hold a password.
      String shown = effect == Effect.SECRET ? "" : " " + Words.quote(text);
      throw new Refusal(
          flag() + shown + " is not valid. Give " + mismatch.getMessage() + ".", mismatch);
    }
  }

  /** A text that {@link #parse} reads as this value. */
  public String print(T value) {
    return syntax.printer().apply(value);
  }

  @Override
  public String toString() {
    return flag();
  }
}
