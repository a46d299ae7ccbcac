package io.stpm.input.source;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.SharedPaths;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** The files and the tables that paths, folders and globs name, each once and in their order. */
final class InputFiles {
  /**
   * The endings that no Delta, Hudi or Iceberg table gives its data files. Such files need no
   * search of the folders above them, and may be exports that lie in a table's folder.
   */
  private static final Pattern NO_TABLE_DATA =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|json|jsonl|xls[xm]?|ods|zip|tar|tgz|gz|bz2|xz|zst)");

  private final Storage storage;
  private final Map<String, Content> files = new LinkedHashMap<>();
  private final Set<Path> noRoots = new HashSet<>();

  /** The Delta, Hudi and Iceberg tables, whose metadata says which files to read. */
  final Set<TableFolder> tables = new LinkedHashSet<>();

  /** The columns that subfolders named {@code column=value} give. */
  final Set<String> folders = new HashSet<>();

  InputFiles(Reading reading) {
    storage = reading.workspace().storage();
    for (String input : reading.inputs()) {
      Path path = storage.qualify(input);
      try {
        add(path, reading.notes());
      } catch (IOException e) {
        String fault = Storage.show(path) + " cannot be read";
        throw Outage.orRefusal(fault, "Check the path and its permissions.", e);
      }
    }
    Stream<Path> roots = tables.stream().map(TableFolder::root);
    SharedPaths.checkReadable(
        reading.workspace(), Stream.concat(roots, files.keySet().stream().map(Path::new)).toList());
  }

  /** The files as they are, with nothing unpacked. */
  List<Content> files() {
    return List.copyOf(files.values());
  }

  private void add(Path input, Notes notes) throws IOException {
    FileStatus[] matches = matches(input);
    List<Content> found = new ArrayList<>();
    for (FileStatus match : matches) {
      List<Content> own = new ArrayList<>();
      Optional<TableFolder> table = collect(match, match.getPath(), own);
      table = table.isPresent() ? table : above(match.getPath(), own);
      if (table.isPresent()) {
        tables.add(table.get().checked(matches.length == 1, storage));
        return;
      }
      found.addAll(own);
    }
    // Spark writes an empty file for an empty partition, so one within a folder is no fault.
    List<String> empty = found.stream().filter(one -> one.bytes() == 0).map(Content::name).toList();
    if (empty.size() == found.size()) {
      String fix = "Give a file with a header and rows of readings";
      String pipe = "a pipe must be saved to a file first";
      throw Refusal.of("%s is empty. %s; %s.", Storage.show(input), fix, pipe);
    } else if (!empty.isEmpty()) {
      notes.warn("There is nothing in %s.", Words.some(empty));
    }
    found.stream().filter(one -> one.bytes() > 0).forEach(one -> files.put(one.path(), one));
  }

  private FileStatus[] matches(Path input) throws IOException {
    FileSystem system = storage.fileSystem(input);
    if (storage.exists(input)) {
      return new FileStatus[] {system.getFileStatus(input)};
    }
    FileStatus[] matches;
    try {
      matches = system.globStatus(input);
    } catch (IOException | IllegalArgumentException e) {
      if (e instanceof IOException && !String.valueOf(e.getMessage()).startsWith("Illegal file")) {
        throw e;
      }
      throw new Refusal(
          Storage.show(input) + " does not exist, and is no valid glob. Check the path.", e);
    }
    checkLinks(input.getParent(), new GlobPattern(input.getName())::matches);
    if (matches == null || matches.length == 0) {
      throw new Refusal(Storage.show(input) + " does not exist. Check the path.");
    }
    return matches;
  }

  /** Refuses dangling links, which Hadoop leaves out in silence when it lists a local folder. */
  private static void checkLinks(Path folder, Predicate<String> wanted) {
    File[] all = Storage.isLocal(folder) ? Storage.local(folder).toFile().listFiles() : null;
    for (File file : all == null ? new File[0] : all) {
      if (wanted.test(file.getName()) && Files.isSymbolicLink(file.toPath()) && !file.exists()) {
        throw Refusal.of("%s is a link to a file that does not exist. Mend or remove it.", file);
      }
    }
  }

  /** Whether a file is data. As in Spark, names that start with a dot or an underscore are not. */
  private static boolean isData(String name) {
    return !name.matches("[._].*");
  }

  /** Adds the files at or below an entry, up to the first table, which is returned. */
  private Optional<TableFolder> collect(FileStatus entry, Path given, List<Content> found)
      throws IOException {
    if (!entry.isDirectory()) {
      found.add(Content.whole(entry));
      return Optional.empty();
    }
    checkLinks(entry.getPath(), InputFiles::isData);
    List<FileStatus> listed = storage.list(entry.getPath());
    List<String> names = listed.stream().map(one -> one.getPath().getName()).toList();
    Optional<TableFolder> table = TableFolder.at(entry.getPath(), given, names::contains, storage);
    for (FileStatus inside : listed) {
      String name = inside.getPath().getName();
      if (table.isEmpty() && isData(name)) {
        if (inside.isDirectory()) {
          PathColumns.partition(name).ifPresent(cell -> folders.add(cell.getKey()));
        }
        table = collect(inside, given, found);
      }
    }
    return table;
  }

  /** The table that a path lies in, given the files that the path names. */
  private Optional<TableFolder> above(Path given, List<Content> own) throws IOException {
    if (!own.isEmpty()
        && own.stream().allMatch(one -> NO_TABLE_DATA.matcher(one.path()).matches())) {
      return Optional.empty();
    }
    // A link may lead into a table.
    String local = Storage.isLocal(given) ? Storage.local(given).toRealPath().toString() : null;
    Path real = local == null ? given : new Path("file", null, local);
    for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
      try {
        boolean unknown = !noRoots.contains(folder);
        Optional<TableFolder> table = TableFolder.at(folder, real, name -> unknown, storage);
        if (table.isPresent()) {
          return table;
        }
      } catch (IOException e) {
        // Users are often allowed a part of a bucket, and nothing above it.
        if (Outage.orRefusal("", "", e) instanceof Outage) {
          throw e;
        }
      }
      noRoots.add(folder);
    }
    return Optional.empty();
  }
}
