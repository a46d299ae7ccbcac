package io.stpm.result;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Plan;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.Transform;
import io.stpm.mining.search.PermutationTest;
import io.stpm.model.symbol.Alphabet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run read, assumed and found, and how to repeat it. {@link RunJson} stores it. The names of
 * its parts' components are those of their fields there.
 *
 * @param settings all as resolved
 * @param search null if the input was only inspected
 * @param further the records of the searches for further cycles, and last that of spells
 */
public record RunRecord(
    int formatVersion,
    String stpmVersion,
    String sparkVersion,
    Input input,
    Settings settings,
    List<String> notes,
    List<String> warnings,
    List<Series> series,
    @Nullable Search search,
    List<RunRecord> further) {
  /**
   * What was read.
   *
   * @param first the first tick as users see it, and so is {@code last}
   * @param types null for intervals and sequences, and up to format 3
   */
  public record Input(
      List<String> paths,
      String name,
      long rows,
      int keys,
      String first,
      String last,
      long gaps,
      int granules,
      int events,
      List<Text> texts,
      @JsonInclude(NON_EMPTY) List<Joined> joined,
      @Nullable Types types) {}

  /** One of several inputs of different shapes, on its own ticks. */
  public record Joined(String name, long rows, int keys, String first, String last) {}

  /**
   * The types of the input's keys and times, which expected values have too.
   *
   * @param zone empty unless the times are instants
   */
  public record Types(Column.Kind key, Column.Kind time, @JsonInclude(NON_EMPTY) String zone) {}

  /** One way in which files of text were written; lines count from 1, and 0 is none. */
  public record Text(String encoding, String delimiter, int headerLine, int dataLine) {}

  /**
   * How one series became symbols.
   *
   * @param cuts null unless its symbols are bins
   */
  @JsonPropertyOrder({"name", "type", "transform", "method", "unit"})
  public record Series(
      String name,
      @JsonProperty("type")
          @JsonSerialize(converter = RunBinding.ToTypeName.class)
          @JsonDeserialize(converter = RunBinding.FromTypeName.class)
          boolean text,
      @JsonInclude(NON_EMPTY) String unit,
      Transform transform,
      String method,
      @JsonInclude(NON_EMPTY) OptionalDouble missingShare,
      double @Nullable [] cuts,
      List<String> symbols) {
    /** Format 1 records no transform. */
    public Series {
      transform = requireNonNullElse(transform, Transform.NONE);
    }
  }

  /**
   * What the search did and found.
   *
   * @param patterns how many are reported
   */
  public record Search(
      Plan plan,
      long instances,
      long indexBytes,
      @Nullable Approximation approximation,
      List<Level> levels,
      long patterns,
      @Nullable String whyNoPatterns,
      @Nullable PermutationTest shuffles,
      Map<String, Double> secondsByStage) {}

  /** What approximate mining pruned; with no {@code minNmi}, each pair had its own bound. */
  public record Approximation(
      long pairs,
      long prunedPairs,
      int prunedSeries,
      int prunedEvents,
      double bestNmi,
      @JsonInclude(NON_EMPTY) OptionalDouble minNmi) {}

  /** The patterns of one length: how many were found, and how many passed the filters. */
  public record Level(
      int length,
      long candidates,
      long patterns,
      long reported,
      @JsonSerialize(converter = RunBinding.ToMillis.class) double seconds) {}

  /** The same record with the searches that followed, and what those have to add to its notes. */
  public RunRecord with(Search finished, List<RunRecord> others, List<String> moreNotes) {
    List<String> all = Stream.concat(notes.stream(), moreNotes.stream()).toList();
    return new RunRecord(
        formatVersion,
        stpmVersion,
        sparkVersion,
        input,
        settings,
        all,
        warnings,
        series,
        finished,
        others);
  }

  /** The cycle that its thresholds come from, as {@code --cycle} takes it. */
  public String cycle() {
    return settings.get(Options.CYCLE).get(0).toString();
  }

  /** Its own cycle, and then those of the further searches. */
  public List<String> cycles() {
    return Stream.concat(Stream.of(this), further.stream().filter(one -> !one.isOfSpells()))
        .map(RunRecord::cycle)
        .toList();
  }

  /** Whether it is the record of the search of spells that a run has added. */
  public boolean isOfSpells() {
    return settings.choices().ofSpells();
  }

  /** The main one's first. */
  public List<String> searchNames() {
    return Stream.concat(Stream.of(this), further.stream()).map(RunRecord::name).toList();
  }

  /** That of one of the cycles, or of "spells". */
  public int indexOfCycle(String cycle) {
    List<String> names = searchNames();
    if (!names.contains(cycle)) {
      throw new Refusal(
          "This result has no search for the cycle "
              + Words.quote(cycle)
              + ". Choose from "
              + Words.some(names)
              + ".");
    }
    return names.indexOf(cycle);
  }

  /** What its search is asked for by. */
  public String name() {
    return isOfSpells() ? ResultFolder.SPELLS : cycle();
  }

  /** The record of the search at an index that {@link #indexOfCycle} gave. */
  public RunRecord ofSearch(int index) {
    return index == 0 ? this : further.get(index - 1);
  }

  /** The name of its folder, if it is the record of a further search. */
  public String folder() {
    return isOfSpells() ? ResultFolder.SPELLS : ResultFolder.CYCLE_PREFIX + cycle();
  }

  /** The same record with the times of the stages brought up to date. */
  public RunRecord withTimes(Map<String, Double> secondsByStage) {
    Search old = requireNonNull(search);
    return with(
        new Search(
            old.plan,
            old.instances,
            old.indexBytes,
            old.approximation,
            old.levels,
            old.patterns,
            old.whyNoPatterns,
            old.shuffles,
            secondsByStage),
        further,
        List.of());
  }

  /** A further search of all the series is one of all that the repeat has. */
  private Settings withAnyNewSeries(Settings search) {
    boolean ofAll = search.all(Options.SERIES).equals(settings.all(Options.SERIES));
    return search.without(option -> ofAll && option == Options.SERIES);
  }

  /** The settings and choices with which the run is repeated. */
  public Settings repeatingSettings() {
    Map<String, SymbolMethod> methods = new HashMap<>();
    Map<String, Transform> transforms = new HashMap<>();
    for (Series one : series) {
      double[] cuts = one.cuts;
      if (!one.text && !one.method.equals(Alphabet.METHOD_OF_SPELLS)) {
        transforms.put(one.name, one.transform);
        methods.put(
            one.name,
            cuts == null
                ? SymbolMethod.VALUES
                : new SymbolMethod(SymbolMethod.Kind.CUTS, cuts.length + 1, cuts, one.symbols));
      }
    }
    return settings.withChoices(
        new Choices(
            methods,
            transforms,
            further.stream().map(RunRecord::repeatingSettings).map(this::withAnyNewSeries).toList(),
            !settings.isCycleGiven(),
            settings.choices().found(),
            isOfSpells(),
            settings.choices().inputs()));
  }
}
