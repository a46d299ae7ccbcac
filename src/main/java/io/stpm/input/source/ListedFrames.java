package io.stpm.input.source;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.input.table.Chunk;
import io.stpm.spark.Workspace;
import io.stpm.storage.Storage;
import io.stpm.util.Groups;
import io.stpm.util.Lazily;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * Reads the very files that stpm has listed through one of Spark's file sources. Spark takes files
 * by their size, so the chunks are put back in the order of the list.
 */
final class ListedFrames {
  private static final long SMALLEST_PART = 4 << 20;
  private static final long LARGEST_PART = 64 << 20;
  private static final int MOST_FILES_TOLD_APART = 8;

  /**
   * What tasks need to know of the files.
   *
   * @param starts where each would start if they lay end to end
   */
  @DefaultSerializer(RecordSerializer.class)
  record Listing(Map<String, Integer> indexOfPath, long[] starts, List<Placement> placements)
      implements Serializable {
    /** A row's last two fields are its file and where its split starts. */
    int fileOf(Row row) {
      String path = row.getString(row.length() - 2);
      return requireNonNull(indexOfPath.get(keyOf(URI.create(path))), path);
    }
  }

  /** Equal ranges of positions. */
  private static final class Ranges extends Partitioner {
    private static final long serialVersionUID = 1;
    private final long total;
    private final long each;

    Ranges(long total, long each) {
      this.total = total;
      this.each = each;
    }

    @Override
    public int numPartitions() {
      return (int) (total / each + 1);
    }

    @Override
    public int getPartition(Object position) {
      return (int) (Math.min(total, (Long) position) / each);
    }
  }

  private ListedFrames() {}

  private static String keyOf(URI file) {
    return Objects.toString(file.getAuthority(), "") + file.getPath();
  }

  /** A table for each shape. To learn a file's columns takes a job, so many files are one table. */
  static List<OpenTable> read(Reading reading, String source, InputFiles found, boolean jsonArray) {
    Function<InputFiles, Dataset<Row>> load =
        some ->
            DataSources.load(
                reading,
                source,
                some.paths().stream().map(Storage::asGlob).toList(),
                Content.nameOf(some.contents()),
                jsonArray ? Map.of("multiLine", "true") : Map.of());
    List<FileStatus> files = found.files();
    List<List<FileStatus>> shapes =
        files.size() == 1 || files.size() > MOST_FILES_TOLD_APART
            ? List.of(files)
            : Shapes.of(files, file -> List.of(load.apply(found.only(List.of(file))).columns()));
    List<OpenTable> tables = new ArrayList<>();
    for (InputFiles alike : shapes.stream().map(found::only).toList()) {
      RecordedZones zones = ParquetTables.zonesForSpark(reading, source, alike);
      tables.add(
          read(reading, source, alike, load.apply(alike))
              .in(zones)
              .readFrom(reading, alike.contents()));
    }
    return tables;
  }

  private static OpenTable read(
      Reading reading, String source, InputFiles found, Dataset<Row> frame) {
    List<Path> paths = found.paths();
    String name = Content.nameOf(found.contents());
    if (paths.size() == 1 && found.folders().isEmpty()) {
      return FrameTables.read(reading, frame, name, source);
    }
    FrameTables.Flat flat = FrameTables.flat(reading, frame, name, source);
    TableColumns columns =
        new TableColumns(
            reading,
            found.contents(),
            Collections.nCopies(paths.size(), flat.names()),
            found.folders());
    long[] starts = new long[paths.size() + 1];
    Map<String, Integer> indexes = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      starts[i + 1] = starts[i] + found.files().get(i).getLen();
      indexes.put(keyOf(paths.get(i).toUri()), i);
    }
    Workspace workspace = reading.workspace();
    Broadcast<Listing> listing =
        workspace.broadcast(
            new Listing(
                indexes,
                starts,
                IntStream.range(0, paths.size()).mapToObj(columns::placement).toList()));
    Ranges ranges =
        new Ranges(
            starts[paths.size()],
            workspace.capacity().evenShare(starts[paths.size()], SMALLEST_PART, LARGEST_PART));
    JavaRDD<Chunk> chunks =
        frame
            .select(col("*"), col("_metadata.file_path"), col("_metadata.file_block_start"))
            .javaRDD()
            .mapPartitionsToPair(rows -> byPosition(rows, flat, listing.value()))
            .repartitionAndSortWithinPartitions(ranges)
            .values()
            .mapPartitionsWithIndex(FrameTables::numbered, true);
    return OpenTable.of(
        reading,
        columns.origin(name, Map.of(), FrameTables.sources(name, ranges.numPartitions()), ','),
        chunks,
        List.of());
  }

  /** A chunk's position is that of its split, plus a byte for each chunk before it. */
  private static Iterator<Tuple2<Long, Chunk>> byPosition(
      Iterator<Row> rows, FrameTables.Flat flat, Listing listing) {
    Map<Long, Long> chunksOfSplit = new HashMap<>();
    return Lazily.flatMap(
        Lazily.batches(rows, flat.rowsAtOnce()),
        batch ->
            Lazily.map(
                Groups.by(
                        batch, row -> List.of(row.get(row.length() - 2), row.get(row.length() - 1)))
                    .iterator(),
                ofSplit -> {
                  Row first = ofSplit.get(0);
                  int file = listing.fileOf(first);
                  long start = listing.starts[file] + first.getLong(first.length() - 1);
                  return new Tuple2<>(
                      start + chunksOfSplit.merge(start, 1L, Long::sum) - 1,
                      listing.placements.get(file).of(flat.chunk(ofSplit)).next());
                }));
  }
}
