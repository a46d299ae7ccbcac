package io.stpm.input.source;

import io.stpm.config.JdbcUrls;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.spark.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Where a table comes from. */
public sealed interface Source permits Source.OfFrames, NamedSource, DatabaseSource {
  /** A table for each shape that the inputs have. */
  List<OpenTable> open(Workspace workspace, Settings settings, Notes notes);

  /** The inputs as {@code run.json} records them. */
  List<String> inputs();

  /** Datasets of the caller's, by their names. */
  static Source of(Map<String, Dataset<Row>> frames) {
    return new OfFrames(frames);
  }

  /**
   * Files, folders and globs; a JDBC URL and its table; or the names that a {@code --source} takes.
   */
  static Source of(List<String> inputs) {
    return inputs.stream().anyMatch(JdbcUrls::isOne)
        ? new DatabaseSource(inputs)
        : new NamedSource(List.copyOf(inputs));
  }

  /** Datasets in the order of their names, so that the kind of map does not matter. */
  record OfFrames(Map<String, Dataset<Row>> frames) implements Source {
    @Override
    public List<OpenTable> open(Workspace workspace, Settings settings, Notes notes) {
      Reading reading = new Reading(workspace, settings, notes, List.of());
      List<OpenTable> tables = new ArrayList<>();
      new TreeMap<>(frames)
          .forEach((name, frame) -> tables.add(FrameTables.read(reading, frame, name, "")));
      return Stacks.of(reading, tables);
    }

    @Override
    public List<String> inputs() {
      return List.of();
    }
  }
}
