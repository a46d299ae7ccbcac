package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  private static final Storage STORAGE = Storage.of(new Configuration());

  @TempDir Path scratch;

  private FolderLock lock(long staleMillis) {
    return new FolderLock(
        STORAGE, STORAGE.qualify(scratch.resolve("lock").toString()), staleMillis);
  }

  @Test
  void aHolderKeepsItsLockFresh() throws IOException {
    Path file = scratch.resolve("lock");
    lock(300)
        .holdFor(
            checkHeld -> {
              Files.setLastModifiedTime(file, FileTime.fromMillis(0));
              for (int tries = 0;
                  tries < 3000 && Files.getLastModifiedTime(file).toMillis() == 0;
                  tries++) {
                LockSupport.parkNanos(10_000_000);
              }
              assertThat(Files.getLastModifiedTime(file).toMillis()).isPositive();
            });
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void aHolderThatWasTakenForDeadStopsAndLeavesTheLock() {
    assertThatThrownBy(
            () ->
                lock(30_000)
                    .holdFor(
                        checkHeld -> {
                          Run.write(scratch, "lock", "other");
                          checkHeld.run();
                        }))
        .hasMessageContaining("taken over");
    assertThat(scratch.resolve("lock")).hasContent("other");
  }

  @Test
  void ofManyWaitersOnlyOneTakesOverAStaleLock() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (int round = 0; round < 4; round++) {
      Files.setLastModifiedTime(Run.write(scratch, "lock", "dead"), FileTime.fromMillis(0));
      AtomicInteger holders = new AtomicInteger();
      CyclicBarrier start = new CyclicBarrier(4);
      Callable<Integer> waiter =
          () -> {
            AtomicInteger seen = new AtomicInteger();
            start.await();
            lock(30_000)
                .holdFor(
                    checkHeld -> {
                      seen.set(holders.incrementAndGet());
                      LockSupport.parkNanos(20_000_000);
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

  @Test
  void aWaiterLeavesAStaleLockToWhoeverIsBreakingIt() throws IOException {
    Path stale =
        Files.setLastModifiedTime(Run.write(scratch, "lock", "dead"), FileTime.fromMillis(0));
    Files.setLastModifiedTime(
        Run.write(scratch, "lock-break", "other"), FileTime.from(Instant.now().plusSeconds(3600)));

    assertThatThrownBy(() -> lock(100).holdFor(checkHeld -> {}))
        .isInstanceOf(Outage.class)
        .hasMessageContaining("Another run");
    assertThat(stale).hasContent("dead");
  }
}
