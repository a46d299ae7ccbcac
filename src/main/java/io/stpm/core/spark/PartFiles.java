package io.stpm.core.spark;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/**
 * Has each task write one file. Every attempt writes under a name of its own, and the driver
 * renames the one that Spark accepted, so retries and speculation leave no half or double.
 */
public final class PartFiles {
  public static final String PREFIX = "part-";
  public static final String ATTEMPTS = "_attempts";
  private static final int BUFFER = 1 << 16;

  /** Writes the items of one partition. */
  public interface Content<T> extends Serializable {
    void write(Iterator<T> items, OutputStream out) throws IOException;
  }

  /** What a task says that it wrote. */
  record Written(String name, long items, long bytes) implements Serializable {}

  /** The files and items that a folder got. The driver has seen each file at its full size. */
  public record Totals(int files, long items) {}

  private PartFiles() {}

  /**
   * Writes a file for each partition that has items. The first partition always gets one, so that
   * an empty table still has its header.
   */
  public static <T> Totals write(
      Workspace workspace, JavaRDD<T> items, Path folder, String extension, Content<T> content)
      throws IOException {
    Path attempts = new Path(folder, ATTEMPTS);
    String attemptsName = attempts.toString();
    Storage storage = workspace.storageFor(List.of(attemptsName));
    Function2<Integer, Iterator<T>, Iterator<Written>> task =
        (part, some) ->
            part > 0 && !some.hasNext()
                ? Collections.emptyIterator()
                : List.of(write(storage, attemptsName, some, content)).iterator();
    List<Written> written = Parcels.collect(items.mapPartitionsWithIndex(task, false));
    for (int part = 0; part < written.size(); part++) {
      Path attempt = new Path(attempts, written.get(part).name);
      if (storage.size(attempt) != written.get(part).bytes) {
        throw Refusal.of(
            "The executors wrote to %s where the driver cannot see it, or not whole. Give a folder"
                + " that all machines share.",
            Storage.show(folder));
      }
      String name = String.format(Locale.ROOT, "%s%05d.%s", PREFIX, part, extension);
      storage.rename(attempt, new Path(folder, name));
    }
    storage.delete(attempts);
    return new Totals(written.size(), written.stream().mapToLong(Written::items).sum());
  }

  private static <T> Written write(
      Storage storage, String folder, Iterator<T> items, Content<T> content) throws IOException {
    String name = Long.toString(TaskContext.get().taskAttemptId());
    AtomicLong count = new AtomicLong();
    Iterator<T> counted = Lazily.peek(items, item -> count.incrementAndGet());
    OutputStream file = new BufferedOutputStream(storage.create(new Path(folder, name)), BUFFER);
    try (CountingOutputStream out = new CountingOutputStream(file)) {
      content.write(counted, out);
      return new Written(name, count.get(), out.getByteCount());
    }
  }
}
