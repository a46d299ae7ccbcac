package io.stpm.input.source;

import io.stpm.config.JdbcUrls;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.spark.Workspace;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Where a table comes from. */
public sealed interface Source permits Source.OfFrame, NamedSource, DatabaseSource {
  OpenTable open(Workspace workspace, Settings settings, Notes notes);

  /** The inputs as {@code run.json} records them. */
  List<String> inputs();

  static Source of(Dataset<Row> frame) {
    return new OfFrame(frame);
  }

  /**
   * Files, folders and globs; a JDBC URL and its table; or the names that a {@code --source} takes.
   */
  static Source of(List<String> inputs) {
    return inputs.stream().anyMatch(JdbcUrls::isOne)
        ? new DatabaseSource(inputs)
        : new NamedSource(List.copyOf(inputs));
  }

  /** A Dataset of the caller's. */
  record OfFrame(Dataset<Row> frame) implements Source {
    @Override
    public OpenTable open(Workspace workspace, Settings settings, Notes notes) {
      return FrameTables.read(new Reading(workspace, settings, notes), frame, "the Dataset", "");
    }

    @Override
    public List<String> inputs() {
      return List.of();
    }
  }
}
