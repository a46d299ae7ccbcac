package io.stpm.result;

import static io.stpm.result.ResultFolder.SUCCESS;

import io.stpm.core.storage.Storage;
import java.io.IOException;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.fs.Path;

/**
 * Puts a staged folder in its place, under a lock. An earlier result steps aside only for that, and
 * {@link #recover} puts it back wherever the swap stopped.
 */
final class FolderSwap {
  private static final long ATOMIC_LOCK_MILLIS = 30_000;
  private static final long COPYING_LOCK_MILLIS = 60_000;

  private final Storage storage;
  private final Path target;
  private final boolean atomic;
  private final FolderLock lock;
  private final Path previous;
  private final Path discarded;

  /** A marker that the earlier result is moving out, for stores where a move takes time. */
  private final Path movingOut;

  /** A marker that the new result is moving in, so that what lies in the place may be partial. */
  private final Path movingIn;

  /** The file that every whole folder has. */
  private final String record;

  FolderSwap(Storage storage, Path target, String record) {
    this.record = record;
    this.storage = storage;
    this.target = target;
    atomic = Storage.renamesAtomically(target);
    lock =
        new FolderLock(storage, beside("lock"), atomic ? ATOMIC_LOCK_MILLIS : COPYING_LOCK_MILLIS);
    previous = beside("previous");
    discarded = beside("discarded");
    movingOut = beside("moving-out");
    movingIn = beside("copying");
  }

  /** The folder's name without colons, since Hadoop takes one for the end of a scheme. */
  static String plainName(Path folder) {
    return folder.getName().replace(':', '_');
  }

  private Path beside(String role) {
    return new Path(target.getParent(), "." + plainName(target) + ".stpm-" + role);
  }

  /** Undoes what a killed run left, and then runs the check of the place, both under the lock. */
  void prepare(IORunnable check) throws IOException {
    lock.holdFor(
        checkHeld -> {
          recover();
          check.run();
        });
  }

  void commit(Path staging, IORunnable check) throws IOException {
    if (atomic) {
      storage.writeText(new Path(staging, SUCCESS), "");
    }
    lock.holdFor(
        checkHeld -> {
          recover();
          check.run();
          try {
            replace(staging, checkHeld);
          } finally {
            FolderLock.attempt(() -> tidy(checkHeld));
          }
        });
  }

  private void replace(Path staging, IORunnable checkHeld) throws IOException {
    if (storage.exists(target) && !storage.list(target).isEmpty()) {
      checkHeld.run();
      if (!atomic) {
        storage.writeText(movingOut, "");
        storage.delete(new Path(target, SUCCESS));
      }
      storage.rename(target, previous);
    }
    checkHeld.run();
    storage.writeText(movingIn, "");
    storage.delete(target);
    // An empty mount point cannot be replaced, only filled.
    boolean mounted = storage.exists(target);
    if (mounted) {
      storage.copyAllBut(SUCCESS, staging, target);
    } else {
      storage.rename(staging, target);
    }
    if (mounted || !atomic) {
      checkHeld.run();
      storage.writeText(new Path(target, SUCCESS), "");
    }
  }

  private void tidy(IORunnable checkHeld) throws IOException {
    checkHeld.run();
    recover();
  }

  private void recover() throws IOException {
    if (!storage.exists(new Path(target, SUCCESS))) {
      if (storage.exists(movingIn)) {
        storage.delete(target);
        storage.delete(movingIn);
      }
      if (atomic && storage.exists(previous)) {
        storage.rename(previous, target);
      } else if (storage.exists(movingOut) || storage.exists(new Path(previous, SUCCESS))) {
        moveBack();
      }
    }
    storage.delete(movingIn);
    // What is half deleted must not look like a result that stepped aside.
    storage.delete(movingOut);
    storage.delete(discarded);
    if (atomic && storage.exists(previous)) {
      storage.rename(previous, discarded);
    }
    storage.delete(atomic ? discarded : previous);
  }

  /** Puts back an earlier result that may lie partly in its place, and partly aside. */
  private void moveBack() throws IOException {
    if (storage.exists(previous)) {
      storage.moveAllBut(SUCCESS, previous, target);
    }
    if (storage.exists(new Path(target, record))) {
      storage.writeText(new Path(target, SUCCESS), "");
    }
  }
}
