package io.stpm.input.source;

import static java.util.Comparator.comparing;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.input.table.Chunk;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.Type;

/**
 * A Parquet file as its footer describes it, read column by column with parquet-java. Spark SQL
 * would take seconds to start, and knows neither nanoseconds nor float16.
 *
 * @param julian whether Spark wrote the oldest dates in the Julian calendar, which it alone undoes
 * @param beyondSpark the columns that Spark's reader would fail on or take for plain numbers
 * @param borders the position of each row group, and then the file's size
 */
record ParquetFile(
    Content content,
    boolean julian,
    List<String> columns,
    List<String> leftOut,
    List<String> beyondSpark,
    Map<String, String> zones,
    long[] borders)
    implements TableFile {
  private static final int MOST_FOOTERS_ON_DRIVER = 16;

  /** Reads the footer of each file, in order. The footers of many are read by the executors. */
  static List<ParquetFile> of(Workspace workspace, List<Content> files, OldRows old) {
    Storage storage = workspace.storageFor(files.stream().map(Content::path).toList());
    return files.size() <= MOST_FOOTERS_ON_DRIVER
        ? files.stream().map(file -> of(storage, file, old)).toList()
        : Parcels.collect(
            workspace
                .parallelize(files, workspace.capacity().cores())
                .map(file -> of(storage, file, old)));
  }

  private static ParquetFile of(Storage storage, Content file, OldRows old) {

    try (ParquetFileReader reader = ParquetLibrary.open(storage, file)) {
      FileMetaData about = reader.getFileMetaData();
      ParquetHints hints = ParquetHints.of(about);
      List<Type> fields = about.getSchema().getFields();
      Function<Predicate<Type>, List<String>> names =
          wanted -> fields.stream().filter(wanted).map(Type::getName).toList();
      List<String> columns = names.apply(ParquetColumn::isFlat);
      long[] borders = new long[reader.getRowGroups().size() + 1];
      for (int group = 0; group + 1 < borders.length; group++) {
        // A cell counts as the bytes that it will take in memory. A group of no size is not read.
        BlockMetaData rows = reader.getRowGroups().get(group);
        long cells = old.holdsAll(rows) ? 0 : rows.getRowCount() * columns.size();
        borders[group + 1] = borders[group] + Double.BYTES * Math.max(0, cells);
      }
      Set<String> keys = about.getKeyValueMetaData().keySet();
      boolean julian = keys.stream().anyMatch(key -> key.startsWith("org.apache.spark.legacy"));
      List<String> nested = names.apply(field -> !ParquetColumn.isFlat(field));
      List<String> beyondSpark = names.apply(field -> ParquetColumn.isBeyondSpark(field, hints));
      return new ParquetFile(file, julian, columns, nested, beyondSpark, hints.zones(), borders);
    } catch (Exception e) { // A damaged file can fail with any exception.
      throw ParquetLibrary.refusal(file, e);
    }
  }

  /**
   * The zones that the first file records, for files that Spark SQL is to read. Columns that are
   * beyond Spark are refused.
   */
  static RecordedZones zonesForSpark(Storage storage, List<Content> files) {
    Content named = Collections.min(files, comparing(file -> !file.path().endsWith(".parquet")));
    ParquetFile first;
    try {
      first = of(storage, named, OldRows.NONE);
    } catch (Refusal unreadable) {
      // The options may tell Spark to skip this file, or how to decrypt it.
      return RecordedZones.NONE;
    }
    if (!first.beyondSpark.isEmpty()) {
      String fault = named.name() + " has nanoseconds, float16 or pandas' periods in ";
      String fix = ", which Spark's own reader does not know. Give no --source-option.";
      throw new Refusal(fault + Words.some(first.beyondSpark) + fix);
    }
    return new RecordedZones(List.of(first.zones));
  }

  @Override
  public long size() {
    return borders[borders.length - 1];
  }

  @Override
  public long borderFrom(long position) {
    int found = Arrays.binarySearch(borders, position);
    return borders[found < 0 ? ~found : found];
  }

  @Override
  public Iterator<Chunk> read(FileTables.Split split, Opener opener, Consumer<Closeable> holder) {
    ParquetFileReader reader = orRefused(() -> ParquetLibrary.open(opener.storage, content));
    holder.accept(reader);
    ParquetHints hints = orRefused(() -> ParquetHints.of(reader.getFileMetaData()));
    IntPredicate within = i -> borders[i] >= split.from() && borders[i + 1] <= split.to();
    IntPredicate filled = i -> borders[i] < borders[i + 1];
    IntStream groups = IntStream.range(0, borders.length - 1).filter(within.and(filled));
    int most = split.placement().mostRows();
    Function<Integer, Iterator<Chunk>> read = i -> orRefused(() -> chunks(reader, i, hints, most));
    return TypedCells.numbered(split.part(), Lazily.flatMap(groups.iterator(), read));
  }

  private Iterator<Chunk> chunks(ParquetFileReader reader, int group, ParquetHints hints, int most)
      throws IOException {
    List<ParquetColumn> all = ParquetColumn.of(reader, group, hints);
    long rows = reader.getRowGroups().get(group).getRowCount();
    IntFunction<Chunk> next = size -> TypedCells.chunk(all.stream().map(one -> one.next(size)));
    Iterator<Long> rests = LongStream.iterate(rows, n -> n > 0, n -> n - most).iterator();
    return Lazily.map(rests, left -> orRefused(() -> next.apply((int) Math.min(left, most))));
  }

  private <T> T orRefused(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) { // A damaged file can fail with any exception.
      throw ParquetLibrary.refusal(content, e);
    }
  }
}
