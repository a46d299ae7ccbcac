package io.stpm;

import io.stpm.app.pipeline.Request;
import io.stpm.result.StoredResult;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The patterns of one run, fresh from {@link Stpm} or loaded from a folder. */
public sealed interface Result extends AutoCloseable permits FreshResult, LoadedResult {
  /**
   * Opens a saved result of any format, from this or an earlier release.
   *
   * @throws StpmException if the folder is not a complete result
   */
  static Result load(SparkSession spark, String folder) {
    return StpmException.from(() -> new LoadedResult(StoredResult.open(spark, folder)));
  }

  /**
   * One row for each pattern of the main cycle: {@code pattern}, {@code length}, {@code support},
   * {@code strength}, {@code lift}, {@code p_value}, {@code events}, {@code relations} and {@code
   * seasons}.
   */
  Dataset<Row> patterns();

  /**
   * The patterns of one of the {@link #cycles} or, for {@code "spells"}, of an automatic run's
   * search of spells.
   *
   * @throws StpmException if that cycle was not searched
   */
  Dataset<Row> patterns(String cycle);

  /**
   * The cycles that were searched for patterns, such as {@code 1y} and {@code 1w}; the main first.
   */
  List<String> cycles();

  /**
   * The rows of {@code highlights.csv}: the findings of all cycles in reading order, claims first.
   *
   * @throws StpmException if the setting {@code findings} was {@code none}, as {@link #seasons} and
   *     {@link #reportHtml} do
   */
  Dataset<Row> highlights();

  /**
   * One row for each claimed season of each series. Unlike {@link #highlights}, it has no limit on
   * its rows.
   *
   * @throws StpmException if the result was saved by a release that had no such table
   */
  Dataset<Row> seasons();

  /**
   * One row for each link between two series, with its lags, its effect and its months, and one for
   * each that many keys share.
   *
   * @throws StpmException if the result was saved by a release that had no such table
   */
  Dataset<Row> links();

  /**
   * One row for each numeric series and each tick that the setting {@code expected} asks for:
   * {@code key}, {@code series}, {@code time}, {@code level}, {@code expected}, {@code low}, {@code
   * high} and {@code actual}.
   *
   * @throws StpmException if the run did not have that setting
   */
  Dataset<Row> expected();

  /**
   * Holds the rows after this result's end against its models, as {@code stpm watch} does. Nothing
   * is fitted or searched.
   *
   * @param rows the new rows, or the whole table with them
   * @return the rows of {@code alerts.csv}, which no longer need the input. The comment of the
   *     column {@code description} has any notes, such as on new keys.
   * @throws StpmException if the rows do not fit, or the result has no models
   */
  default Dataset<Row> watch(Dataset<Row> rows) {
    return watch(rows, Map.of());
  }

  /**
   * As {@link #watch(Dataset)}, with flags of {@code stpm watch} such as {@code since} and {@code
   * false-alarms}.
   */
  default Dataset<Row> watch(Dataset<Row> rows, Map<String, ?> options) {
    return watch(Map.of(Request.ONLY_FRAME, rows), options);
  }

  /** As {@link #watch(Dataset, Map)}, for the Datasets of {@link Stpm#mine(Map)}. */
  Dataset<Row> watch(Map<String, Dataset<Row>> tables, Map<String, ?> options);

  /** As {@link #watch(Dataset, Map)}, for files, folders or globs. */
  Dataset<Row> watch(List<String> inputs, Map<String, ?> options);

  /**
   * The text of {@code report.html}: one page that needs no network, such as a notebook can show.
   */
  String reportHtml();

  /** The text of {@code run.json}: every setting as resolved, the cuts, and counts and times. */
  String runJson();

  /**
   * Writes the result folder, all at once or not at all. Tables are in the format of the setting
   * {@code format}, and an earlier result is replaced only with the setting {@code overwrite}.
   *
   * @throws StpmException if the folder may not be written
   */
  void save(String folder);

  /**
   * Writes the result folder as {@link #save(String)} does, but replaces an earlier result only if
   * {@code overwrite} is true, whatever the setting says.
   */
  void save(String folder, boolean overwrite);

  /** Releases all cached data. The Datasets of a fresh result cannot be used afterwards. */
  @Override
  void close();
}
