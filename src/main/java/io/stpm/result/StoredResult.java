package io.stpm.result;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_json;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A complete result folder, read back. */
public record StoredResult(SparkSession session, Path folder, String runJson, RunRecord record) {
  public static StoredResult open(SparkSession session, String written) {
    Storage storage = Workspace.storageOf(session);
    Path folder = storage.qualify(written);
    Path run = new Path(folder, ResultFolder.RUN);
    try {
      if (!storage.exists(new Path(folder, ResultFolder.SUCCESS)) || !storage.exists(run)) {
        throw new Refusal(
            Storage.show(folder)
                + " is not a complete result: it lacks run.json or _SUCCESS. Give a folder that"
                + " 'stpm mine' wrote.");
      }
      String text = storage.readText(run);
      return new StoredResult(session, folder, text, RunJson.read(text, Storage.show(run)));
    } catch (IOException e) {
      throw Outage.orRefusal(Storage.show(folder) + " cannot be read", "Check its permissions.", e);
    }
  }

  public String report() throws IOException {
    Storage storage = Workspace.storageOf(session);
    Path page = new Path(folder, ResultFolder.REPORT);
    if (!storage.exists(page)) {
      throw new Refusal(
          Storage.show(folder)
              + " has no "
              + ResultFolder.REPORT
              + ". For a further cycle, open the folder above it.");
    }
    return storage.readText(page);
  }

  public Dataset<Row> patterns() {
    return patternsIn(folder);
  }

  /** Those of one of the record's {@linkplain RunRecord#cycles cycles}, or of "spells". */
  public Dataset<Row> patterns(String cycle) {
    return patternsIn(folderOf(record.indexOfCycle(cycle)));
  }

  private Path folderOf(int search) {
    return search == 0 ? folder : new Path(folder, record.ofSearch(search).folder());
  }

  /** Of the search at an index, if the run wrote them. */
  public Dataset<Row> occurrences(int search) {
    return table(new Path(folderOf(search), ResultFolder.OCCURRENCES), Schemas.OCCURRENCES);
  }

  private Dataset<Row> patternsIn(Path result) {
    return table(new Path(result, ResultFolder.PATTERNS), Schemas.PATTERNS);
  }

  public boolean hasSeasons() throws IOException {
    return has(ResultFolder.SEASONS);
  }

  private boolean has(String name) throws IOException {
    return Workspace.storageOf(session).exists(new Path(folder, name));
  }

  public Dataset<Row> seasons() throws IOException {
    return optional(
        ResultFolder.SEASONS,
        Schemas.SEASONS,
        record.formatVersion() < 3
            ? "It is from a release that wrote none. Repeat the run, with --config and this folder."
            : "For a further cycle, open the folder above it.");
  }

  /** Up to format 3, keys and times were stored as text, and the input's types not at all. */
  public Dataset<Row> expected() throws IOException {
    RunRecord.Types types = record.input().types();
    String remedy = "Repeat the run with --expected, such as --expected 1y.";
    if (types != null) {
      return optional(ResultFolder.EXPECTED, Schemas.expected(types), remedy);
    }
    Column.Kind time =
        record
            .settings()
            .find(Options.ZONE)
            .map(zone -> zone.equals(ZoneOffset.UTC) ? Column.Kind.WALL_CLOCK : Column.Kind.INSTANT)
            .orElse(Column.Kind.TEXT);
    List<Column> columns = Schemas.expected(new RunRecord.Types(Column.Kind.TEXT, time, ""));
    return Column.withTimesTyped(
        optional(ResultFolder.EXPECTED, Column.withTimesAsText(columns), remedy), columns);
  }

  private Dataset<Row> optional(String name, List<Column> columns, String remedy)
      throws IOException {
    if (!has(name)) {
      throw new Refusal(Storage.show(folder) + " has no table " + name + ". " + remedy);
    }
    return table(new Path(folder, name), columns);
  }

  private Dataset<Row> table(Path table, List<Column> columns) {
    String files = Storage.asGlob(table);
    List<Column> asText = Column.withTimesAsText(columns);
    Dataset<Row> stored =
        switch (record.settings().get(Options.FORMAT)) {
          case CSV -> csv(files, asText);
          case JSON ->
              session.read().schema(Column.schema(asText)).option("mode", "FAILFAST").json(files);
          case PARQUET ->
              session
                  .read()
                  .schema(Column.schema(columns))
                  // Spark 3.5 would ask which calendar the times before 1900 are in.
                  .option("datetimeRebaseMode", "CORRECTED")
                  .parquet(files);
        };
    return Column.withTimesTyped(stored, columns);
  }

  /** The columns that an earlier format lacks are null. */
  public Dataset<Row> highlights() {
    List<Column> all = Schemas.HIGHLIGHTS;
    int stored = Schemas.HIGHLIGHTS_BY_FORMAT.get(record.formatVersion() - 1);
    Dataset<Row> table =
        csv(Storage.asGlob(new Path(folder, ResultFolder.HIGHLIGHTS)), all.subList(0, stored));
    for (Column column : all.subList(stored, all.size())) {
      table = table.withColumn(column.name(), lit(null).cast(column.type()));
    }
    return table;
  }

  /** Undoes what {@link RowText} and {@link Csv} did to lists and to text. */
  private Dataset<Row> csv(String files, List<Column> columns) {
    List<Column> flat =
        columns.stream()
            .map(column -> column.kind() == Column.Kind.LIST ? Column.text(column.name()) : column)
            .toList();
    Dataset<Row> table =
        session
            .read()
            .schema(Column.schema(flat))
            .option("header", true)
            .option("escape", "\"")
            .option("multiLine", true)
            .option("mode", "FAILFAST")
            .csv(files);
    for (Column column : columns) {
      if (column.kind() == Column.Kind.LIST) {
        table = table.withColumn(column.name(), from_json(col(column.name()), column.type()));
      } else if (column.kind() == Column.Kind.TEXT) {
        table = table.withColumn(column.name(), regexp_replace(col(column.name()), "^'", ""));
      }
    }
    return table;
  }
}
