package io.stpm.core.spark;

import static java.util.Collections.nCopies;

import io.stpm.core.Refusal;
import io.stpm.core.Spread;
import io.stpm.core.Words;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;

/**
 * Checks, before any work, that the executors see the driver's files. One task for each core
 * reaches every executor that is there and idle; those that come later are not asked.
 */
public final class SharedPaths {
  /** The folder of a check, inside the one that is checked. */
  public static final String PROBE = "_probe";

  /**
   * The most files that are tried. A folder is shared or not as a whole, so a few of its files
   * tell.
   */
  private static final int MOST_FILES = 8;

  private static final String SHARED_PLACES = "HDFS, an object store or a shared mount.";

  private SharedPaths() {}

  /** What each task tries. It throws if that fails. */
  private interface Probe extends Serializable {
    void run(Storage storage) throws IOException;
  }

  /** Refuses files or folders that an executor cannot open, or sees at another size. */
  public static void checkReadable(Workspace workspace, List<Path> paths) {
    if (workspace.spark().isLocal()) {
      return;
    }
    Map<String, Long> sizes = new HashMap<>();
    for (Path path : Spread.some(paths, MOST_FILES)) {
      try {
        sizes.put(path.toString(), readableSize(workspace.storage(), path));
      } catch (IOException e) {
        throw Outage.orRefusal(Storage.show(path) + " cannot be read", "Check its permissions.", e);
      }
    }
    Probe probe =
        storage -> {
          for (Map.Entry<String, Long> file : sizes.entrySet()) {
            if (readableSize(storage, new Path(file.getKey())) != file.getValue()) {
              throw new FileNotFoundException(file.getKey() + " is another file there");
            }
          }
        };
    String advice = "Put it where all machines can read it, such as " + SHARED_PLACES;
    check(workspace, List.copyOf(sizes.keySet()), probe, "The input cannot be read", advice);
  }

  /** The size of a file that can be opened, or 0 for a folder. */
  private static long readableSize(Storage storage, Path path) throws IOException {
    FileStatus status = storage.fileSystem(path).getFileStatus(path);
    if (status.isDirectory()) {
      return 0;
    }
    storage.open(path, 0).close();
    return status.getLen();
  }

  /**
   * Refuses a folder in which an executor cannot see or add a file, calling it by the given name.
   */
  public static void checkWritable(Workspace workspace, Path folder, String name) {
    if (workspace.spark().isLocal()) {
      return;
    }
    Storage onDriver = workspace.storage();
    Path probes = new Path(folder, PROBE);
    String token = new Path(probes, UUID.randomUUID().toString()).toString();
    Probe probe =
        storage -> {
          if (!storage.exists(new Path(token))) {
            throw new FileNotFoundException("it does not see what the driver writes there");
          }
          storage.writeText(new Path(token + "-" + TaskContext.get().taskAttemptId()), "");
        };
    String advice = "Give a folder that all machines share, such as one on " + SHARED_PLACES;
    try {
      Path made = onDriver.exists(folder) ? probes : folder;
      onDriver.writeText(new Path(token), "");
      try {
        check(workspace, List.of(token), probe, name + " cannot be used", advice);
      } finally {
        onDriver.delete(made);
      }
    } catch (IOException e) {
      throw Outage.orRefusal(
          name + " cannot be written", "Give a folder that you may write to.", e);
    }
  }

  /**
   * Refuses a probe that fails on any executor, and says on which and why. Tasks return their
   * faults, since a task that threw would be retried elsewhere, which would hide the fault.
   */
  private static void check(
      Workspace workspace, List<String> paths, Probe probe, String problem, String advice) {
    Storage storage = workspace.storageFor(paths);
    int tasks = workspace.spark().defaultParallelism();
    JavaRDD<Integer> everywhere = workspace.spark().parallelize(nCopies(tasks, 0), tasks);
    JavaRDD<String> found = everywhere.flatMap(unused -> faultsHere(storage, probe).iterator());
    List<String> faults = workspace.stage("check", found::collect);
    if (!faults.isEmpty()) {
      throw Refusal.of("%s by %s. %s", problem, Collections.min(faults), advice);
    }
  }

  private static List<String> faultsHere(Storage storage, Probe probe) throws IOException {
    try {
      probe.run(storage);
      return List.of();
    } catch (IOException e) {
      if (Outage.behind(e).isPresent()) {
        throw e;
      }
      String host = SparkEnv.get().blockManager().blockManagerId().host();
      String reason =
          e instanceof FileNotFoundException ? Words.firstLine(e) : Words.kindAndFirstLine(e);
      return List.of("the executor on " + host + " (" + reason + ")");
    }
  }
}
