package io.stpm.result;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Plan;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.ReadSettings;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.Transform;
import io.stpm.mining.search.PermutationTest;
import io.stpm.model.series.Alphabet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The record of what a run read, assumed and found, and of how to repeat it. {@link RunJson} stores
 * it. The components of the nested records are named as their fields there.
 *
 * @param settings all settings, as resolved
 * @param inputSettings where inputs of several shapes are joined, the settings of each by its name
 * @param isOfSpells whether this is the record of the search of spells that a run has added
 * @param search null if the input was only inspected
 * @param further the records of the searches for further cycles, and last that of spells
 */
public record RunRecord(
    int formatVersion,
    String stpmVersion,
    String sparkVersion,
    Input input,
    Settings settings,
    Map<String, Settings> inputSettings,
    boolean isOfSpells,
    List<String> notes,
    List<String> warnings,
    List<Series> series,
    @Nullable Search search,
    List<RunRecord> further) {
  /**
   * The input as it was read.
   *
   * @param first the first tick as users see it; {@code last} is the last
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
   * The way in which one series became symbols.
   *
   * @param type "text" or "number"
   * @param missingShare the share of ticks with no reading; null where none can be missing
   * @param cuts null unless its symbols are bins
   */
  @JsonPropertyOrder({"name", "type", "transform", "method", "unit"})
  public record Series(
      String name,
      String type,
      @JsonInclude(NON_EMPTY) String unit,
      Transform transform,
      String method,
      @Nullable Double missingShare,
      double @Nullable [] cuts,
      List<String> symbols) {
    /** Format 1 records no transform. */
    public Series {
      transform = requireNonNullElse(transform, Transform.NONE);
    }

    public boolean text() {
      return type.equals("text");
    }

    private SymbolMethod sameSymbols() {
      return cuts == null
          ? SymbolMethod.VALUES
          : new SymbolMethod(SymbolMethod.Kind.CUTS, cuts.length + 1, cuts, symbols);
    }
  }

  /**
   * The work and the yield of one search.
   *
   * @param levels the rounds of the search, one for each length of pattern
   * @param patterns how many are reported
   */
  public record Search(
      Plan plan,
      Index index,
      @Nullable Approximation approximation,
      List<Level> levels,
      long patterns,
      @Nullable String whyNoPatterns,
      @Nullable PermutationTest shuffles,
      Map<String, Double> secondsByStage) {
    private Search withTimes(Map<String, Double> seconds) {
      return new Search(
          plan, index, approximation, levels, patterns, whyNoPatterns, shuffles, seconds);
    }
  }

  /** The size of the index of event instances that the search held. */
  public record Index(long instances, long bytes) {}

  /**
   * The counts of what approximate mining pruned; with no {@code minNmi}, each pair had its own
   * bound.
   */
  public record Approximation(
      long pairs,
      long prunedPairs,
      int prunedSeries,
      int prunedEvents,
      double bestNmi,
      @Nullable Double minNmi) {}

  /**
   * One round of the search: how many patterns of its length were found, and how many passed the
   * filters.
   */
  public record Level(int length, long candidates, long patterns, long reported, double seconds) {
    public Level {
      seconds = toWholeMillis(seconds);
    }
  }

  static double toWholeMillis(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }

  /**
   * A copy of this record with its finished search, the searches that followed, and the notes that
   * those add.
   */
  public RunRecord with(Search finished, List<RunRecord> others, List<String> moreNotes) {
    List<String> all = Stream.concat(notes.stream(), moreNotes.stream()).toList();
    return new RunRecord(
        formatVersion,
        stpmVersion,
        sparkVersion,
        input,
        settings,
        inputSettings,
        isOfSpells,
        all,
        warnings,
        series,
        finished,
        others);
  }

  /** The cycle that the thresholds of the search come from, as {@code --cycle} takes it. */
  public String cycle() {
    return settings.get(Options.CYCLE).get(0).toString();
  }

  /** The cycle of the main search, and then those of the further searches. */
  public List<String> cycles() {
    Stream<RunRecord> others = further.stream().filter(one -> !one.isOfSpells());
    return Stream.concat(Stream.of(this), others).map(RunRecord::cycle).toList();
  }

  /** The names of all searches, the main search first. */
  public List<String> searchNames() {
    return Stream.concat(Stream.of(this), further.stream()).map(RunRecord::name).toList();
  }

  /** The index of the search for one of the cycles, or for "spells". */
  public int indexOfCycle(String cycle) {
    List<String> names = searchNames();
    if (!names.contains(cycle)) {
      String fix = "Choose from " + Words.some(names) + ".";
      throw Refusal.of("This result has no search for the cycle %s. %s", Words.quote(cycle), fix);
    }
    return names.indexOf(cycle);
  }

  /** The name by which users ask for the search: its cycle, or "spells". */
  public String name() {
    return isOfSpells() ? ResultFolder.SPELLS : cycle();
  }

  /** The record of the search at an index that {@link #indexOfCycle} gave. */
  public RunRecord ofSearch(int index) {
    return index == 0 ? this : further.get(index - 1);
  }

  /** The name of the folder that a further search is stored in. */
  public String folder() {
    return isOfSpells() ? ResultFolder.SPELLS : ResultFolder.CYCLE_PREFIX + cycle();
  }

  /** A copy of this record with the times of the stages brought up to date. */
  public RunRecord withTimes(Map<String, Double> secondsByStage) {
    return with(requireNonNull(search).withTimes(secondsByStage), further, List.of());
  }

  /** The settings that read the input again as this run did. */
  public ReadSettings reading() {
    return new ReadSettings(settings, inputSettings);
  }

  /** The settings that repeat each search, the main one first. */
  public List<SearchSettings> searches() {
    List<SearchSettings> all = new ArrayList<>(List.of(ownSearch()));
    for (RunRecord one : further) {
      // A further search that took all the series also takes any new ones.
      boolean ofAll = one.settings.all(Options.SERIES).equals(settings.all(Options.SERIES));
      Settings own = one.settings.without(option -> ofAll && option.equals(Options.SERIES));
      all.add(one.ownSearch().with(own));
    }
    return all;
  }

  private SearchSettings ownSearch() {
    Map<String, SymbolMethod> methods = new HashMap<>();
    Map<String, Transform> transforms = new HashMap<>();
    for (Series one : series) {
      if (!one.text() && !one.method.equals(Alphabet.METHOD_OF_SPELLS)) {
        transforms.put(one.name, one.transform);
        methods.put(one.name, one.sameSymbols());
      }
    }
    return new SearchSettings(settings, methods, transforms, isOfSpells);
  }
}
