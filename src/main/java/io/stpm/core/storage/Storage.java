package io.stpm.core.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Reaches files through the job's Hadoop configuration, and may travel to tasks. Local files go
 * through the JDK, because Hadoop would add checksum files and start a process for each chmod.
 */
public final class Storage implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Configuration onDriver;
  private final @Nullable Broadcast<SerializableConfiguration> shared;

  private Storage(
      @Nullable Configuration onDriver, @Nullable Broadcast<SerializableConfiguration> shared) {
    this.onDriver = onDriver;
    this.shared = shared;
  }

  /** Storage for the driver alone: its configuration does not travel to tasks. */
  public static Storage of(Configuration configuration) {
    return new Storage(configuration, null);
  }

  /** Storage for tasks that use these paths. Local paths need no configuration, so none is sent. */
  public Storage forTasks(
      Collection<String> paths,
      Function<SerializableConfiguration, Broadcast<SerializableConfiguration>> broadcast) {
    boolean local = paths.stream().allMatch(path -> isLocal(new Path(path)));
    return new Storage(
        onDriver, local ? null : broadcast.apply(new SerializableConfiguration(configuration())));
  }

  public Configuration configuration() {
    if (onDriver != null) {
      return onDriver;
    }
    return shared != null ? shared.value().value() : new Configuration(false);
  }

  /** The full path of what a user wrote. */
  public Path qualify(String written) {
    if (written.matches("(?i)https?://.*")) {
      throw new Refusal(Words.quote(written) + " is a web address. Download the file first.");
    }
    try {
      // Hadoop reads a colon in a first name as a scheme, but users mean one only with a slash.
      boolean isName = written.contains(":") && !written.contains("/");
      Path path = new Path(isName ? "./" + written : written);
      return fileSystem(path).makeQualified(path);
    } catch (IOException | RuntimeException e) {
      String fault = Words.quote(written) + " cannot be reached: " + e.getMessage();
      throw new Refusal(fault + ". Check the path and its file system's jars.", e);
    }
  }

  public FileSystem fileSystem(Path path) throws IOException {
    URI uri =
        path.toUri().getScheme() != null ? path.toUri() : FileSystem.getDefaultUri(configuration());
    if (!"file".equals(uri.getScheme())) {
      return path.getFileSystem(configuration());
    }
    FileSystem local = new RawLocalFileSystem();
    local.initialize(URI.create("file:///"), configuration());
    return local;
  }

  public static boolean isLocal(Path qualified) {
    return "file".equals(qualified.toUri().getScheme());
  }

  public static java.nio.file.Path local(Path path) {
    return Paths.get(path.toUri().getPath());
  }

  /** The path as messages show it. */
  public static String show(Path qualified) {
    if (!isLocal(qualified)) {
      // Some stores take credentials before an @.
      return qualified.toString().replaceFirst("//[^/@]*:[^/@]*@", "//");
    }
    java.nio.file.Path here = Paths.get("").toAbsolutePath();
    java.nio.file.Path path = local(qualified);
    return (path.startsWith(here) && !path.equals(here) ? here.relativize(path) : path).toString();
  }

  /** The path for readers that would take a bracket or a star in it for a glob. */
  public static String asGlob(Path path) {
    return path.toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
  }

  public boolean exists(Path path) throws IOException {
    return isLocal(path) ? Files.exists(local(path)) : fileSystem(path).exists(path);
  }

  /** The entries of a folder, sorted by name. */
  public List<FileStatus> list(Path folder) throws IOException {
    Stream<FileStatus> entries = Arrays.stream(fileSystem(folder).listStatus(folder));
    return entries.sorted(Comparator.comparing(file -> file.getPath().getName())).toList();
  }

  /**
   * The entries of a folder whose names have this prefix. The JDK lists a local folder, which may
   * hold names that Hadoop cannot list.
   */
  public List<Path> startingWith(Path folder, String prefix) throws IOException {
    String[] local = isLocal(folder) ? local(folder).toFile().list() : null;
    Stream<String> names =
        local != null
            ? Stream.of(local)
            : list(folder).stream().map(one -> one.getPath().getName());
    return names.filter(one -> one.startsWith(prefix)).map(name -> new Path(folder, name)).toList();
  }

  public InputStream open(Path file, long position) throws IOException {
    if (isLocal(file)) {
      return Channels.newInputStream(Files.newByteChannel(local(file)).position(position));
    }
    FSDataInputStream in = fileSystem(file).open(file);
    in.seek(position);
    return in;
  }

  /** Opens a file of this size for reading in any order. */
  public SeekableByteChannel channel(Path file, long size) throws IOException {
    return isLocal(file)
        ? Files.newByteChannel(local(file))
        : new FileChannelView(fileSystem(file).open(file), size);
  }

  /**
   * A file as parquet-java opens it. Hadoop's local file system would fail on a colon in a name.
   */
  public InputFile forParquet(Path file) throws IOException {
    return isLocal(file)
        ? new LocalInputFile(local(file))
        : HadoopInputFile.fromPath(file, configuration());
  }

  public String readText(Path file) throws IOException {
    try (InputStream in = open(file, 0)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Creates a file and its folders; fails if the file exists. */
  public OutputStream create(Path file) throws IOException {
    return create(file, false);
  }

  private OutputStream create(Path file, boolean overwrite) throws IOException {
    if (!isLocal(file)) {
      return fileSystem(file).create(file, overwrite);
    }
    makeFolder(file.getParent());
    return Files.newOutputStream(local(file), CREATE, overwrite ? TRUNCATE_EXISTING : CREATE_NEW);
  }

  public void writeText(Path file, String text) throws IOException {
    try (OutputStream out = create(file)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** Writes a file, whether or not it exists. */
  public void replaceText(Path file, String text) throws IOException {
    try (OutputStream out = create(file, true)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** The number of bytes in a file, or -1 if there is no such file. */
  public long size(Path file) throws IOException {
    return status(file).map(FileStatus::getLen).orElse(-1L);
  }

  /**
   * The time at which a file was last written, by the store's clock; 0 if there is no such file.
   */
  public long modifiedMillis(Path file) throws IOException {
    return status(file).map(FileStatus::getModificationTime).orElse(0L);
  }

  private Optional<FileStatus> status(Path file) throws IOException {
    try {
      return Optional.of(fileSystem(file).getFileStatus(file));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  public void makeFolder(Path folder) throws IOException {
    if (isLocal(folder)) {
      if (!Files.isDirectory(local(folder))) {
        Files.createDirectories(local(folder));
      }
    } else if (!fileSystem(folder).mkdirs(folder)) {
      throw new IOException("Cannot create " + show(folder));
    }
  }

  /** Renames to a path that must not exist. */
  public void rename(Path from, Path to) throws IOException {
    if (isLocal(from)) {
      Files.move(local(from), local(to), StandardCopyOption.ATOMIC_MOVE);
    } else if (exists(to) || !fileSystem(from).rename(from, to)) {
      throw new IOException("Cannot rename " + show(from) + " to " + show(to));
    }
  }

  /** Copies what a folder holds, but for one entry. */
  public void copyAllBut(String skipped, Path from, Path to) throws IOException {
    makeFolder(to);
    for (FileStatus entry : list(from)) {
      Path copy = new Path(to, entry.getPath().getName());
      if (entry.isDirectory()) {
        copyAllBut("", entry.getPath(), copy);
      } else if (!copy.getName().equals(skipped)) {
        try (InputStream in = open(entry.getPath(), 0);
            OutputStream out = create(copy)) {
          in.transferTo(out);
        }
      }
    }
  }

  /**
   * Moves what a folder holds into another, but for one entry. Of two files of one name, the
   * smaller is a broken copy.
   */
  public void moveAllBut(String skipped, Path from, Path to) throws IOException {
    makeFolder(to);
    for (FileStatus entry : list(from)) {
      Path moved = new Path(to, entry.getPath().getName());
      if (entry.isDirectory()) {
        moveAllBut("", entry.getPath(), moved);
      } else if (!moved.getName().equals(skipped) && size(moved) < entry.getLen()) {
        delete(moved);
        rename(entry.getPath(), moved);
      }
    }
  }

  /** Whether the store moves a folder in one step. Other stores copy it file by file. */
  public static boolean renamesAtomically(Path qualified) {
    return Set.of("file", "hdfs", "viewfs", "webhdfs", "ofs")
        .contains(qualified.toUri().getScheme());
  }

  /** A local path that is a link, as the place it leads to. */
  public static Path withoutLinks(Path path) throws IOException {
    return isLocal(path) && Files.isSymbolicLink(local(path))
        ? new Path("file", null, local(path).toRealPath().toString())
        : path;
  }

  /**
   * Whether a local folder is on another file system than its parent, as a container's volume is.
   */
  public static boolean isMountPoint(Path folder) throws IOException {
    return isLocal(folder)
        && local(folder).getFileSystem().supportedFileAttributeViews().contains("unix")
        && !Files.getAttribute(local(folder), "unix:dev")
            .equals(Files.getAttribute(local(folder.getParent()), "unix:dev"));
  }

  /** Deletes a file or a whole folder, if it is there. */
  public void delete(Path path) throws IOException {
    fileSystem(path).delete(path, true);
  }
}
