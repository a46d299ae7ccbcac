package io.stpm.input.source;

import io.stpm.input.cell.Missing;
import io.stpm.input.plan.Dialect;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import io.stpm.spark.Workspace;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * A source that has been read and cached.
 *
 * @param dialects how its files of text are written, each way once
 * @param names by which a flag can name it; a record knows it by the first
 */
public record OpenTable(
    Table table, List<Dialect> dialects, RecordedZones zones, List<String> names) {
  private static final double PORTION_OF_READING = 0.8;
  private static final double PORTION_OF_A_PASS = 0.4;

  static OpenTable of(
      Reading reading, Origin origin, JavaRDD<Chunk> chunks, List<Dialect> dialects) {
    Workspace workspace = reading.workspace();
    Chunks cached = new CachedChunks(workspace, workspace.keep(chunks, "table"));
    workspace.nextJobDoes(PORTION_OF_READING);
    Table table = Table.survey(origin, cached, Missing.of(reading.settings()));
    workspace.nextJobDoes(PORTION_OF_A_PASS);
    return new OpenTable(table, dialects, RecordedZones.NONE, List.of(origin.name()));
  }

  OpenTable in(RecordedZones recorded) {
    return new OpenTable(table, dialects, recorded, names);
  }

  OpenTable named(List<String> others) {
    return new OpenTable(table, dialects, zones, others);
  }

  /** The same source as inference has rewritten it. */
  public OpenTable as(Table rewritten) {
    return new OpenTable(rewritten, dialects, zones, names);
  }

  public JavaRDD<Chunk> chunks() {
    return ((CachedChunks) table.chunks()).chunks();
  }
}
