package io.stpm.result;

import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.ThreadUtils;

/**
 * Lets one run at a time change a result folder, by a lease (Gray and Cheriton, 1989) that the
 * holder renews.
 *
 * <p>A run that wants the lock creates a ticket, an empty file under a name of its own, and then
 * lists the tickets. It holds the lock if no other is alive; otherwise it withdraws its ticket and
 * tries again. Of two runs, the later to list always sees the other's ticket, so the store need not
 * create or rename atomically, but only list what was written.
 *
 * <p>No file is ever read, so none can be seen half written. Ages are differences of modification
 * times that the store gave, so the clocks of the machines do not matter. The holder renews its
 * lease in a second file, the heartbeat: writing the ticket again could bring back one that a rival
 * has taken for dead and deleted.
 *
 * @param stem the path with which the names of all tickets and heartbeats start
 * @param staleMillis the age from which a file is taken to be a killed run's
 */
record FolderLock(Storage storage, Path stem, long staleMillis) {
  private static final long MEAN_PAUSE_MILLIS = 200;
  private static final int BEATS_BEFORE_STALE = 6;

  /**
   * Does a step under the lock. The step's argument fails if the holder was taken for dead, as
   * after a long pause.
   */
  void holdFor(IOConsumer<IORunnable> step) throws IOException {
    Path ticket = stem.suffix("-" + UUID.randomUUID());
    Path heartbeat = ticket.suffix("-alive");
    CountDownLatch done = new CountDownLatch(1);
    // Databricks gives the store's credentials only to the threads of Spark's own pools.
    ExecutorService pool = ThreadUtils.newDaemonFixedThreadPool(1, "stpm-lock");
    CompletableFuture<Void> beating = CompletableFuture.completedFuture(null);
    try {
      acquire(ticket);
      beating = CompletableFuture.runAsync(() -> beat(heartbeat, done), pool);
      step.accept(() -> checkHeld(ticket));
    } finally {
      done.countDown();
      pool.shutdown();
      beating.join();
      attempt(() -> storage.delete(heartbeat));
      attempt(() -> storage.delete(ticket));
    }
  }

  private void acquire(Path ticket) throws IOException {
    // The wait is long enough to outlast a dead holder.
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(2 * staleMillis);
    while (!tryLock(ticket)) {
      storage.delete(ticket);
      if (System.nanoTime() - deadline > 0) {
        String what =
            "Another run is writing to this folder, and holds " + Storage.show(stem) + "-*.";
        throw new Outage(what, new FileAlreadyExistsException(stem.toString()));
      }
      try {
        // Two runs that saw each other's tickets must not come back at the same moment.
        Thread.sleep(ThreadLocalRandom.current().nextLong(2 * MEAN_PAUSE_MILLIS));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("Interrupted while waiting for a lock");
      }
    }
  }

  private boolean tryLock(Path ticket) throws IOException {
    storage.writeText(ticket, "");
    List<Path> others = new ArrayList<>(storage.startingWith(stem.getParent(), stem.getName()));
    others.remove(ticket);
    // The new ticket tells the time of the store. If a rival has deleted it as dead, it loses.
    long now = storage.modifiedMillis(ticket);
    for (Path other : others) {
      if (now - storage.modifiedMillis(other) <= staleMillis) {
        return false;
      }
    }
    for (Path dead : others) {
      storage.delete(dead);
    }
    return storage.exists(ticket);
  }

  private void checkHeld(Path ticket) throws IOException {
    if (!storage.exists(ticket)) {
      throw new IOException("Another run has taken over " + Storage.show(stem));
    }
  }

  private void beat(Path heartbeat, CountDownLatch done) {
    try {
      while (!done.await(staleMillis / BEATS_BEFORE_STALE, TimeUnit.MILLISECONDS)) {
        // Some systems change a file's time only if a byte is written.
        attempt(() -> storage.replaceText(heartbeat, "\n"));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Runs upkeep whose failure must neither fail a commit that succeeded, nor hide why one did not.
   */
  static void attempt(IORunnable upkeep) {
    try {
      upkeep.run();
    } catch (IOException | RuntimeException passing) {
      // A heartbeat is soon tried again, and a later run clears away what stays behind.
    }
  }
}
