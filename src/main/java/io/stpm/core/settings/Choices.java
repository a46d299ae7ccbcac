package io.stpm.core.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a run chose for itself, beyond the values of flags. An automatic run makes these choices,
 * and its record hands them to the run that repeats it.
 *
 * @param cuts by the exact name of a series, and so are the transforms
 * @param further the settings of the searches for further cycles, and of spells
 * @param cycleChosen whether {@code --cycle} was the run's choice, and so limits no finding
 * @param found the settings of the input that no user gave, which a repeat may add to
 * @param ofSpells whether this is the search of spells that the run has added
 * @param inputs where several inputs were joined, the settings by which each was read, by its name
 */
public record Choices(
    Map<String, SymbolMethod> cuts,
    Map<String, Transform> transforms,
    List<Settings> further,
    boolean cycleChosen,
    Set<Option<?>> found,
    boolean ofSpells,
    Map<String, Settings> inputs) {
  public static final Choices NONE =
      new Choices(Map.of(), Map.of(), List.of(), false, Set.of(), false, Map.of());

  /** A search of spells sets {@code --symbolize} itself, and its repeat must keep that. */
  public Choices {
    found =
        found.stream()
            .filter(option -> !ofSpells || option != Options.SYMBOLIZE)
            .collect(Collectors.toSet());
  }

  public Choices withCycleChosen(boolean chosen) {
    return new Choices(cuts, transforms, further, chosen, found, ofSpells, inputs);
  }

  public Choices withFound(Set<Option<?>> options) {
    return new Choices(cuts, transforms, further, cycleChosen, options, ofSpells, inputs);
  }

  public Choices withInputs(Map<String, Settings> others) {
    return new Choices(cuts, transforms, further, cycleChosen, found, ofSpells, others);
  }

  /** For one search, with no further ones. */
  public Choices with(Map<String, SymbolMethod> otherCuts, Map<String, Transform> otherTransforms) {
    return new Choices(otherCuts, otherTransforms, List.of(), cycleChosen, found, ofSpells, inputs);
  }

  public Choices asSpells() {
    return new Choices(cuts, transforms, List.of(), cycleChosen, found, true, inputs);
  }

  /** The choices that still hold under newer settings. */
  Choices under(Settings newer) {
    boolean recut = newer.has(Options.SYMBOLIZE) || newer.has(Options.TRANSFORM);
    boolean otherCycle = newer.has(Options.CYCLE);
    boolean once = recut || otherCycle || newer.hasThreshold() || newer.has(Options.SERIES);
    Map<String, Settings> overruled = new LinkedHashMap<>(inputs);
    overruled.replaceAll((name, own) -> own.overruledBy(newer));
    return new Choices(
        recut ? Map.of() : cuts,
        recut ? Map.of() : transforms,
        once ? List.of() : further.stream().map(search -> search.overruledBy(newer)).toList(),
        cycleChosen && !otherCycle,
        found.stream().filter(option -> !newer.has(option)).collect(Collectors.toSet()),
        ofSpells,
        overruled);
  }
}
