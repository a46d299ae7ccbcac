package io.stpm.input.source;

import io.stpm.core.Lazily;
import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.spark.Tasks;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Origin;
import java.io.Closeable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.spark.api.java.JavaRDD;

/** Reads files of one shape as one table, in splits. Consecutive small files share a task. */
final class FileTables {
  /** Opening a file takes about as long as reading so many bytes. */
  private static final long COST_OF_OPENING = 1 << 15;

  /** Once more files than this have failed in splits, every file is read in one piece. */
  private static final int MOST_REREADS = 2;

  /** The rows of a file that start at the positions [from, to): one part of a table. */
  record Split(int part, TableFile file, long from, long to, Placement placement)
      implements Serializable {
    long cost() {
      return to - from + COST_OF_OPENING;
    }

    /** The part's {@linkplain Origin#sources source}. Only text has lines. */
    String source() {
      String place = file instanceof TextFile ? ", line" : ", row";
      return from > 0 ? "" : file.content().name() + place;
    }
  }

  /** The splits of one task. */
  record Share(List<Split> splits) implements Serializable {
    Iterator<Chunk> read(Storage storage) {
      Opener opener = Tasks.closeAtEnd(new Opener(storage));
      Consumer<Closeable> holder = Tasks.oneAtATime();
      IOFunction<Split, Iterator<Chunk>> chunks =
          split -> split.placement.ofParts(split.file.read(split, opener, holder));
      return Lazily.flatMap(splits.iterator(), chunks.asFunction());
    }
  }

  private final Reading reading;
  private final List<? extends TableFile> files;
  private final List<Content> contents;
  private final TableColumns columns;
  private final Set<String> unsplit = new HashSet<>();

  private FileTables(Reading reading, List<? extends TableFile> files) {
    this.reading = reading;
    this.files = files;
    contents = files.stream().map(TableFile::content).toList();
    columns = new TableColumns(reading, contents, files.stream().map(TableFile::columns).toList());
  }

  /** Reads the files as one table for each shape. */
  static List<OpenTable> read(Reading reading, List<? extends TableFile> files) {
    List<? extends List<? extends TableFile>> shapes = Shapes.of(files, TableFile::columns);
    return shapes.stream().map(alike -> new FileTables(reading, alike).read()).toList();
  }

  private OpenTable read() {
    Workspace workspace = reading.workspace();
    Storage storage = workspace.storageFor(contents.stream().map(Content::path).toList());
    long size =
        reading.splitSize(files.stream().mapToLong(one -> one.size() + COST_OF_OPENING).sum());
    List<Split> splits = splits(size);
    List<Share> shares = shares(splits, size);
    JavaRDD<Share> tasks = workspace.parallelize(shares, Math.max(1, shares.size()));
    JavaRDD<Chunk> chunks = tasks.flatMap(share -> share.read(storage));
    List<String> sources = splits.stream().map(Split::source).toList();
    Stream<TextFile> texts =
        files.stream().filter(TextFile.class::isInstance).map(TextFile.class::cast);
    List<Dialect> dialects = texts.map(TextFile::dialect).toList();
    List<Dialect> distinct = dialects.stream().distinct().toList();
    List<Map<String, String>> zones = files.stream().map(TableFile::zones).distinct().toList();
    Origin origin = columns.origin(sources, dialects.isEmpty() ? ',' : dialects.get(0).delimiter());
    try {
      OpenTable table = OpenTable.of(reading, origin.withUnits(units(dialects)), chunks, distinct);
      return table.in(new RecordedZones(zones)).readFrom(reading, contents);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.

      if (e.getCause() instanceof TextFile.Reread reread && unsplit.add(reread.name)) {
        return read();
      }
      throw e;
    }
  }

  private List<Split> splits(long size) {
    List<Split> splits = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      TableFile file = files.get(i);
      boolean whole = unsplit.size() > MOST_REREADS || unsplit.contains(file.content().name());
      for (long from = 0, to; from < file.size(); from = to) {
        to = whole || from + size >= file.size() ? file.size() : file.borderFrom(from + size);
        splits.add(new Split(splits.size(), file, from, to, columns.placement(i)));
      }
    }
    return splits;
  }

  private static List<Share> shares(List<Split> splits, long size) {
    List<Share> shares = new ArrayList<>();
    for (int from = 0, to = 0; from < splits.size(); from = to) {
      long cost = splits.get(to++).cost();
      // A split still joins this task if at least half of it fits within the size.
      while (to < splits.size() && cost + splits.get(to).cost() / 2 <= size) {
        cost += splits.get(to++).cost();
      }
      shares.add(new Share(List.copyOf(splits.subList(from, to))));
    }
    return shares;
  }

  /** The units by column, given the dialect of each file, or none if the files are not text. */
  private Map<String, String> units(List<Dialect> dialects) {
    Notes notes = reading.notes();
    Map<String, String> units = new HashMap<>();
    for (int file = 0; file < dialects.size(); file++) {
      List<String> own = dialects.get(file).units();
      for (int cell = 0; cell < own.size(); cell++) {
        String column = columns.name(file, cell);
        String earlier = own.get(cell).isEmpty() ? null : units.putIfAbsent(column, own.get(cell));
        if (earlier != null && !earlier.equalsIgnoreCase(own.get(cell))) {
          notes.warn(
              "%s is in %s in one file and in %s in another. Nothing is converted.",
              Words.quote(column), Words.quote(earlier), Words.quote(own.get(cell)));
        }
      }
    }
    return units;
  }
}
