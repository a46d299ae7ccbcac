package io.stpm.input.source;

import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/**
 * A source that has been read and cached.
 *
 * @param dialects how its files of text are written, each way once
 * @param names the names by which a flag can mean this table; a record knows it by the first
 * @param optional whether it comes from some of a workbook's several sheets, and so may turn out to
 *     be no data
 */
public record OpenTable(
    Table table,
    List<Dialect> dialects,
    RecordedZones zones,
    List<String> names,
    boolean optional) {
  private static final double PORTION_OF_READING = 0.8;
  private static final double PORTION_OF_A_PASS = 0.4;

  /** The settings, with the zone that the files record unless one is given. */
  public Settings withZone(Settings settings, Notes notes) {
    return zones.appliedTo(settings, notes);
  }

  static OpenTable of(
      Reading reading, Origin origin, JavaRDD<Chunk> chunks, List<Dialect> dialects) {
    Workspace workspace = reading.workspace();
    Chunks cached = new CachedChunks(workspace, workspace.keep(chunks, "table"));
    workspace.nextJobDoes(PORTION_OF_READING);
    try {
      Table table = Table.survey(origin, cached, Missing.of(reading.settings()));
      workspace.nextJobDoes(PORTION_OF_A_PASS);
      return new OpenTable(table, dialects, RecordedZones.NONE, List.of(origin.name()), false);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      cached.release();
      throw e;
    }
  }

  /** Names the table for the files that it was read from, and warns of those that gave no row. */
  OpenTable readFrom(Reading reading, List<Content> files) {
    Set<String> filled = table.places().sourcesWithRows();
    List<String> empty =
        files.stream().map(Content::name).filter(name -> !filled.contains(name)).toList();
    if (!empty.isEmpty() && empty.size() < files.size()) {
      reading.notes().warn("There is a header but no row in %s.", Words.some(empty));
    }
    boolean sheets = files.stream().allMatch(file -> file.sheet().isPresent());
    return new OpenTable(table, dialects, zones, reading.namesOf(files), sheets);
  }

  OpenTable in(RecordedZones recorded) {
    return new OpenTable(table, dialects, recorded, names, optional);
  }

  OpenTable named(List<String> others) {
    return new OpenTable(table, dialects, zones, others, optional);
  }

  /** Replaces the table by the one that inference has rewritten. */
  public OpenTable as(Table rewritten) {
    return new OpenTable(rewritten, dialects, zones, names, optional);
  }

  public JavaRDD<Chunk> chunks() {
    return ((CachedChunks) table.chunks()).chunks();
  }
}
