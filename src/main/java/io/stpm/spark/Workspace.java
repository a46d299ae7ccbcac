package io.stpm.spark;

import io.stpm.storage.Storage;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/**
 * One run's use of a session that it does not own. It changes none of the session's settings, and
 * on closing releases all that the run cached or broadcast.
 */
public final class Workspace implements AutoCloseable {
  private static final String DESCRIPTION = "spark.job.description";

  /** Less work than this, in cells or the like, does not repay a task of its own. */
  private static final long SMALLEST_TASK = 1 << 17;

  private static final long LARGEST_TASK = 1 << 22;

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final Storage storage;
  private final Consumer<String> progress;
  private final IdentityHashMap<Object, Runnable> held = new IdentityHashMap<>();
  private final Map<String, Double> secondsByStage =
      Collections.synchronizedMap(new LinkedHashMap<>());

  public Workspace(SparkSession session, Consumer<String> progress) {
    this.session = session;
    this.spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.storage = Storage.of(spark.hadoopConfiguration());
    this.progress = progress;
  }

  public SparkSession session() {
    return session;
  }

  public JavaSparkContext spark() {
    return spark;
  }

  public Storage storage() {
    return storage;
  }

  /** Storage that tasks can use for these qualified paths. */
  public Storage storageFor(Collection<String> paths) {
    return storage.forTasks(paths, this::broadcast);
  }

  public void report(String line) {
    progress.accept(line);
  }

  /** Runs a stage under its name in the Spark UI, and adds up its time. */
  public <T> T stage(String name, Supplier<T> work) {
    String outer = spark.getLocalProperty(DESCRIPTION);
    spark.setLocalProperty(DESCRIPTION, "stpm: " + name);
    long began = System.nanoTime();
    try {
      return work.get();
    } finally {
      spark.setLocalProperty(DESCRIPTION, outer);
      secondsByStage.merge(name, (double) (System.nanoTime() - began) / 1e9, Double::sum);
    }
  }

  /**
   * Starts a stage on a thread that inherits this one's Spark properties, beside whatever comes
   * next.
   */
  public <T> CompletableFuture<T> beside(String name, Supplier<T> work) {
    return CompletableFuture.supplyAsync(
        () -> stage(name, work), task -> new Thread(task, "stpm " + name).start());
  }

  public double seconds(String stage) {
    return secondsByStage.getOrDefault(stage, 0.0);
  }

  public Map<String, Double> secondsByStage() {
    return new LinkedHashMap<>(secondsByStage);
  }

  /** Caches in memory, spilling to disk, until released. */
  public <T> JavaRDD<T> keep(JavaRDD<T> data, String name) {
    data.setName("stpm " + name).persist(StorageLevel.MEMORY_AND_DISK());
    held.put(data, () -> data.unpersist(false));
    return data;
  }

  public <T> Broadcast<T> broadcast(T value) {
    Broadcast<T> shared = spark.broadcast(value);
    held.put(shared, () -> shared.destroy(false));
    return shared;
  }

  /** Releases what {@link #keep} or {@link #broadcast} gave. */
  public void release(Object kept) {
    Runnable release = held.remove(kept);
    if (release != null && !spark.sc().isStopped()) {
      release.run();
    }
  }

  /**
   * Frees a broadcast's copies on the executors. They fetch it again if a lost partition needs it.
   */
  public void evict(Broadcast<?> shared) {
    shared.unpersist(false);
  }

  public <T> JavaRDD<T> union(List<JavaRDD<T>> parts) {
    // Halving keeps the lineage shallow however many parts there are.
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : union(parts.subList(0, half)).union(union(parts.subList(half, parts.size())));
  }

  /** A tuning value from this thread's local properties, or else from Spark's configuration. */
  public Optional<Integer> tuning(String key) {
    String value = spark.getLocalProperty(key);
    return Optional.ofNullable(value != null ? value : spark.getConf().get(key, null))
        .map(Integer::valueOf);
  }

  /** How many partitions suit this much work: enough for every core, and none too large. */
  public int partitions(long work) {
    long forCores = Math.min(spark.defaultParallelism(), work / SMALLEST_TASK);
    return (int) Math.min(100_000, Math.max(1, Math.max(forCores, work / LARGEST_TASK)));
  }

  /** The heap that one task may count on, in bytes. */
  public long bytesPerTask() {
    int cores =
        spark.isLocal()
            ? spark.defaultParallelism()
            : spark.getConf().getInt("spark.executor.cores", 2);
    return executorHeap() / cores;
  }

  public long executorHeap() {
    return spark.isLocal()
        ? Runtime.getRuntime().maxMemory()
        : (long) spark.sc().executorMemory() << 20;
  }

  @Override
  public void close() {
    List.copyOf(held.keySet()).forEach(this::release);
  }
}
