package io.stpm;

import static io.stpm.app.pipeline.Request.ONLY_FRAME;

import io.stpm.app.pipeline.GranuleRuns;
import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.Request;
import io.stpm.app.pipeline.Run;
import io.stpm.app.pipeline.Watching;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Mines seasonal temporal patterns. An instance is an immutable set of settings, and can be used
 * any number of times.
 *
 * <pre>{@code
 * Stpm stpm = Stpm.builder().granule("1w").minSeasons(3).build();
 * try (Result result = stpm.mine(spark, "weather.csv")) {
 *   result.highlights().show(false);
 *   result.save("weather-patterns");
 * }
 * }</pre>
 *
 * <p>It uses the caller's session, never stops it, and changes none of its settings. A fault in the
 * settings or the input throws {@link StpmException}.
 */
public final class Stpm {

  private final Settings settings;
  private final List<String> configs;
  private final Consumer<String> progress;

  private Stpm(Builder builder) {
    settings = builder.settings;
    configs = List.copyOf(builder.configs);
    progress = builder.progress;
  }

  /** Starts with no settings, so that all are derived from the data. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Mines a Dataset in any layout.
   *
   * @param table read once, in its own session
   * @return a result that holds cached data until it is closed
   */
  public Result mine(Dataset<Row> table) {
    return mine(Map.of(ONLY_FRAME, table));
  }

  /**
   * Mines several Datasets of one session. Those of one shape are stacked, and the others are
   * joined on time.
   *
   * @param tables by the names that settings use, as in {@code set("time", "weather=stamp")}
   * @return a result that holds cached data until it is closed
   */
  public Result mine(Map<String, Dataset<Row>> tables) {
    return StpmException.from(() -> mine(session(tables), request(tables)));
  }

  /**
   * Mines files, folders or globs, or what the setting {@code source} names.
   *
   * @param spark the session to run in
   * @param inputs on any Hadoop file system; with none, those of the {@linkplain Builder#config
   *     config}
   * @return a result that holds cached data until it is closed
   */
  public Result mine(SparkSession spark, String... inputs) {
    return mine(spark, List.of(inputs));
  }

  /**
   * As {@link #mine(SparkSession, String...)}, for callers such as PySpark that cannot pass
   * varargs.
   */
  public Result mine(SparkSession spark, List<String> inputs) {
    return StpmException.from(() -> mine(spark, request(spark, inputs)));
  }

  private Result mine(SparkSession spark, Request request) {
    Workspace workspace = new Workspace(spark, progress);
    try {
      return new FreshResult(workspace, Pipeline.run(workspace, request));
    } catch (Throwable e) {
      workspace.close();
      throw e;
    }
  }

  /**
   * Mines and saves in one step, as {@code stpm mine} does. The folder is checked before any work.
   * With several granules, it gets one result for each, in subfolders such as {@code granule-1w}.
   *
   * @param spark the session to run in
   * @param inputs as for {@link #mine(SparkSession, String...)}
   * @param folder new or empty, or an earlier result if the setting {@code overwrite} is on
   * @return a summary for people, whose wording may change
   */
  public String run(SparkSession spark, List<String> inputs, String folder) {
    return StpmException.from(() -> run(spark, request(spark, inputs), folder));
  }

  /** As {@link #run(SparkSession, List, String)}, for a Dataset. */
  public String run(Dataset<Row> table, String folder) {
    return run(Map.of(ONLY_FRAME, table), folder);
  }

  /** As {@link #run(SparkSession, List, String)}, for the Datasets of {@link #mine(Map)}. */
  public String run(Map<String, Dataset<Row>> tables, String folder) {
    return StpmException.from(() -> run(session(tables), request(tables), folder));
  }

  private String run(SparkSession spark, Request request, String folder) throws IOException {
    try (Workspace workspace = new Workspace(spark, progress);
        ResultFolder out = ResultFolder.claim(workspace, folder, request.settings())) {
      List<Run> results = GranuleRuns.mineInto(workspace, request, out.staging());
      out.commit();
      results.forEach(run -> run.main().checkpoint().discard());
      boolean hasReport = request.settings().tellsFindings();
      String one = hasReport ? "; open " + ResultFolder.REPORT + " there." : ".";
      String where = out.name() + (results.size() == 1 ? one : ", with a folder for each granule.");
      String summaries = results.stream().map(Run::summary).collect(Collectors.joining("\n"));
      return summaries + "\nResult in " + where + "\n";
    }
  }

  private static SparkSession session(Map<String, Dataset<Row>> tables) {
    if (tables.isEmpty()) {
      throw new Refusal("No Dataset is given. Put at least one into the map.");
    }
    return tables.values().iterator().next().sparkSession();
  }

