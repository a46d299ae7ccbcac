package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.testing.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IORunnable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lock, on a store that has a clock of its own and whose files cannot be read. */
class FolderLockTest {
  private static final long DAY = 86_400_000;

  @TempDir Path scratch;

  private FolderLock lock(long staleMillis, long skewMillis) {
    Configuration conf = new Configuration(false);
    conf.setClass("fs.skewed.impl", SkewedStore.class, FileSystem.class);
    conf.setBoolean("fs.skewed.impl.disable.cache", true);
    conf.setLong("skew", skewMillis);
    Storage storage = Storage.of(conf);
    return new FolderLock(storage, storage.qualify("skewed://" + scratch + "/lock"), staleMillis);
  }

  /** A file of another run. A negative age keeps it alive however slowly the test runs. */
  private Path left(String name, long ageMillis) throws IOException {
    FileTime time = FileTime.fromMillis(System.currentTimeMillis() - ageMillis);
    return Files.setLastModifiedTime(Run.write(scratch, name, ""), time);
  }

  @ParameterizedTest
  @ValueSource(longs = {-DAY, DAY})
  void aLiveHolderIsWaitedForWhateverTheStoresClockSays(long skew) throws IOException {
    Path ticket = left("lock-other", DAY);
    Path heartbeat = left("lock-other-alive", -DAY / 24);

    assertThatThrownBy(() -> lock(50, skew).holdFor(checkHeld -> {}))
        .isInstanceOf(Outage.class)
        .hasMessageContaining("Another run");
    assertThat(scratch.toFile().listFiles()).containsOnly(ticket.toFile(), heartbeat.toFile());
  }

  @ParameterizedTest
  @ValueSource(longs = {-DAY, DAY})
  void aDeadHolderIsClearedAwayWhateverTheStoresClockSays(long skew) throws IOException {
    left("lock-other", 90_000);
    left("lock-other-alive", 60_000);

    lock(30_000, skew).holdFor(checkHeld -> assertThat(scratch.toFile().list()).hasSize(1));

    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aHolderRenewsItsLeaseFromOneOfSparksPools() throws IOException {
    SkewedStore.beating = new CompletableFuture<>();

    lock(60, DAY).holdFor(checkHeld -> SkewedStore.beating.orTimeout(1, TimeUnit.MINUTES).join());

    // ThreadUtils makes daemons, and numbers them after the name of their pool.
    assertThat(SkewedStore.beating.join().getName()).isEqualTo("stpm-lock-0");
    assertThat(SkewedStore.beating.join().isDaemon()).isTrue();
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aHolderThatWasTakenForDeadStops() {
    IOConsumer<IORunnable> paused =
        checkHeld -> {
          checkHeld.run();
          left(scratch.toFile().list()[0], DAY);
          lock(600_000, 0).holdFor(IORunnable::run);
          checkHeld.run();
        };

    assertThatThrownBy(() -> lock(600_000, 0).holdFor(paused)).hasMessageContaining("taken over");
  }

  @Test
  void ofManyWaitersOnlyOneAtATimeTakesOverAStaleLock() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (int round = 0; round < 3; round++) {
      left("lock", DAY);
      AtomicInteger holders = new AtomicInteger();
      CyclicBarrier start = new CyclicBarrier(4);
      Callable<Integer> waiter =
          () -> {
            AtomicInteger seen = new AtomicInteger();
            FolderLock lock = lock(30_000, 0);
            start.await();
            lock.holdFor(
                checkHeld -> {
                  seen.set(holders.incrementAndGet());
                  LockSupport.parkNanos(20_000_000);
                  checkHeld.run();
                  holders.decrementAndGet();
                });
            return seen.get();
          };
      for (Future<Integer> seen : threads.invokeAll(Collections.nCopies(4, waiter))) {
        assertThat(seen.get()).isEqualTo(1);
      }
    }
    threads.shutdown();
    assertThat(scratch).isEmptyDirectory();
  }

  /** Local files with their times shifted. Reading a file or setting its time fails the test. */
  public static final class SkewedStore extends RawLocalFileSystem {
    /** The thread that wrote a heartbeat. */
    static volatile CompletableFuture<Thread> beating = new CompletableFuture<>();

    @Override
    public URI getUri() {
      return URI.create("skewed:///");
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path file) throws IOException {
      FileStatus local = super.getFileStatus(file);
      long time = local.getModificationTime() + getConf().getLong("skew", 0);
      return new FileStatus(local.getLen(), local.isDirectory(), 1, 1, time, makeQualified(file));
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path file, boolean append, FsPermission permission)
        throws IOException {
      if (file.getName().endsWith("-alive")) {
        beating.complete(Thread.currentThread());
      }
      return Files.newOutputStream(pathToFile(file).toPath());
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) {
      throw new AssertionError("What is read could be half written: " + file);
    }

    @Override
    public void setTimes(org.apache.hadoop.fs.Path file, long modified, long accessed) {
      throw new AssertionError("Only the store may tell the time: " + file);
    }
  }
}
