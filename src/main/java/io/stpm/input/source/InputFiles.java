package io.stpm.input.source;

import io.stpm.model.Refusal;
import io.stpm.storage.Outage;
import io.stpm.storage.Storage;
import io.stpm.util.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/**
 * The files that paths, folders and globs name, each once and in the order given.
 *
 * @param tables those whose files only their metadata can tell, each named by an input of its own
 * @param folders the columns that subfolders named {@code column=value} give
 */
record InputFiles(List<FileStatus> files, List<TableFolder> tables, Set<String> folders) {
  static InputFiles find(Reading reading) {
    Storage storage = reading.workspace().storage();
    List<TableFolder> whole = new ArrayList<>();
    Map<Path, FileStatus> files = new LinkedHashMap<>();
    Set<String> folders = new HashSet<>();
    TableFinder tables = new TableFinder(storage);
    for (String input : reading.inputs()) {
      Path path = storage.qualify(input);
      String name = Storage.show(path);
      List<FileStatus> found = new ArrayList<>();
      Optional<TableFolder> table = Optional.empty();
      try {
        FileSystem system = storage.fileSystem(path);
        FileStatus[] matches =
            storage.exists(path)
                ? new FileStatus[] {system.getFileStatus(path)}
                : globStatus(system, path);
        if (!storage.exists(path)) {
          checkLinks(path.getParent(), new GlobPattern(path.getName())::matches);
        }
        if (matches.length == 0) {
          throw new Refusal(name + " does not exist. Check the path.");
        }
        for (int i = 0; i < matches.length && table.isEmpty(); i++) {
          int before = found.size();
          Path match = matches[i].getPath();
          table = collect(matches[i], match, storage, found, folders);
          table =
              table.isPresent() ? table : tables.above(match, found.subList(before, found.size()));
        }
        table = matches.length == 1 ? table : table.map(TableFolder::amongOthers);
      } catch (IOException e) {
        throw Outage.orRefusal(name + " cannot be read", "Check the path and its permissions.", e);
      }
      if (table.isPresent()) {
        whole.add(table.get());
        continue;
      }
      // Spark writes an empty file for an empty partition, so one within a folder is no fault.
      List<String> empty =
          found.stream()
              .filter(file -> file.getLen() == 0)
              .map(file -> Storage.show(file.getPath()))
              .toList();
      found.removeIf(file -> file.getLen() == 0);
      if (found.isEmpty()) {
        throw new Refusal(
            name
                + " is empty. Give a file with a header and rows of readings; a pipe must be saved"
                + " to a file first.");
      }
      if (!empty.isEmpty()) {
        reading.notes().warn("There is nothing in %s.", Words.some(empty));
      }
      found.forEach(file -> files.putIfAbsent(file.getPath(), file));
    }
    return new InputFiles(List.copyOf(files.values()), whole, folders);
  }

  /** Hadoop lists a local folder without the links in it that lead nowhere. */
  private static void checkLinks(Path folder, Predicate<String> wanted) {
    File[] all = Storage.isLocal(folder) ? Storage.local(folder).toFile().listFiles() : null;
    for (File file : all == null ? new File[0] : all) {
      if (wanted.test(file.getName()) && Files.isSymbolicLink(file.toPath()) && !file.exists()) {
        throw Refusal.of("%s is a link to a file that does not exist. Mend or remove it.", file);
      }
    }
  }

  /** Some of the files. */
  InputFiles only(List<FileStatus> some) {
    return new InputFiles(some, List.of(), folders);
  }

  private static FileStatus[] globStatus(FileSystem system, Path glob) throws IOException {
    try {
      return Objects.requireNonNullElse(system.globStatus(glob), new FileStatus[0]);
    } catch (IOException | IllegalArgumentException e) {
      if (e instanceof IllegalArgumentException
          || String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw new Refusal(
            Storage.show(glob) + " does not exist, and is no valid glob. Check the path.", e);
      }
      throw e;
    }
  }

  /**
   * As in Spark, names that start with a dot or an underscore are not data. It stops at a table,
   * which it returns.
   */
  private static Optional<TableFolder> collect(
      FileStatus entry, Path given, Storage storage, List<FileStatus> found, Set<String> folders)
      throws IOException {
    if (!entry.isDirectory()) {
      found.add(entry);
      return Optional.empty();
    }
    checkLinks(entry.getPath(), name -> !name.matches("[._].*"));
    List<FileStatus> listed = storage.list(entry.getPath());
    Set<String> subfolders =
        listed.stream()
            .filter(FileStatus::isDirectory)
            .map(inside -> inside.getPath().getName())
            .collect(Collectors.toSet());
    Optional<TableFolder> table =
        TableFormat.of(entry.getPath(), subfolders::contains, storage)
            .map(format -> new TableFolder(format, entry.getPath(), given, true));
    for (FileStatus inside : listed) {
      String name = inside.getPath().getName();
      if (table.isEmpty() && !name.matches("[._].*")) {
        if (inside.isDirectory() && name.indexOf('=') > 0) {
          folders.add(PathColumns.unescaped(name.substring(0, name.indexOf('='))));
        }
        table = collect(inside, given, storage, found, folders);
      }
    }
    return table;
  }

  /** Of a table, only its folder. */
  List<Path> paths() {
    return Stream.concat(
            tables.stream().map(TableFolder::root), files.stream().map(FileStatus::getPath))
        .toList();
  }

  /** The files as they are, with nothing unpacked. */
  List<Content> contents() {
    return files.stream().map(Content::whole).toList();
  }
}
