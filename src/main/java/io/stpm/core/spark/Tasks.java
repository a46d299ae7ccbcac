package io.stpm.core.spark;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** What code inside a Spark task needs of it. */
public final class Tasks {
  private Tasks() {}

  /** Closes a resource when the task ends, however far its iterator was read. */
  public static <T extends Closeable> T closeAtEnd(T resource) {
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(resource));
    return resource;
  }

  /** Takes resources in turn, and closes each when the next comes or the task ends. */
  public static Consumer<Closeable> oneAtATime() {
    AtomicReference<Closeable> held = new AtomicReference<>(() -> {});
    closeAtEnd(() -> requireNonNull(held.get()).close());
    return next -> close(held.getAndSet(next));
  }

  private static void close(Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
