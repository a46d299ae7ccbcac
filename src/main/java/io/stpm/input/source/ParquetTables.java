package io.stpm.input.source;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.config.Options;
import io.stpm.model.Refusal;
import io.stpm.spark.Workspace;
import io.stpm.storage.Storage;
import io.stpm.util.Words;
import io.stpm.wire.RecordSerializer;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.Type;

/**
 * Reads Parquet files as one table, column by column, with parquet-java. Spark SQL would take
 * seconds to wake, and knows neither nanoseconds nor float16.
 */
final class ParquetTables {
  private static final long SMALLEST_SPLIT_CELLS = 1 << 20;
  private static final long LARGEST_SPLIT_CELLS = 1 << 23;
  private static final int MOST_FOOTERS_ON_DRIVER = 16;

  /**
   * What a file's footer says.
   *
   * @param julian whether Spark wrote the oldest dates in the Julian calendar, which it alone
   *     undoes
   * @param columns the columns that are read
   * @param beyondSpark the columns that Spark's reader would fail on or take for plain numbers
   */
  @DefaultSerializer(RecordSerializer.class)
  record Footer(
      boolean julian,
      List<String> columns,
      List<String> leftOut,
      List<String> beyondSpark,
      Map<String, String> zones,
      long[] rowsOfGroups)
      implements Serializable {
    static Footer of(Storage storage, String file) {
      return ParquetFiles.orRefused(file, () -> read(storage, file));
    }

    private static Footer read(Storage storage, String file) throws IOException {
      try (ParquetFileReader reader = ParquetFiles.open(storage, file)) {
        FileMetaData about = reader.getFileMetaData();
        ParquetHints hints = ParquetHints.of(about);
        return new Footer(
            about.getKeyValueMetaData().keySet().stream()
                .anyMatch(key -> key.startsWith("org.apache.spark.legacy")),
            names(about, ParquetColumn::isFlat),
            names(about, field -> !ParquetColumn.isFlat(field)),
            names(
                about,
                field ->
                    hints.periods().containsKey(field.getName())
                        || String.valueOf(field.getLogicalTypeAnnotation())
                            .matches("FLOAT16|.*NANOS.*")),
            hints.zones(),
            reader.getRowGroups().stream().mapToLong(BlockMetaData::getRowCount).toArray());
      }
    }

    private static List<String> names(FileMetaData about, Predicate<Type> wanted) {
      return about.getSchema().getFields().stream().filter(wanted).map(Type::getName).toList();
    }
  }

  private ParquetTables() {}

  /** The footer of each file, in turn. The footers of many files are read by the executors. */
  static List<Footer> footers(Workspace workspace, List<Content> files) {
    List<String> paths = files.stream().map(Content::path).toList();
    Storage storage = workspace.storageFor(paths);
    return paths.size() <= MOST_FOOTERS_ON_DRIVER
        ? paths.stream().map(path -> Footer.of(storage, path)).toList()
        : workspace.spark().parallelize(paths).map(path -> Footer.of(storage, path)).collect();
  }

  /** A table for each shape; none if the files are better left to Spark SQL. */
  static List<OpenTable> read(Reading reading, InputFiles found) {
    List<Content> files = found.contents();
    List<Footer> footers =
        reading.settings().has(Options.SOURCE_OPTION)
            ? List.of()
            : footers(reading.workspace(), files);
    if (footers.isEmpty() || footers.stream().anyMatch(Footer::julian)) {
      return List.of();
    }
    List<Integer> all = IntStream.range(0, files.size()).boxed().toList();
    return Shapes.of(all, i -> footers.get(i).columns).stream()
        .map(
            alike ->
                read(
                    reading,
                    alike.stream().map(files::get).toList(),
                    alike.stream().map(footers::get).toList(),
                    found.folders()))
        .toList();
  }

  private static OpenTable read(
      Reading reading, List<Content> files, List<Footer> footers, Set<String> folders) {
    Workspace workspace = reading.workspace();
    for (int i = 0; i < files.size(); i++) {
      FrameTables.checkFlat(files.get(i).name(), footers.get(i).columns);
    }
    reading
        .notes()
        .leftOut(
            FrameTables.NOT_FLAT,
            footers.stream().flatMap(footer -> footer.leftOut.stream()).distinct().toList());
    TableColumns columns =
        new TableColumns(reading, files, footers.stream().map(Footer::columns).toList(), folders);
    int width = columns.placement(0).width();
    long rows = footers.stream().flatMapToLong(footer -> Arrays.stream(footer.rowsOfGroups)).sum();
    long cells =
        workspace.capacity().evenShare(rows * width, SMALLEST_SPLIT_CELLS, LARGEST_SPLIT_CELLS);
    long splitRows = Math.max(1, cells / width);
    List<ParquetSplit> splits = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      long[] rowsOfGroups = footers.get(i).rowsOfGroups;
      for (int from = 0, to = 0; from < rowsOfGroups.length; from = to) {
        long size = 0;
        while (to < rowsOfGroups.length && size < splitRows) {
          size += rowsOfGroups[to++];
        }
        Content file = files.get(i);
        splits.add(
            new ParquetSplit(splits.size(), file.path(), from, to, size, columns.placement(i)));
        sources.add(from == 0 ? file.name() + ", row" : "");
      }
    }
    Storage storage = workspace.storageFor(files.stream().map(Content::path).toList());
    return OpenTable.of(
            reading,
            columns.origin(Content.nameOf(files), Map.of(), sources, ','),
            Splits.read(workspace, storage, splits, splitRows),
            List.of())
        .in(new RecordedZones(footers.stream().map(Footer::zones).distinct().toList()))
        .readFrom(reading, files);
  }

  /**
   * The zones that the first file records, for files that Spark SQL is to read. Columns that are
   * beyond Spark are refused.
   */
  static RecordedZones zonesForSpark(Reading reading, String source, InputFiles found) {
    if (!source.equals("parquet")) {
      return RecordedZones.NONE;
    }
    List<Content> files = found.contents();
    Content first =
        files.stream()
            .filter(file -> file.path().endsWith(".parquet"))
            .findFirst()
            .orElse(files.get(0));
    Footer footer;
    try {
      footer = Footer.of(reading.workspace().storage(), first.path());
    } catch (Refusal unreadable) {
      // The options may tell Spark to skip this file, or how to decrypt it.
      return RecordedZones.NONE;
    }
    if (!footer.beyondSpark.isEmpty()) {
      throw Refusal.of(
          "%s has nanoseconds, float16 or pandas' periods in %s, which Spark's own reader does not"
              + " know. Give no --source-option.",
          first.name(), Words.some(footer.beyondSpark));
    }
    return new RecordedZones(List.of(footer.zones));
  }
}
