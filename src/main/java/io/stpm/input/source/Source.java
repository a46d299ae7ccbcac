package io.stpm.input.source;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.JdbcUrls;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The source of a run's tables. It picks the reader of each kind of input. */
public final class Source {
  private final List<String> inputs;
  private final Map<String, Dataset<Row>> frames;

  private Source(List<String> inputs, Map<String, Dataset<Row>> frames) {
    this.inputs = inputs;
    this.frames = frames;
  }

  /**
   * A source of the caller's Datasets, taken in the order of their names so that any kind of map
   * will do.
   */
  public static Source of(Map<String, Dataset<Row>> frames) {
    return new Source(List.of(), new TreeMap<>(frames));
  }

  /**
   * A source of files, folders and globs; of a JDBC URL and its tables; or of what a {@code
   * --source} takes.
   */
  public static Source of(List<String> inputs) {
    return new Source(List.copyOf(inputs), Map.of());
  }

  /** The inputs as {@code run.json} records them. */
  public List<String> inputs() {
    return inputs.stream().map(one -> JdbcUrls.isOne(one) ? JdbcUrls.hidden(one) : one).toList();
  }

  /** Reads the inputs as one table for each shape that they have, perhaps without some old rows. */
  public List<OpenTable> open(Workspace workspace, Settings settings, Notes notes, OldRows old) {
    Reading reading = new Reading(workspace, settings, notes, inputs, Set.of(), old);
    return Stacks.of(reading, tables(reading, settings.find(Options.SOURCE).orElse("")));
  }

  private List<OpenTable> tables(Reading reading, String source) {
    if (!frames.isEmpty()) {
      return frames.entrySet().stream()
          .map(frame -> FrameTables.read(reading, frame.getValue(), frame.getKey(), ""))
          .toList();
    } else if (source.equalsIgnoreCase(Database.SOURCE)
        || inputs.stream().anyMatch(JdbcUrls::isOne)) {
      return DatabaseTables.read(reading, source, inputs());
    }
    boolean listed = source.matches("parquet|orc|json");
    // Options may change which files a source lists, or name them.
    boolean listedBySpark = listed && reading.settings().has(Options.SOURCE_OPTION);
    if (inputs.isEmpty() && !listedBySpark && (listed || source.matches("|text|table"))) {
      throw new Refusal("No input is given. Name a file, a folder, a glob or a table.");
    } else if (source.equals(FrameTables.CATALOG)) {
      return inputs.stream().map(one -> FrameTables.read(reading, source, List.of(one))).toList();
    } else if (inputs.isEmpty() || !(listed || source.matches("|text"))) {
      return List.of(FrameTables.read(reading, source, inputs));
    }
    InputFiles found = new InputFiles(reading);
    if (listedBySpark && found.tables.isEmpty()) {
      RecordedZones zones = ListedFrames.zones(reading, source, found.files());
      return List.of(FrameTables.read(reading, source, inputs).in(zones));
    }
    List<OpenTable> tables = new ArrayList<>();
    found.tables.forEach(table -> tables.add(table.read(reading)));
    tables.addAll(FileKinds.read(reading.with(found), source, reading.old().leftOf(found.files())));
    return tables;
  }
}
