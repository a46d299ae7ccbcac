package io.stpm.core.spark;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/** What code inside a Spark task needs of it. */
public final class Tasks {
  private Tasks() {}

  /** Closes a resource when the task ends, however far its iterator was read. */
  public static <T extends Closeable> T closeAtEnd(T resource) {
    TaskCompletionListener closing = task -> Uncheck.run(resource::close);
    TaskContext.get().addTaskCompletionListener(closing);
    return resource;
  }

  /** Takes resources in turn, and closes each when the next comes or the task ends. */
  public static Consumer<Closeable> oneAtATime() {
    AtomicReference<Closeable> held = new AtomicReference<>(() -> {});
    closeAtEnd(() -> requireNonNull(held.get()).close());
    return next -> Uncheck.run(held.getAndSet(next)::close);
  }
}
