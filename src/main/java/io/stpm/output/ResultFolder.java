package io.stpm.output;

import io.stpm.model.Refusal;
import io.stpm.model.Words;
import io.stpm.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.Path;

/**
 * Makes a folder appear all at once or not at all. It is written under a hidden name beside its
 * place and then renamed, under a lock. An earlier result steps aside only for that rename, and the
 * next run puts it back if this one is killed in between.
 */
public final class ResultFolder implements AutoCloseable {
  public static final String SUCCESS = "_SUCCESS";
  public static final String RUN = "run.json";
  public static final String PATTERNS = "patterns";
  public static final String OCCURRENCES = "occurrences";
  public static final String HIGHLIGHTS = "highlights.csv";
  public static final String REPORT = "report.html";
  public static final String GRANULE_PREFIX = "granule-";

  private static final Set<String> OWN_NAMES =
      Set.of(SUCCESS, RUN, PATTERNS, OCCURRENCES, HIGHLIGHTS, REPORT, ".DS_Store");

  /** Elsewhere a rename copies file by file, so the marker must come after it. */
  private static final Set<String> ATOMIC_SCHEMES =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "ofs");

  private static final long ATOMIC_LOCK_MILLIS = 30_000;
  private static final long COPYING_LOCK_MILLIS = 3_600_000;
  private static final long POLL_MILLIS = 200;

  private final Storage storage;
  private final Path target;
  private final boolean overwrite;
  private final Path staging;
  private final Path previous;
  private final Path lock;
  private final boolean atomic;

  private ResultFolder(Storage storage, Path target, boolean overwrite) {
    this.storage = storage;
    this.target = target;
    this.overwrite = overwrite;
    staging = beside("stpm-" + UUID.randomUUID());
    previous = beside("stpm-previous");
    lock = beside("stpm-lock");
    atomic = ATOMIC_SCHEMES.contains(target.toUri().getScheme());
  }

  /** Checks that the folder may be written, before any work is done for it. */
  public static ResultFolder claim(Storage storage, String written, boolean overwrite) {
    Path target = storage.qualify(written);
    if (target.isRoot()) {
      throw new Refusal(
          Storage.show(target) + " is the root of its file system. Give a folder inside it.");
    }
    try {
      ResultFolder folder = new ResultFolder(storage, Storage.withoutLinks(target), overwrite);
      storage.makeFolder(folder.target.getParent());
      folder.locked(folder::checkReplaceable);
      storage.makeFolder(folder.staging);
      return folder;
    } catch (IOException e) {
      throw new Refusal(
          Storage.show(target)
              + " cannot be written ("
              + e
              + "). Give a folder inside one that you may write to.");
    }
  }

  private Path beside(String suffix) {
    return new Path(target.getParent(), "." + target.getName().replace(':', '_') + "." + suffix);
  }

  /** Where to write the folder's content. */
  public Path staging() {
    return staging;
  }

  public String name() {
    return Storage.show(target);
  }

  public void commit() throws IOException {
    if (atomic) {
      storage.writeText(new Path(staging, SUCCESS), "");
    }
    locked(
        () -> {
          checkReplaceable();
          if (storage.exists(target)) {
            stepAside();
          }
          storage.rename(staging, target);
          if (!atomic) {
            storage.writeText(new Path(target, SUCCESS), "");
          }
          storage.delete(previous);
        });
  }

  private void stepAside() throws IOException {
    if (storage.list(target).isEmpty()) {
      storage.delete(target);
    } else if (atomic) {
      storage.rename(target, previous);
    } else {
      // Whenever this is cut short, one whole copy with its marker remains.
      copy(target, previous);
      storage.delete(new Path(target, SUCCESS));
      storage.delete(target);
    }
  }

  private void copy(Path from, Path to) throws IOException {
    storage.copyAllBut(SUCCESS, from, to);
    storage.writeText(new Path(to, SUCCESS), "");
  }

  private void checkReplaceable() throws IOException {
    recover();
    if (!storage.exists(target)) {
      return;
    }
    List<String> names =
        storage.list(target).stream().map(entry -> entry.getPath().getName()).toList();
    if (names.isEmpty()) {
      return;
    }
    List<String> foreign =
        names.stream()
            .filter(
                name ->
                    !OWN_NAMES.contains(name)
                        && !name.matches(GRANULE_PREFIX + "\\d+[a-z]*|\\..*\\.crc"))
            .toList();
    if (!names.contains(RUN) || !RunRecord.isOurs(storage.readText(new Path(target, RUN)))) {
      throw new Refusal(
          name()
              + " exists and is not a result of stpm, so it is never replaced. Give a new or empty"
              + " folder.");
    }
    if (!overwrite) {
      throw new Refusal(
          name()
              + " already holds a result. Add --overwrite to replace it, or give another folder.");
    }
    if (!foreign.isEmpty()) {
      throw new Refusal(
          name()
              + " also holds "
              + Words.some(foreign)
              + ", which replacing it would delete. Move that away, or give another folder.");
    }
  }

  /** Finishes or undoes what a killed run left half done. */
  private void recover() throws IOException {
    if (!storage.exists(previous)) {
      return;
    }
    if (!storage.exists(new Path(target, SUCCESS)) && storage.exists(new Path(previous, SUCCESS))) {
      if (atomic) {
        storage.rename(previous, target);
      } else {
        storage.delete(target);
        copy(previous, target);
      }
    }
    storage.delete(previous);
  }

  private interface Step {
    void run() throws IOException;
  }

  private void locked(Step step) throws IOException {
    long longestHeld = atomic ? ATOMIC_LOCK_MILLIS : COPYING_LOCK_MILLIS;
    long giveUp = System.currentTimeMillis() + 2 * ATOMIC_LOCK_MILLIS;
    while (!tryLock(longestHeld)) {
      if (System.currentTimeMillis() > giveUp) {
        throw new Refusal(
            "Another run is writing "
                + name()
                + ". Wait for it or, if there is none, delete "
                + Storage.show(lock)
                + ".");
      }
      java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    try {
      step.run();
    } finally {
      storage.delete(lock);
    }
  }

  /** A lock older than any commit takes was left by a killed run. */
  private boolean tryLock(long longestHeld) throws IOException {
    try {
      storage.writeText(lock, "");
      return true;
    } catch (java.nio.file.FileAlreadyExistsException
        | org.apache.hadoop.fs.FileAlreadyExistsException
        | org.apache.hadoop.ipc.RemoteException taken) {
      if (storage.ageMillis(lock) > longestHeld) {
        storage.delete(lock);
      }
      return false;
    }
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() throws IOException {
    storage.delete(staging);
  }
}
