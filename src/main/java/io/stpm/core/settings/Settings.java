package io.stpm.core.settings;

import io.stpm.core.Groups;
import io.stpm.core.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The values of options, each parsed once, when it is given. What a run finds out is added as typed
 * values, and becomes text only in its record. Immutable.
 */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of(), List.of(), Choices.NONE);

  /** The granule and the four thresholds. */
  public static final List<Option<?>> THRESHOLDS =
      List.of(
          Options.GRANULE,
          Options.MAX_PERIOD,
          Options.MIN_DENSITY,
          Options.DISTANCE,
          Options.MIN_SEASONS);

  private record Entry<T>(Option<T> option, List<T> values) {
    List<String> texts() {
      return values.stream().map(option::print).toList();
    }
  }

  private final Map<Option<?>, Entry<?>> entries;
  private final List<InputFlag> inputFlags;
  private final Choices choices;

  private Settings(Map<Option<?>, Entry<?>> entries, List<InputFlag> inputFlags, Choices choices) {
    this.entries = entries;
    this.inputFlags = inputFlags;
    this.choices = choices;
  }

  /** Replaces a setting by what a user wrote; with no texts, removes it. */
  public Settings withText(Option<?> option, List<String> texts) {
    List<InputFlag> flags = new ArrayList<>(inputFlags);
    flags.removeIf(flag -> flag.option().equals(option));
    List<String> plain = new ArrayList<>();
    texts.forEach(
        text -> InputFlag.in(option, text).ifPresentOrElse(flags::add, () -> plain.add(text)));
    return new Settings(entries, flags, choices).withPlainText(option, plain);
  }

  /** The flags that name an input, and have not been given to it yet. */
  public List<InputFlag> inputFlags() {
    return inputFlags;
  }

  /** The settings of an input that goes by these names: flags that name it win over the others. */
  public Settings forInput(Collection<String> names) {
    List<InputFlag> own = inputFlags.stream().filter(flag -> flag.isFor(names)).toList();
    Settings flags = NONE;
    for (List<InputFlag> alike : Groups.by(own, InputFlag::option)) {
      flags =
          flags.withPlainText(alike.get(0).option(), alike.stream().map(InputFlag::value).toList());
    }
    return new Settings(entries, List.of(), choices).overruledBy(flags);
  }

  /**
   * These settings, with some flags that only seemed to name an input taken as they are written.
   */
  public Settings withPlainFlags(Predicate<InputFlag> isPlain) {
    Settings all =
        new Settings(entries, inputFlags.stream().filter(isPlain.negate()).toList(), choices);
    for (InputFlag flag : inputFlags.stream().filter(isPlain).toList()) {
      all = all.overruledBy(NONE.withPlainText(flag.option(), List.of(flag.text())));
    }
    return all;
  }

  /** As {@link #withText}, for texts that name no input whatever they look like. */
  public <T> Settings withPlainText(Option<T> option, List<String> texts) {
    if (texts.size() > 1 && option.arity() != Option.Arity.MANY) {
      throw new Refusal(option.flag() + " is given " + texts.size() + " times. Give it once.");
    }
    return withAll(option, texts.stream().map(option::parse).toList());
  }

  public <T> Settings with(Option<T> option, T value) {
    return withAll(option, List.of(value));
  }

  /** Replaces a setting; with no values, removes it. */
  public <T> Settings withAll(Option<T> option, List<T> values) {
    Map<Option<?>, Entry<?>> changed = new LinkedHashMap<>(entries);
    if (values.isEmpty()) {
      changed.remove(option);
    } else {
      changed.put(option, new Entry<>(option, List.copyOf(values)));
    }
    return new Settings(changed, inputFlags, choices);
  }

  public Settings withChoices(Choices others) {
    return new Settings(entries, inputFlags, others);
  }

  /** These settings, overruled by others. Choices that those undo are dropped. */
  public Settings overruledBy(Settings others) {
    Map<Option<?>, Entry<?>> all = new LinkedHashMap<>(entries);
    all.putAll(others.entries);
    List<InputFlag> flags = new ArrayList<>(inputFlags);
    flags.removeIf(flag -> others.inputFlags.stream().anyMatch(flag::isReplacedBy));
    flags.addAll(others.inputFlags);
    return new Settings(
        all, flags, others.choices.equals(Choices.NONE) ? choices.under(others) : others.choices);
  }

  /** Spells out the fixed defaults, so that a record of the run does not depend on them. */
  public Settings withDefaults() {
    Settings all = isApproximate() ? with(Options.MIN_NMI, minNmi()) : this;
    for (Option<?> option : Options.all()) {
      all = all.withDefault(option);
    }
    return all;
  }

  private <T> Settings withDefault(Option<T> option) {
    return has(option) ? this : option.usual().map(usual -> with(option, usual)).orElse(this);
  }

  public boolean has(Option<?> option) {
    return entries.containsKey(option);
  }

  @SuppressWarnings("unchecked") // An entry is only ever stored under its own option.
  public <T> List<T> all(Option<T> option) {
    Entry<T> entry = (Entry<T>) entries.get(option);
    return entry == null ? List.of() : entry.values;
  }

  public <T> Optional<T> find(Option<T> option) {
    return all(option).stream().findFirst();
  }

  /** The value of an option that has a default, or that is known to be set. */
  public <T> T get(Option<T> option) {
    return find(option)
        .or(option::usual)
        .orElseThrow(() -> new IllegalStateException(option + " has no value"));
  }

  public boolean isOn(Option<Boolean> option) {
    return find(option).orElse(false);
  }

  /** The values as flags would give them; none if the option is not set. */
  public List<String> texts(Option<?> option) {
    Entry<?> entry = entries.get(option);
    return entry == null ? List.of() : entry.texts();
  }

  /** Those of these options that are set, as a command line. */
  public String asFlags(Option<?>... options) {
    return Arrays.stream(options)
        .flatMap(option -> texts(option).stream().map(text -> option.flag() + " " + text))
        .collect(Collectors.joining(" "));
  }

  /** The texts of all settings with such an effect, by flag. A switch that is off is not set. */
  public SortedMap<String, List<String>> having(Predicate<Effect> effect) {
    SortedMap<String, List<String>> texts = new TreeMap<>();
    entries.forEach(
        (option, entry) -> {
          if (effect.test(option.effect()) && !entry.values.equals(List.of(false))) {
            texts.put(option.flag(), entry.texts());
          }
        });
    return texts;
  }

  public Choices choices() {
    return choices;
  }

  /** Whether a granule or a threshold is set, so that the search chooses no cuts or transforms. */
  public boolean hasThreshold() {
    return THRESHOLDS.stream().anyMatch(this::has);
  }

  /** Whether every cell's text is its symbol. */
  public boolean isSymbolic() {
    List<SeriesRule<SymbolMethod>> rules = all(Options.SYMBOLIZE);
    return rules.size() == 1
        && rules.get(0).series().isEmpty()
        && rules.get(0).value().kind() == SymbolMethod.Kind.NONE;
  }

  public boolean isCycleGiven() {
    return has(Options.CYCLE) && !choices.cycleChosen();
  }

  /** Whether a user set an option, in this run or in the one that it repeats. */
  public boolean isGiven(Option<?> option) {
    return has(option) && !choices.found().contains(option);
  }

  /** These settings, of which those about the input count as found unless the others give them. */
  public Settings foundBeyond(Settings asked) {
    return withChoices(
        choices.withFound(
            Options.all().stream()
                .filter(option -> option.topic() == Option.Topic.INPUT && !asked.isGiven(option))
                .collect(Collectors.toSet())));
  }

  /** These settings without some options. */
  public Settings without(Predicate<Option<?>> unwanted) {
    Map<Option<?>, Entry<?>> kept = new LinkedHashMap<>(entries);
    kept.keySet().removeIf(unwanted);
    return new Settings(kept, inputFlags, choices);
  }

  public boolean isApproximate() {
    return get(Options.ALGORITHM) == Algorithm.APPROXIMATE;
  }

  public MinNmi minNmi() {
    return find(Options.MIN_NMI).orElse(MinNmi.DEFAULT);
  }

  /** These settings once for each granule given, or just once. */
  public List<Settings> perGranule() {
    return find(Options.GRANULE)
        .map(all -> all.stream().map(one -> with(Options.GRANULE, List.of(one))).toList())
        .orElse(List.of(this));
  }
}
