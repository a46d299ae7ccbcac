package io.stpm.input.source;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Shared;
import io.stpm.core.storage.Storage;
import io.stpm.core.wire.Parcel;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Origin;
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
import org.apache.hadoop.fs.Path;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * Reads the very files that stpm has listed through one of Spark's file sources. Spark takes files
 * by their size, so the chunks are put back in the order of the list.
 */
record ListedFrames(Reading reading, String source, boolean jsonArray) {
  private static final int MOST_FILES_TOLD_APART = 8;

  /** A file's position if all lay end to end, and the placement of its columns. */
  record Listed(long start, Placement placement) implements Serializable {}

  /** Partitions chunks by equal ranges of their positions. */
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

  private static String keyOf(URI file) {
    return Objects.toString(file.getAuthority(), "") + file.getPath();
  }

  /**
   * Reads the files as one table for each shape. Learning a file's columns takes a job, so more
   * than a few files are taken for one table.
   */
  List<OpenTable> read(List<Content> files) {
    boolean oneShape = files.size() == 1 || files.size() > MOST_FILES_TOLD_APART;
    Function<Content, List<String>> header = file -> List.of(load(List.of(file)).columns());
    List<OpenTable> tables = new ArrayList<>();
    for (List<Content> alike : oneShape ? List.of(files) : Shapes.of(files, header)) {
      RecordedZones zones = zones(reading, source, alike);
      tables.add(table(alike).in(zones).readFrom(reading, alike));
    }
    return tables;
  }

  private Dataset<Row> load(List<Content> files) {
    List<String> globs = files.stream().map(one -> Storage.asGlob(new Path(one.path()))).toList();
    return FrameTables.load(reading, source, globs, Content.nameOf(files), jsonArray);
  }

  /** The zones recorded in files that Spark SQL is to read. */
  static RecordedZones zones(Reading reading, String source, List<Content> files) {
    return source.equals("parquet")
        ? ParquetFile.zonesForSpark(reading.workspace().storage(), files)
        : RecordedZones.NONE;
  }

  private OpenTable table(List<Content> files) {
    Dataset<Row> frame = load(files);
    String name = Content.nameOf(files);
    if (files.size() == 1 && reading.folders().isEmpty()) {
      return FrameTables.read(reading, frame, name, source);
    }
    FrameColumns flat = FrameColumns.of(reading, frame, name, source);
    List<List<String>> headers = Collections.nCopies(files.size(), flat.names());
    TableColumns columns = new TableColumns(reading, files, headers);
    Map<String, Listed> listed = new HashMap<>();
    long total = 0;
    for (int i = 0; i < files.size(); total += files.get(i++).bytes()) {
      String key = keyOf(new Path(files.get(i).path()).toUri());
      listed.put(key, new Listed(total, columns.placement(i)));
    }
    Shared<Map<String, Listed>> listing = reading.workspace().share(listed);
    Column[] placed = {col("*"), col("_metadata.file_path"), col("_metadata.file_block_start")};
    JavaRDD<Row> all = reading.old().leftOf(frame).select(placed).javaRDD();
    JavaRDD<Chunk> chunks =
        all.mapPartitionsToPair(rows -> byPosition(rows, flat, listing.value()))
            .mapValues(Parcel::new)
            .repartitionAndSortWithinPartitions(new Ranges(total, reading.splitSize(total)))
            .map(one -> one._2().content())
            .mapPartitionsWithIndex(TypedCells::numbered, true);
    Origin origin = columns.origin(FrameTables.sources(name, chunks), ',');
    return OpenTable.of(reading, origin, chunks, List.of());
  }

  /**
   * Cuts rows into chunks, keyed by position: that of the chunk's split, plus a byte for each chunk
   * before it.
   */
  private static Iterator<Tuple2<Long, Chunk>> byPosition(
      Iterator<Row> rows, FrameColumns flat, Map<String, Listed> listing) {
    // The frame's own fields are followed by each row's file and the start of its split.
    int path = flat.schema().fields().length;
    Function<Row, List<?>> split = row -> List.of(row.get(path), row.get(path + 1));
    Map<Long, Long> chunksOfSplit = new HashMap<>();
    return Lazily.map(
        Lazily.flatMap(flat.batches(rows), batch -> Groups.by(batch, split).iterator()),
        ofSplit -> {
          String key = keyOf(URI.create(ofSplit.get(0).getString(path)));
          Listed file = requireNonNull(listing.get(key), key);
          long start = file.start + ofSplit.get(0).getLong(path + 1);
          long position = start + chunksOfSplit.merge(start, 1L, Long::sum) - 1;
          return new Tuple2<>(position, file.placement.of(flat.chunk(ofSplit)).next());
        });
  }
}