  private Request request(Map<String, Dataset<Row>> tables) {
    return request(session(tables), List.of()).from(Source.of(tables));
  }

  private Request request(SparkSession spark, List<String> inputs) {
    return Request.of(Workspace.storageOf(spark), configs, settings, inputs);
  }

  /** The texts of a caller's value, or of a list of values; none for null. */
  static List<String> texts(@Nullable Object value) {
    Stream<?> values = value instanceof List<?> list ? list.stream() : Stream.ofNullable(value);
    return values.map(String::valueOf).toList();
  }

  /** The watch that a caller's options ask for. */
  static Watching watching(Map<String, ?> options) {
    Map<String, List<String>> texts = new HashMap<>();
    options.forEach((name, value) -> texts.put(name, texts(value)));
    return Watching.of(texts);
  }

  /** Collects settings. Each is checked as it is given, and replaces any earlier value. */
  public static final class Builder {
    private Settings settings = Settings.NONE;
    private final List<String> configs = new ArrayList<>();
    private Consumer<String> progress = line -> {};

    private Builder() {}

    /**
     * Sets anything that {@code stpm mine} has a flag for, but {@code out}, {@code master} and
     * {@code config}.
     *
     * @param name the flag without its dashes, such as {@code "epsilon"}
     * @param values as on the command line; {@code "true"} for a switch, several for a flag that
     *     repeats or takes a list, and none to unset it
     */
    public Builder set(String name, String... values) {
      return set(name, List.of(values));
    }

    /**
     * As {@link #set(String, String...)}, for callers that cannot pass varargs. A value is a text,
     * a number or a truth value.
     */
    public Builder set(String name, List<?> values) {
      List<String> texts = texts(values);
      settings = StpmException.from(() -> settings.withList(Options.named(name), texts));
      return this;
    }

    /** Sets each entry to its value or its list of values. Null unsets it. */
    public Builder setAll(Map<String, ? extends @Nullable Object> values) {
      values.forEach((name, value) -> set(name, texts(value)));
      return this;
    }

    /** Reads further settings from a file or an earlier {@code run.json}. Those set here win. */
    public Builder config(String path) {
      configs.add(path);
      return this;
    }

    /** The series to mine, by name or glob. */
    public Builder series(String... names) {
      return set(Options.SERIES.key(), names);
    }

    /** As {@link #series(String...)}, for callers that cannot pass varargs. */
    public Builder series(List<String> names) {
      return set(Options.SERIES.key(), names);
    }

    /**
     * The cycle to look for, from which unset thresholds are derived: {@code "1y"}, {@code "1w"},
     * any other duration or a count of granules. Several have commas between them.
     */
    public Builder cycle(String cycle) {
      return set(Options.CYCLE.key(), cycle);
    }

    /**
     * The unit in which patterns are looked for: ticks ({@code "24"}) or a duration ({@code "1d"}).
     */
    public Builder granule(String granule) {
      return set(Options.GRANULE.key(), granule);
    }

    /**
     * The longest step between occurrences in a season: {@code "7"}, {@code "0.4%"} or {@code
     * "90d"}.
     */
    public Builder maxPeriod(String length) {
      return set(Options.MAX_PERIOD.key(), length);
    }

    /** The fewest occurrences in a season, written like {@link #maxPeriod}. */
    public Builder minDensity(String length) {
      return set(Options.MIN_DENSITY.key(), length);
    }

    /** How far apart neighbouring seasons are, each end written like {@link #maxPeriod}. */
    public Builder distance(String min, String max) {
      return set(Options.DISTANCE.key(), min + ".." + max);
    }

    /** The fewest seasons of a pattern. */
    public Builder minSeasons(int seasons) {
      return set(Options.MIN_SEASONS.key(), Integer.toString(seasons));
    }

    /**
     * The most events in a pattern, or 0 for no limit. The default is 3, or less in a large
     * automatic run.
     */
    public Builder maxLength(int events) {
      return set(Options.MAX_LENGTH.key(), Integer.toString(events));
    }

    /**
     * Names the holidays: a country or region such as {@code "US"} or {@code "DE-BY"}, or a file.
     */
    public Builder holidays(String codeOrFile) {
      return set(Options.HOLIDAYS.key(), codeOrFile);
    }

    /**
     * Asks for {@link Result#expected} values: for a duration after the data ({@code "1y"}), or for
     * the data's own ticks too ({@code "all,1y"}).
     */
    public Builder expected(String horizon) {
      return set(Options.EXPECTED.key(), horizon);
    }

    /** Receives a line for people as each stage, and each round of a search, ends. */
    public Builder onProgress(Consumer<String> listener) {
      progress = listener;
      return this;
    }

    /** A miner with the settings given so far. */
    public Stpm build() {
      return new Stpm(this);
    }
  }
}
