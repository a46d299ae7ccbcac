package io.stpm.core.settings;

import static io.stpm.core.settings.Options.DISTANCE;
import static io.stpm.core.settings.Options.GRANULE;
import static io.stpm.core.settings.Options.MAX_PERIOD;
import static io.stpm.core.settings.Options.MIN_DENSITY;
import static io.stpm.core.settings.Options.MIN_SEASONS;

import io.stpm.core.Groups;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.Algorithm;
import io.stpm.core.settings.Choices.Told;
import io.stpm.core.settings.Option.Topic;
import io.stpm.core.time.Amount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values of options, each parsed once. A value is either given by a user, or found by a run,
 * which adds what it worked out so that its record can repeat it. Immutable.
 */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of(), List.of(), Set.of());

  /** The granule and the four thresholds. */
  public static final List<Option<?>> THRESHOLDS =
      List.of(GRANULE, MAX_PERIOD, MIN_DENSITY, DISTANCE, MIN_SEASONS);

  private final Map<Option<?>, List<?>> values;
  private final List<InputFlag> inputFlags;

  /** The options whose values, now or once they are set, no user gave. */
  private final Set<Option<?>> found;

  private Settings(
      Map<Option<?>, List<?>> values, List<InputFlag> inputFlags, Set<Option<?>> found) {
    this.values = values;
    this.inputFlags = inputFlags;
    this.found = found;
  }

  /** Replaces a setting by what a user wrote; with no texts, removes it. */
  public Settings withText(Option<?> option, List<String> texts) {
    List<InputFlag> flags = new ArrayList<>(inputFlags);
    flags.removeIf(flag -> flag.option().equals(option));
    List<String> plain = new ArrayList<>();
    texts.forEach(
        text -> InputFlag.in(option, text).ifPresentOrElse(flags::add, () -> plain.add(text)));
    return new Settings(values, flags, found).withPlainText(option, plain);
  }

  /** As {@link #withText}, but several texts may also be the items of one list. */
  public Settings withList(Option<?> option, List<String> texts) {
    boolean plain = texts.stream().allMatch(text -> InputFlag.in(option, text).isEmpty());
    boolean listed = texts.size() > 1 && option.arity() == Option.Arity.ONE && plain;
    return withText(option, listed ? List.of(String.join(",", texts)) : texts);
  }

  /** Replaces a setting by texts that name no input, whatever they look like. */
  public <T> Settings withPlainText(Option<T> option, List<String> texts) {
    if (texts.size() > 1 && option.arity() != Option.Arity.MANY) {
      throw Refusal.of("%s is given %d times. Give it once.", option, texts.size());
    }
    return withAll(option, texts.stream().map(option::parse).toList());
  }

  /** The flags that name an input, and have not been given to it yet. */
  public List<InputFlag> inputFlags() {
    return inputFlags;
  }

  /** The settings of an input that goes by these names: flags that name it win over the others. */
  public Settings forInput(Collection<String> names) {
    Settings all = new Settings(values, List.of(), found);
    List<InputFlag> own = inputFlags.stream().filter(flag -> flag.isFor(names)).toList();
    for (List<InputFlag> alike : Groups.by(own, InputFlag::option)) {
      List<String> texts = alike.stream().map(InputFlag::value).toList();
      all = all.overruledBy(NONE.withPlainText(alike.get(0).option(), texts));
    }
    return all;
  }

  /** A copy in which the flags that only seemed to name an input are taken as they are written. */
  public Settings withPlainFlags(Predicate<InputFlag> isPlain) {
    List<InputFlag> named = inputFlags.stream().filter(isPlain.negate()).toList();
    Settings all = new Settings(values, named, found);
    for (InputFlag flag : inputFlags.stream().filter(isPlain).toList()) {
      all = all.overruledBy(NONE.withPlainText(flag.option(), List.of(flag.text())));
    }
    return all;
  }

  public <T> Settings with(Option<T> option, T value) {
    return withAll(option, List.of(value));
  }

  /** Replaces a setting; with no values, removes it. */
  public <T> Settings withAll(Option<T> option, List<T> others) {
    Map<Option<?>, List<?>> changed = new LinkedHashMap<>(values);
    changed.compute(option, (unused, old) -> others.isEmpty() ? null : List.copyOf(others));
    return new Settings(changed, inputFlags, found);
  }

  /** A copy without some options. */
  public Settings without(Predicate<Option<?>> unwanted) {
    Map<Option<?>, List<?>> kept = new LinkedHashMap<>(values);
    kept.keySet().removeIf(unwanted);
    return new Settings(kept, inputFlags, found);
  }

  /** A copy that other settings overrule. Each value stays given or found as it was. */
  public Settings overruledBy(Settings others) {
    Map<Option<?>, List<?>> all = new LinkedHashMap<>(values);
    all.putAll(others.values);
    List<InputFlag> flags = new ArrayList<>(inputFlags);
    flags.removeIf(flag -> others.inputFlags.stream().anyMatch(flag::isReplacedBy));
    flags.addAll(others.inputFlags);
    Set<Option<?>> open = new HashSet<>(found);
    open.addAll(others.found);
    open.removeIf(option -> (others.has(option) ? others : this).isGiven(option));
    return new Settings(all, flags, open);
  }

  /** A copy in which the values of some options count as found, and no others. */
  public Settings asFound(Predicate<Option<?>> isFound) {
    List<Option<?>> some = Options.all().stream().filter(isFound).toList();
    return new Settings(values, inputFlags, Set.copyOf(some));
  }

  /** A copy in which what the data can tell counts as found unless it was asked for. */
  public Settings foundBeyond(Settings asked) {
    Predicate<Option<?>> inData = one -> one.topic() == Topic.INPUT || one.equals(Options.CYCLE);
    return asFound(inData.and(one -> !asked.isGiven(one)));
  }

  /** Spells out the fixed defaults, so that a record of the run does not depend on them. */
  public Settings withDefaults() {
    Map<Option<?>, List<?>> all = new LinkedHashMap<>(values);
    Options.all()
        .forEach(one -> one.usual().ifPresent(usual -> all.putIfAbsent(one, List.of(usual))));
    Settings spelt = new Settings(all, inputFlags, found);
    return isApproximate() ? spelt.with(Options.MIN_NMI, minNmi()) : spelt;
  }

  public boolean has(Option<?> option) {
    return values.containsKey(option);
  }

  /** Whether a user set an option, in this run or in the one that it repeats. */
  public boolean isGiven(Option<?> option) {
    return has(option) && !found.contains(option);
  }

  @SuppressWarnings("unchecked") // Values are only ever stored under their own option.
  public <T> List<T> all(Option<T> option) {
    return (List<T>) values.getOrDefault(option, List.of());
  }

  public <T> Optional<T> find(Option<T> option) {
    return all(option).stream().findFirst();
  }

  /** The value of an option that has a default, or that is known to be set. */
  public <T> T get(Option<T> option) {
    Optional<T> value = find(option).or(option::usual);
    return value.orElseThrow(() -> new IllegalStateException(option + " has no value"));
  }

  public boolean isOn(Option<Boolean> option) {
    return find(option).orElse(false);
  }

  /** The values as flags would give them; none if the option is not set. */
  public <T> List<String> texts(Option<T> option) {
    return all(option).stream().map(option::print).toList();
  }

  /** The options that are set, of these, as a command line. */
  public String asFlags(Option<?>... options) {
    return Arrays.stream(options)
        .flatMap(option -> texts(option).stream().map(text -> option.flag() + " " + text))
        .collect(Collectors.joining(" "));
  }

  /** The texts of all settings with such an effect, by flag. A switch that is off is not set. */
  public SortedMap<String, List<String>> having(Predicate<Effect> effect) {
    SortedMap<String, List<String>> texts = new TreeMap<>();
    values.keySet().stream()
        .filter(option -> effect.test(option.effect()) && !all(option).equals(List.of(false)))
        .forEach(option -> texts.put(option.flag(), texts(option)));
    return texts;
  }

  /** Whether a granule or a threshold is set, so that the search chooses no cuts or transforms. */
  public boolean hasThreshold() {
    return THRESHOLDS.stream().anyMatch(this::has);
  }

  /** Whether every cell's text is its symbol. */
  public boolean isSymbolic() {
    List<SeriesRule<SymbolMethod>> rules = all(Options.SYMBOLIZE);
    boolean onlyGeneral = rules.size() == 1 && rules.get(0).series().isEmpty();
    return onlyGeneral && rules.get(0).value().kind() == SymbolMethod.Kind.NONE;
  }

  public boolean isCycleGiven() {
    return isGiven(Options.CYCLE);
  }

  public boolean tellsFindings() {
    return find(Options.FINDINGS).orElse(Told.ALL) == Told.ALL;
  }

  public boolean isApproximate() {
    return get(Options.ALGORITHM) == Algorithm.APPROXIMATE;
  }

  public MinNmi minNmi() {
    return find(Options.MIN_NMI).orElse(MinNmi.DEFAULT);
  }

  /** A copy of the settings for each granule given, or a single one. */
  public List<Settings> perGranule() {
    Stream<Amount> granules = find(GRANULE).stream().flatMap(List::stream);
    return has(GRANULE) ? granules.map(one -> with(GRANULE, List.of(one))).toList() : List.of(this);
  }
}
