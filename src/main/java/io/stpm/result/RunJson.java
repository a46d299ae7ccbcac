package io.stpm.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.analysis.PermutationTest;
import io.stpm.config.Choices;
import io.stpm.config.Option;
import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.model.Refusal;
import io.stpm.result.RunRecord.Approximation;
import io.stpm.storage.Storage;
import io.stpm.util.Version;
import io.stpm.util.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** The one codec of {@code run.json}. Each part's writer stands beside its reader. */
public final class RunJson {
  public static final int FORMAT_VERSION = 3;

  private RunJson() {}

  public static String write(RunRecord record) {
    return Json.pretty(tree(record));
  }

  /** With many keys, the text is too long to be held. */
  public static void write(RunRecord record, Storage storage, Path file) throws IOException {
    try (OutputStream out = storage.create(file)) {
      Json.pretty(tree(record), out);
    }
  }

  /** For a command that adds fields of its own. */
  public static ObjectNode tree(RunRecord record) {
    ObjectNode json = header(record.stpmVersion()).put("spark_version", record.sparkVersion());
    write(record.input(), json.putObject("input"));
    write(record.settings(), json.putObject("settings"));
    json.put("cycle_given", record.settings().isCycleGiven());
    json.put("series_given", record.settings().isSeriesGiven());
    record.notes().forEach(json.putArray("notes")::add);
    record.warnings().forEach(json.putArray("warnings")::add);
    json.set("series", Json.lazyArray(record.series(), RunJson::write));
    if (record.search() != null) {
      write(record.search(), json);
    }
    for (RunRecord one : record.further()) {
      ObjectNode own =
          one.isOfSpells()
              ? json.putObject(ResultFolder.SPELLS)
              : json.withArray("further").addObject();
      own.put("folder", one.folder()).setAll(tree(one));
    }
    return json;
  }

  /** The record of a folder that holds one result in each of these. */
  public static String ofSeveral(List<String> folders) {
    ObjectNode json = header(Version.current());
    folders.forEach(json.putArray("results")::add);
    return Json.pretty(json);
  }

  private static ObjectNode header(String stpmVersion) {
    return Json.object().put("format_version", FORMAT_VERSION).put("stpm_version", stpmVersion);
  }

  /** Reads the record of one result, of any format so far. Only its settings are required. */
  public static RunRecord read(String text, String file) {
    return record(parse(text, file), Choices.NONE);
  }

  private static RunRecord record(JsonNode json, Choices choices) {
    return new RunRecord(
        json.path("format_version").asInt(1),
        json.path("stpm_version").asText(),
        json.path("spark_version").asText(),
        input(json.path("input")),
        settings(json.path("settings"))
            .withChoices(
                choices
                    .withCycleChosen(!json.path("cycle_given").asBoolean())
                    .withSeriesChosen(!json.path("series_given").asBoolean())),
        Json.texts(json.path("notes")),
        Json.texts(json.path("warnings")),
        Json.items(json.path("series")).map(RunJson::series).toList(),
        json.has("levels") ? search(json) : null,
        Stream.concat(
                Json.items(json.path("further")).map(one -> record(one, Choices.NONE)),
                Stream.ofNullable(json.get(ResultFolder.SPELLS))
                    .map(one -> record(one, Choices.NONE.asSpells())))
            .toList());
  }

  private static JsonNode parse(String text, String file) {
    JsonNode json;
    try {
      json = Json.parse(text);
    } catch (JsonProcessingException e) {
      throw new Refusal(
          file
              + " is not valid JSON, at line "
              + e.getLocation().getLineNr()
              + ". Give a run.json as stpm wrote it.",
          e);
    }
    if (json.path("format_version").asInt() > FORMAT_VERSION) {
      throw new Refusal(
          file
              + " was written by stpm "
              + json.path("stpm_version").asText()
              + " in a newer format. Upgrade stpm to read it.");
    }
    if (json.has("results")) {
      throw new Refusal(
          file
              + " lists several results. Give one of its folders: "
              + Words.some(Json.texts(json.path("results")))
              + ".");
    }
    if (!json.path("settings").isObject()) {
      throw new Refusal(file + " has no settings. Give a run.json as stpm wrote it.");
    }
    return json;
  }

  private static void write(RunRecord.Input input, ObjectNode json) {
    input.paths().forEach(json.putArray("paths")::add);
    json.put("name", input.name())
        .put("rows", input.rows())
        .put("keys", input.keys())
        .put("first", input.first())
        .put("last", input.last())
        .put("gaps", input.gaps())
        .put("granules", input.granules())
        .put("events", input.events());
    ArrayNode texts = json.putArray("texts");
    input
        .texts()
        .forEach(
            text ->
                texts
                    .addObject()
                    .put("encoding", text.encoding())
                    .put("delimiter", text.delimiter())
                    .put("header_line", text.headerLine())
                    .put("data_line", text.dataLine()));
  }

  private static RunRecord.Input input(JsonNode json) {
    return new RunRecord.Input(
        Json.texts(json.path("paths")),
        json.path("name").asText(),
        json.path("rows").asLong(),
        json.path("keys").asInt(),
        json.path("first").asText(),
        json.path("last").asText(),
        json.path("gaps").asLong(),
        json.path("granules").asInt(),
        json.path("events").asInt(),
        Json.items(json.path("texts"))
            .map(
                text ->
                    new RunRecord.Text(
                        text.path("encoding").asText(),
                        text.path("delimiter").asText(),
                        text.path("header_line").asInt(),
                        text.path("data_line").asInt()))
            .toList());
  }

