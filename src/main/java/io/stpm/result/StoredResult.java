package io.stpm.result;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_json;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.Told;
import io.stpm.core.settings.Options;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.result.Column.Kind;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A complete result folder, read back.
 *
 * @param spark gives the session, which only Datasets need
 */
public record StoredResult(
    Storage storage, Supplier<SparkSession> spark, Path folder, String runJson, RunRecord record) {
  public static final String NOT_READINGS =
      "Only readings can be watched, and not intervals or sequences.";
  private static final String ABOVE = "For a further cycle, open the folder above it.";

  private static final String IF_OLD =
      "It is from a release that wrote none. Repeat the run, with --config and this folder.";

  public static StoredResult open(SparkSession session, String written) {
    return open(Workspace.storageOf(session), () -> session, written);
  }

  public static StoredResult open(Storage storage, Supplier<SparkSession> spark, String written) {
    Path folder = storage.qualify(written);
    Path run = new Path(folder, ResultFolder.RUN);
    try {
      if (!storage.exists(new Path(folder, ResultFolder.SUCCESS)) || !storage.exists(run)) {
        String cause =
            Storage.show(folder) + " is not a complete result: it lacks run.json or _SUCCESS.";
        throw new Refusal(cause + " Give a folder that 'stpm mine' wrote.");
      }
      String text = storage.readText(run);
      return new StoredResult(storage, spark, folder, text, RunJson.read(text, Storage.show(run)));
    } catch (IOException e) {
      throw Outage.orRefusal(Storage.show(folder) + " cannot be read", "Check its permissions.", e);
    }
  }

  public String report() throws IOException {
    checkHasFindings();
    return storage.readText(required(ResultFolder.REPORT, "", ABOVE));
  }

  public Dataset<Row> patterns() {
    return table(new Path(folder, ResultFolder.PATTERNS), Schemas.PATTERNS);
  }

  /** The patterns of one of the record's {@linkplain RunRecord#cycles cycles}, or of "spells". */
  public Dataset<Row> patterns(String cycle) {
    Path search = folderOf(record.indexOfCycle(cycle));
    return table(new Path(search, ResultFolder.PATTERNS), Schemas.PATTERNS);
  }

  private Path folderOf(int search) {
    return search == 0 ? folder : new Path(folder, record.ofSearch(search).folder());
  }

  /** The occurrences of one search, if the run wrote them. Search 0 is the main one. */
  public Dataset<Row> occurrences(int search) {
    return table(new Path(folderOf(search), ResultFolder.OCCURRENCES), Schemas.OCCURRENCES);
  }

  public boolean has(String table) throws IOException {
    return storage.exists(new Path(folder, table));
  }

  public Dataset<Row> seasons() throws IOException {
    return table(since(3, ResultFolder.SEASONS), Schemas.SEASONS);
  }

  public Dataset<Row> links() throws IOException {
    return table(since(4, ResultFolder.LINKS), Schemas.LINKS);
  }

  /** The path of a table of findings that results have from some format on. */
  private Path since(int format, String table) throws IOException {
    checkHasFindings();
    return required(table, "table ", record.formatVersion() < format ? IF_OLD : ABOVE);
  }

  /** Hands over each row of {@code seasons/} on the driver, as the format JSON has it. */
  public void eachSeason(Consumer<JsonNode> each) throws IOException {
    read(since(3, ResultFolder.SEASONS), Schemas.SEASONS, each);
  }

  public void eachLink(Consumer<JsonNode> each) throws IOException {
    read(since(4, ResultFolder.LINKS), Schemas.LINKS, each);
  }

  public void eachPattern(Consumer<JsonNode> each) throws IOException {
    read(new Path(folder, ResultFolder.PATTERNS), Schemas.PATTERNS, each);
  }

  public List<JsonNode> findings() throws IOException {
    checkHasFindings();
    List<JsonNode> rows = new ArrayList<>();
    new StoredRows(storage, Schemas.HIGHLIGHTS)
        .readCsv(new Path(folder, ResultFolder.HIGHLIGHTS), rows::add);
    return rows;
  }

  private void read(Path table, List<Column> schema, Consumer<JsonNode> each) throws IOException {
    new StoredRows(storage, schema).read(table, record.settings().get(Options.FORMAT), each);
  }

  /** The folder of the models that new rows are held against. */
  public Path models() throws IOException {
    checkHasFindings();
    String command =
        "stpm mine --config %1$s --out %1$s --overwrite".formatted(Storage.show(folder));
    String renew = "It is from a release that stored none. Renew it: " + command;
    String remedy = record.input().types() == null ? NOT_READINGS : ABOVE;
    return required(ResultFolder.MODELS, "", record.formatVersion() < 4 ? renew : remedy);
  }

  /**
   * The expected values. Up to format 3, keys and times were stored as text, and the input's types
   * not at all.
   */
  public Dataset<Row> expected() throws IOException {
    String remedy = "Repeat the run with --expected, such as --expected 1y.";
    Path files = required(ResultFolder.EXPECTED, "table ", remedy);
    RunRecord.Types types = record.input().types();
    if (types != null) {
      return table(files, Schemas.expected(types));
    }
    Optional<Boolean> isUtc = record.settings().find(Options.ZONE).map(ZoneOffset.UTC::equals);
    Kind time = isUtc.map(utc -> utc ? Kind.WALL_CLOCK : Kind.INSTANT).orElse(Kind.TEXT);
    List<Column> columns = Schemas.expected(new RunRecord.Types(Kind.TEXT, time, ""));
    return Column.withTimesTyped(table(files, Column.withTimesAsText(columns)), columns);
  }

  private void checkHasFindings() {
    if (!record.settings().tellsFindings()) {
      throw Told.refusal();
    }
  }

  /** The path of a part that not every result has; a result that lacks it is refused. */
  private Path required(String name, String noun, String remedy) throws IOException {
    Path part = new Path(folder, name);
    if (!storage.exists(part)) {
      throw Refusal.of("%s has no %s%s. %s", Storage.show(folder), noun, name, remedy);
    }
    return part;
  }

  private Dataset<Row> table(Path table, List<Column> columns) {
    String files = Storage.asGlob(table);
    List<Column> asText = Column.withTimesAsText(columns);
    // Spark 3.5 would ask which calendar Parquet's times before 1900 are in.
    DataFrameReader reader = reader().option("datetimeRebaseMode", "CORRECTED");
    Dataset<Row> stored =
        switch (record.settings().get(Options.FORMAT)) {
          case CSV -> csv(files, asText);
          case JSON -> reader.schema(Column.schema(asText)).json(files);
          case PARQUET -> reader.schema(Column.schema(columns)).parquet(files);
        };
    return Column.withTimesTyped(stored, columns);
  }

  /** The findings. The columns that an earlier format lacks are null. */
  public Dataset<Row> highlights() {
    checkHasFindings();
    List<Column> all = Schemas.HIGHLIGHTS;
    int stored = Schemas.HIGHLIGHTS_BY_FORMAT.get(record.formatVersion() - 1);
    Dataset<Row> table =
        csv(Storage.asGlob(new Path(folder, ResultFolder.HIGHLIGHTS)), all.subList(0, stored));
    for (Column column : all.subList(stored, all.size())) {
      table = table.withColumn(column.name(), lit(null).cast(column.type()));
    }
    return table;
  }

  private DataFrameReader reader() {
    return spark.get().read().option("mode", "FAILFAST");
  }

  /** Reads CSV, and undoes what {@link RowText} did to lists and to text. */
  private Dataset<Row> csv(String files, List<Column> columns) {
    List<Column> flat =
        columns.stream().map(one -> one.isList() ? Column.text(one.name()) : one).toList();
    Map<String, String> dialect = Map.of("header", "true", "escape", "\"", "multiLine", "true");
    Dataset<Row> table = reader().schema(Column.schema(flat)).options(dialect).csv(files);
    for (Column column : columns) {
      if (column.isList()) {
        table = table.withColumn(column.name(), from_json(col(column.name()), column.type()));
      } else if (column.kind() == Kind.TEXT) {
        table = table.withColumn(column.name(), regexp_replace(col(column.name()), "^'", ""));
      }
    }
    return table;
  }
}
