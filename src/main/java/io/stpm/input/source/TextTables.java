package io.stpm.input.source;

import io.stpm.input.table.Chunk;
import io.stpm.input.table.Origin;
import io.stpm.spark.Workspace;
import io.stpm.storage.Storage;
import io.stpm.util.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/** Reads files of delimited text as one table, matching their columns by name. */
final class TextTables {
  private static final long SMALLEST_SPLIT = 4 << 20;
  private static final long LARGEST_SPLIT = 64 << 20;

  /** When so many files cannot be split, none is tried again. */
  private static final int MOST_REREADS = 2;

  private final Reading reading;
  private final List<TextFile> files;
  private final TableColumns columns;
  private final Set<String> unsplit = new HashSet<>();

  private TextTables(Reading reading, List<TextFile> files, Set<String> folders) {
    this.reading = reading;
    this.files = new ArrayList<>(files);
    columns =
        new TableColumns(
            reading,
            files.stream().map(TextFile::content).toList(),
            files.stream().map(file -> file.dialect().names()).toList(),
            folders);
  }

  /** A table for each shape. */
  static List<OpenTable> read(Reading reading, List<TextFile> files, Set<String> folders) {
    List<OpenTable> all = new ArrayList<>();
    for (List<TextFile> alike : Shapes.of(files, file -> file.dialect().names())) {
      TextTables tables = new TextTables(reading, alike, folders);
      Optional<OpenTable> table;
      do {
        table = tables.tryToRead();
      } while (table.isEmpty());
      all.add(table.get().readFrom(reading, alike.stream().map(TextFile::content).toList()));
    }
    return all;
  }

  /** Empty if a file turned out to need reading in another way, which is then set. */
  private Optional<OpenTable> tryToRead() {
    Workspace workspace = reading.workspace();
    Storage storage = workspace.storageFor(files.stream().map(TextFile::path).distinct().toList());
    long bytes = files.stream().mapToLong(file -> file.bytes() + TextSplit.COST_OF_OPENING).sum();
    long splitBytes = workspace.capacity().evenShare(bytes, SMALLEST_SPLIT, LARGEST_SPLIT);
    List<TextSplit> splits = splits(splitBytes);
    JavaRDD<Chunk> chunks = Splits.read(workspace, storage, splits, splitBytes);
    List<String> sources =
        splits.stream()
            .map(split -> split.from() == 0 ? split.file().name() + ", line" : "")
            .toList();
    String name = Content.nameOf(files.stream().map(TextFile::content).toList());
    try {
      Origin origin = columns.origin(name, units(), sources, files.get(0).dialect().delimiter());
      return Optional.of(
          OpenTable.of(
              reading, origin, chunks, files.stream().map(TextFile::dialect).distinct().toList()));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      workspace.release(chunks);
      if (!(e.getCause() instanceof TextSplit.Reread reread)) {
        throw e;
      }
      prepare(reread);
      return Optional.empty();
    }
  }

  private Map<String, String> units() {
    Map<String, String> units = new HashMap<>();
    for (int file = 0; file < files.size(); file++) {
      List<String> own = files.get(file).dialect().units();
      for (int cell = 0; cell < own.size(); cell++) {
        String column = columns.name(file, cell);
        String earlier = own.get(cell).isEmpty() ? null : units.putIfAbsent(column, own.get(cell));
        if (earlier != null && !earlier.equalsIgnoreCase(own.get(cell))) {
          reading
              .notes()
              .warn(
                  Words.quote(column)
                      + " is in "
                      + Words.quote(earlier)
                      + " in one file and in "
                      + Words.quote(own.get(cell))
                      + " in another. Nothing is converted.");
        }
      }
    }
    return units;
  }

  private List<TextSplit> splits(long splitBytes) {
    List<TextSplit> splits = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      TextFile file = files.get(i);
      long size = file.isSplittable() && !unsplit.contains(file.name()) ? splitBytes : file.bytes();
      for (long from = 0; from < file.bytes(); from += size) {
        splits.add(
            new TextSplit(
                splits.size(),
                file,
                from,
                Math.min(file.bytes(), from + size),
                columns.placement(i)));
      }
    }
    return splits;
  }

  private void prepare(TextSplit.Reread reread) {
    if (unsplit.size() >= MOST_REREADS) {
      files.forEach(file -> unsplit.add(file.name()));
    } else {
      unsplit.add(reread.name);
    }
  }
}