  private static void write(Settings settings, ObjectNode json) {
    for (Option<?> option : Options.all()) {
      List<String> texts = settings.texts(option);
      if (texts.isEmpty() || !option.effect().isRecorded()) {
        continue;
      }
      String first = texts.get(0);
      // One aggregate for all is a plain text, as it was in format 1.
      switch (option.equals(Options.AGGREGATE) && texts.size() == 1
          ? Option.Arity.ONE
          : option.arity()) {
        case MANY -> texts.forEach(json.putArray(option.key())::add);
        case NONE -> json.put(option.key(), Boolean.parseBoolean(first));
        case ONE ->
            json.set(
                option.key(),
                first.matches("0|[1-9]\\d{0,8}")
                    ? json.numberNode(Integer.parseInt(first))
                    : json.textNode(first));
      }
    }
  }

  private static Settings settings(JsonNode json) {
    Settings settings = Settings.NONE;
    for (Iterator<String> keys = json.fieldNames(); keys.hasNext(); ) {
      String key = keys.next();
      settings = settings.withText(Options.named(key), Json.texts(json.path(key)));
    }
    return settings;
  }

  private static void write(RunRecord.Series series, ObjectNode json) {
    json.put("name", series.name())
        .put("type", series.text() ? "text" : "number")
        .put("transform", Words.label(series.transform()))
        .put("method", series.method());
    if (!series.unit().isEmpty()) {
      json.put("unit", series.unit());
    }
    series.missingShare().ifPresent(share -> json.put("missing_share", share));
    if (series.cuts() != null) {
      Arrays.stream(series.cuts()).forEach(json.putArray("cuts")::add);
    }
    series.symbols().forEach(json.putArray("symbols")::add);
  }

  private static RunRecord.Series series(JsonNode json) {
    return new RunRecord.Series(
        json.path("name").asText(),
        !json.path("type").asText().equals("number"),
        json.path("unit").asText(),
        Options.TRANSFORM.parse(json.path("transform").asText("none")).value(),
        json.path("method").asText(),
        optional(json.path("missing_share")),
        json.has("cuts") ? doubles(json.path("cuts")) : null,
        Json.texts(json.path("symbols")));
  }

  private static void write(RunRecord.Search search, ObjectNode json) {
    json.put("plan", Options.PLAN.print(search.plan()))
        .putObject("index")
        .put("instances", search.instances())
        .put("bytes", search.indexBytes());
    if (search.approximation() != null) {
      write(search.approximation(), json.putObject("approximate"));
    }
    ArrayNode levels = json.putArray("levels");
    search.levels().forEach(level -> write(level, levels.addObject()));
    json.put("patterns", search.patterns());
    if (search.whyNoPatterns() != null) {
      json.put("why_no_patterns", search.whyNoPatterns());
    }
    PermutationTest shuffles = search.shuffles();
    if (shuffles != null) {
      Arrays.stream(shuffles.bestStrengths())
          .forEach(
              json.putObject("shuffles").put("block", shuffles.block()).putArray("best_strengths")
                  ::add);
    }
    ArrayNode stages = json.putArray("stages");
    search
        .secondsByStage()
        .forEach(
            (name, seconds) ->
                stages.addObject().put("name", name).put("seconds", rounded(seconds)));
  }

  private static RunRecord.Search search(JsonNode json) {
    Map<String, Double> stages = new LinkedHashMap<>();
    json.path("stages")
        .forEach(
            stage -> stages.put(stage.path("name").asText(), stage.path("seconds").asDouble()));
    JsonNode shuffles = json.path("shuffles");
    return new RunRecord.Search(
        Options.PLAN.parse(json.path("plan").asText("auto")),
        json.path("index").path("instances").asLong(),
        json.path("index").path("bytes").asLong(),
        json.has("approximate") ? approximation(json.path("approximate")) : null,
        Json.items(json.path("levels")).map(RunJson::level).toList(),
        json.path("patterns").asLong(),
        json.path("why_no_patterns").textValue(),
        shuffles.isObject()
            ? new PermutationTest(
                shuffles.path("block").asInt(), doubles(shuffles.path("best_strengths")))
            : null,
        stages);
  }

  private static void write(Approximation approximation, ObjectNode json) {
    json.put("pairs", approximation.pairs())
        .put("pruned_pairs", approximation.prunedPairs())
        .put("pruned_series", approximation.prunedSeries())
        .put("pruned_events", approximation.prunedEvents())
        .put("best_nmi", approximation.bestNmi());
    approximation.minNmi().ifPresent(least -> json.put("min_nmi", least));
  }

  private static Approximation approximation(JsonNode json) {
    return new Approximation(
        json.path("pairs").asLong(),
        json.path("pruned_pairs").asLong(),
        json.path("pruned_series").asInt(),
        json.path("pruned_events").asInt(),
        json.path("best_nmi").asDouble(),
        optional(json.path("min_nmi")));
  }

  private static void write(RunRecord.Level level, ObjectNode json) {
    json.put("length", level.length())
        .put("candidates", level.candidates())
        .put("patterns", level.patterns())
        .put("reported", level.reported())
        .put("seconds", rounded(level.seconds()));
  }

  private static RunRecord.Level level(JsonNode json) {
    return new RunRecord.Level(
        json.path("length").asInt(),
        json.path("candidates").asLong(),
        json.path("patterns").asLong(),
        json.path("reported").asLong(),
        json.path("seconds").asDouble());
  }

  private static double rounded(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }

  private static OptionalDouble optional(JsonNode number) {
    return number.isNumber() ? OptionalDouble.of(number.asDouble()) : OptionalDouble.empty();
  }

  private static double[] doubles(JsonNode array) {
    return Json.items(array).mapToDouble(JsonNode::asDouble).toArray();
  }
}
