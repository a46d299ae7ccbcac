package io.stpm.result;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.settings.Choices.Plan;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.mining.search.PermutationTest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of {@code run.json}, in their order. The fields from {@code plan} to {@code stages}
 * are the search's, and are left out if the input was only inspected.
 *
 * @param folder only for a search that lies within another's record
 */
record RunFile(
    @Nullable String folder,
    int formatVersion,
    String stpmVersion,
    String sparkVersion,
    RunRecord.@Nullable Input input,
    @Nullable JsonNode settings,
    boolean cycleGiven,
    @Nullable Boolean seriesGiven,
    List<String> found,
    @JsonInclude(NON_EMPTY) List<OwnSettings> inputSettings,
    List<String> notes,
    List<String> warnings,
    List<RunRecord.Series> series,
    @Nullable Plan plan,
    RunRecord.@Nullable Index index,
    RunRecord.@Nullable Approximation approximate,
    @Nullable List<RunRecord.Level> levels,
    @Nullable Long patterns,
    @JsonSetter(nulls = Nulls.SET) @Nullable String whyNoPatterns,
    @Nullable PermutationTest shuffles,
    @Nullable List<Stage> stages,
    @Nullable List<RunFile> further,
    @Nullable RunFile spells) {

  private static final RunRecord.Input NO_INPUT =
      new RunRecord.Input(List.of(), "", 0, 0, "", "", 0, 0, 0, List.of(), List.of(), null);

  /** The settings by which one of several inputs was read. */
  record OwnSettings(String name, JsonNode settings, List<String> found) {
    static OwnSettings of(Map.Entry<String, Settings> input) {
      Settings own = input.getValue();
      return new OwnSettings(input.getKey(), SettingsJson.write(own), RunFile.found(own));
    }
  }

  record Stage(String name, double seconds) {}

  static RunFile of(RunRecord record, @Nullable String folder) {
    Optional<RunRecord.Search> search = Optional.ofNullable(record.search());
    List<RunFile> further = within(record, false).toList();
    return new RunFile(
        folder,
        RunJson.FORMAT_VERSION,
        record.stpmVersion(),
        record.sparkVersion(),
        record.input(),
        SettingsJson.write(record.settings()),
        record.settings().isCycleGiven(),
        record.settings().isGiven(Options.SERIES),
        found(record.settings()),
        record.inputSettings().entrySet().stream().map(OwnSettings::of).toList(),
        record.notes(),
        record.warnings(),
        record.series(),
        search.map(RunRecord.Search::plan).orElse(null),
        search.map(RunRecord.Search::index).orElse(null),
        search.map(RunRecord.Search::approximation).orElse(null),
        search.map(RunRecord.Search::levels).orElse(null),
        search.map(RunRecord.Search::patterns).orElse(null),
        search.map(RunRecord.Search::whyNoPatterns).orElse(null),
        search.map(RunRecord.Search::shuffles).orElse(null),
        search.map(RunFile::stagesOf).orElse(null),
        further.isEmpty() ? null : further,
        within(record, true).findFirst().orElse(null));
  }

  private static List<String> found(Settings settings) {
    Stream<Option<?>> set = Options.all().stream().filter(settings::has);
    Stream<Option<?>> found = set.filter(option -> !settings.isGiven(option));
    return found.filter(option -> !option.equals(Options.CYCLE)).map(Option::key).toList();
  }

  /**
   * Whether the run found a setting out. Format 3 tells only of {@code --series} and {@code
   * --cycle} that they were found.
   */
  private boolean wasFound(Option<?> option) {
    return found.contains(option.key())
        || (option.equals(Options.CYCLE) && !cycleGiven)
        || (option.equals(Options.SERIES) && Boolean.FALSE.equals(seriesGiven));
  }

  private static Stream<RunFile> within(RunRecord record, boolean ofSpells) {
    return record.further().stream()
        .filter(one -> one.isOfSpells() == ofSpells)
        .map(one -> of(one, one.folder()));
  }

  private static List<Stage> stagesOf(RunRecord.Search search) {
    return search.secondsByStage().entrySet().stream()
        .map(stage -> new Stage(stage.getKey(), RunRecord.toWholeMillis(stage.getValue())))
        .toList();
  }

  RunRecord toRecord(boolean isOfSpells) {
    Stream<RunRecord> ofCycles =
        Stream.ofNullable(further).flatMap(List::stream).map(one -> one.toRecord(false));
    Stream<RunRecord> ofSpells = Stream.ofNullable(spells).map(one -> one.toRecord(true));
    Map<String, Settings> inputs = new LinkedHashMap<>();
    for (OwnSettings one : inputSettings) {
      Settings own = SettingsJson.read(one.settings);
      inputs.put(one.name, own.asFound(option -> one.found.contains(option.key())));
    }
    return new RunRecord(
        Math.max(1, formatVersion),
        stpmVersion,
        sparkVersion,
        requireNonNullElse(input, NO_INPUT),
        SettingsJson.read(requireNonNullElse(settings, Json.object())).asFound(this::wasFound),
        inputs,
        isOfSpells,
        notes,
        warnings,
        series,
        toSearch(),
        Stream.concat(ofCycles, ofSpells).toList());
  }

  private RunRecord.@Nullable Search toSearch() {
    if (plan == null || index == null || levels == null || patterns == null || stages == null) {
      return null;
    }
    Map<String, Double> seconds = new LinkedHashMap<>();
    stages.forEach(stage -> seconds.put(stage.name, stage.seconds));
    return new RunRecord.Search(
        plan, index, approximate, levels, patterns, whyNoPatterns, shuffles, seconds);
  }
}
