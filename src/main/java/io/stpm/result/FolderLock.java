package io.stpm.result;

import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.Path;

/**
 * A file that only one run at a time can create. Its holder keeps it fresh, so one that has aged
 * was left by a killed run.
 */
record FolderLock(Storage storage, Path file, long staleMillis) {
  private static final long POLL_MILLIS = 200;
  private static final int REFRESHES_BEFORE_STALE = 6;

  /** Something that reads or writes. */
  interface Action {
    void run() throws IOException;
  }

  /**
   * What is done under the lock. Its argument fails if the holder was taken for dead, as after a
   * long pause.
   */
  interface Step {
    void run(Action checkHeld) throws IOException;
  }

  void holdFor(Step step) throws IOException {
    String token = UUID.randomUUID().toString();
    // Long enough to outlast a dead holder.
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(2 * staleMillis);
    while (!tryLock(token)) {
      if (System.nanoTime() - deadline > 0) {
        throw new Outage(
            "Another run is writing to this folder, and holds " + Storage.show(file) + ".",
            new FileAlreadyExistsException(file.toString()));
      }
      pause();
    }
    CountDownLatch done = new CountDownLatch(1);
    CompletableFuture<Void> refreshing =
        CompletableFuture.runAsync(
            () -> keepFresh(token, done), task -> new Thread(task, "stpm lock").start());
    try {
      step.run(
          () -> {
            if (!isHeldBy(token)) {
              throw new IOException("Another run has taken over " + Storage.show(file));
            }
          });
    } finally {
      done.countDown();
      refreshing.join();
      whileHeld(token, () -> storage.delete(file));
    }
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for a lock");
    }
  }

  private void keepFresh(String token, CountDownLatch done) {
    try {
      while (!done.await(staleMillis / REFRESHES_BEFORE_STALE, TimeUnit.MILLISECONDS)) {
        whileHeld(token, () -> storage.touch(file, token));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void whileHeld(String token, Action upkeep) {
    try {
      if (isHeldBy(token)) {
        upkeep.run();
      }
    } catch (IOException | RuntimeException passing) {
      // A refresh is soon tried again, and a lock that stays behind goes stale.
    }
  }

  private boolean tryLock(String token) throws IOException {
    try {
      storage.writeText(file, token);
      // On an object store, two runs may both have found the name free.
      return isHeldBy(token);
    } catch (IOException e) {
      if (!isTaken(e)) {
        throw e;
      }
    }
    if (isStale()) {
      breakStale(token);
    }
    return false;
  }

  /**
   * Under a lock of its own, or a second waiter could delete what the first has taken meanwhile.
   */
  private void breakStale(String token) throws IOException {
    FolderLock breaking = new FolderLock(storage, file.suffix("-break"), staleMillis);
    if (breaking.tryLock(token)) {
      try {
        if (isStale()) {
          storage.delete(file);
        }
      } finally {
        storage.delete(breaking.file);
      }
    }
  }

  private boolean isStale() throws IOException {
    return storage.ageMillis(file) > staleMillis;
  }

  private boolean isHeldBy(String token) throws IOException {
    try {
      return storage.readText(file).equals(token);
    } catch (FileNotFoundException | NoSuchFileException gone) {
      return false;
    }
  }

  private static boolean isTaken(IOException failure) {
    return Outage.kind(failure)
        .matches(".*(FileAlreadyExists|AlreadyBeingCreated|PathExists)Exception");
  }
}
