package io.stpm.core.spark;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.storage.Storage;
import io.stpm.core.wire.Parcel;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.ThreadUtils;
import org.jspecify.annotations.Nullable;

/**
 * One run's use of a session that it does not own. It changes none of the session's settings, and
 * on closing releases all that the run cached or broadcast.
 */
public final class Workspace implements AutoCloseable {
  // Spark settings that fix sizes which are otherwise derived, so that tests can put borders
  // anywhere: the granules in a piece of the sequence database, and the most values that one task
  // brings together.
  public static final String GRANULES_PER_PIECE = "spark.stpm.granulesPerBlock";
  public static final String VALUES_TOGETHER = "spark.stpm.valuesTogether";

  /**
   * The job properties that tell a listener a job's stage, and how much of what is left it does.
   */
  public static final String STAGE = "stpm.stage";

  public static final String PORTION = "stpm.portion";

  /** The Spark setting of a session that stops with the run, which then need release nothing. */
  public static final String STOPS_AFTER_RUN = "spark.stpm.stopsAfterRun";

  public static final String NO_CONNECT =
      "stpm needs a classic Spark session, with RDDs, and cannot run through Spark Connect. Submit"
          + " it to the cluster, or on Databricks use dedicated compute.";

  /** The bytes of heap for each reading from which the series fill under a third of the cache. */
  private static final long AMPLE_HEAP_FOR_A_READING = 64;

  private static final String DESCRIPTION = "spark.job.description";
  private static final String TAGS = "spark.job.tags";

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final String tag = "stpm-" + UUID.randomUUID();
  private final Storage storage;
  private final Consumer<String> progress;
  private final Map<Object, Runnable> held = Collections.synchronizedMap(new IdentityHashMap<>());
  private final Map<String, Double> secondsByStage =
      Collections.synchronizedMap(new LinkedHashMap<>());

  /**
   * Whether a release waits for the executors. One that is under way when Spark stops prints a
   * stack trace. But a lost executor never answers, so the command, which stops a cluster's session
   * quietly, does not wait.
   */
  private final boolean waitsForReleases;

  private @Nullable Capacity capacity;

  public Workspace(SparkSession session, Consumer<String> progress) {
    this.session = session;
    this.storage = storageOf(session);
    this.spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.progress = progress;
    waitsForReleases = spark.isLocal() || !spark.getConf().getBoolean(STOPS_AFTER_RUN, false);
  }

  /**
   * The storage that a session reaches, with the Hadoop settings that were made on that session.
   */
  public static Storage storageOf(SparkSession session) {
    SparkContext context;
    try {
      context = session.sparkContext();
    } catch (UnsupportedOperationException | NoSuchMethodError e) {
      throw new Refusal(NO_CONNECT, e);
    }
    // A session of our own has no such settings, and need not wake Spark SQL to say so.
    boolean own = context.getConf().getBoolean(STOPS_AFTER_RUN, false);
    return Storage.of(own ? context.hadoopConfiguration() : session.sessionState().newHadoopConf());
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

  /** Reports what a stage did, with the time that it took. */
  public void report(String stage, String outcome) {
    report(outcome + " (" + Words.decimal(seconds(stage), 1) + " s)");
  }

  /** Runs a stage under its name in the Spark UI, and adds up its time. */
  public <T> T stage(String name, Supplier<T> work) {
    Map<String, @Nullable String> outer = new HashMap<>();
    Stream.of(DESCRIPTION, TAGS, STAGE, PORTION)
        .forEach(key -> outer.put(key, spark.getLocalProperty(key)));
    spark.setLocalProperty(DESCRIPTION, "stpm: " + name);
    spark.setLocalProperty(STAGE, name);
    spark.sc().addJobTag(tag);
    nextJobDoes(1);
    long began = System.nanoTime();
    try {
      return work.get();
    } finally {
      outer.forEach(spark::setLocalProperty);
      secondsByStage.merge(name, (double) (System.nanoTime() - began) / 1e9, Double::sum);
    }
  }

  /** Says about what portion of the stage's remaining work each job from now on does. */
  public void nextJobDoes(double portion) {
    spark.setLocalProperty(PORTION, Double.toString(portion));
  }

  /**
   * Starts a stage in the background. Its thread comes from one of Spark's own pools, since
   * Databricks gives storage credentials to no others. The pool is new each time, so that the
   * caller makes the thread, which inherits its local properties, job group and active session.
   */
  public <T> CompletableFuture<T> beside(String name, Supplier<T> work) {
    ExecutorService thread = ThreadUtils.newDaemonFixedThreadPool(1, "stpm " + name);
    try {
      return CompletableFuture.supplyAsync(() -> stage(name, work), thread);
    } finally {
      thread.shutdown();
    }
  }

  /**
   * Waits for a stage that {@link #beside} started, however it ends, so that none outlives the run.
   */
  public static void await(CompletableFuture<?> stage) {
    stage.handle((result, failure) -> true).join();
  }

  public double seconds(String stage) {
    return secondsByStage.getOrDefault(stage, 0.0);
  }

  public Map<String, Double> secondsByStage() {
    return new LinkedHashMap<>(secondsByStage);
  }

  /** A copy of the data that is cached in memory, spilling to disk, until it is released. */
  public <T> JavaRDD<T> keep(JavaRDD<T> data, String name) {
    return keep(data, name, StorageLevel.MEMORY_AND_DISK());
  }

  /**
   * Caches serialized, for many small objects that are read only a few times and would weigh on the
   * heap.
   */
  public <T> JavaRDD<T> keepSerialized(JavaRDD<T> data, String name) {
    return keep(data, name, StorageLevel.MEMORY_AND_DISK_SER());
  }

  /**
   * Caches many small objects that are read often, and were made of so many readings. They stay
   * objects if the heap is ample. Each partition is then one list, since Spark would else estimate
   * its size again and again as it grows.
   */
  public <T> JavaRDD<T> keepMany(JavaRDD<T> data, String name, long readings) {
    if (readings > capacity().heap() / AMPLE_HEAP_FOR_A_READING) {
      return keepSerialized(data, name);
    }
    JavaRDD<List<T>> lists =
        keep(data.mapPartitions(own -> List.of(Lazily.stream(own).toList()).iterator()), name);
    JavaRDD<T> items = lists.flatMap(List::iterator);
    held.put(items, () -> release(lists));
    return items;
  }

  private <T> JavaRDD<T> keep(JavaRDD<T> data, String name, StorageLevel level) {
    JavaRDD<Parcel<T>> parcels = data.map(Parcel::new).setName("stpm " + name).persist(level);
    JavaRDD<T> kept = parcels.map(Parcel::content);
    held.put(kept, () -> parcels.unpersist(waitsForReleases));
    return kept;
  }

  public <T> JavaRDD<T> parallelize(List<T> items, int partitions) {
    return spark
        .parallelize(items.stream().map(Parcel::new).toList(), partitions)
        .map(Parcel::content);
  }

  public <T> Shared<T> share(T value) {
    return new Shared<>(broadcast(new Parcel<>(value)));
  }

  private <T> Broadcast<T> broadcast(T value) {
    Broadcast<T> shared = spark.broadcast(value);
    held.put(shared, () -> shared.destroy(waitsForReleases));
    return shared;
  }

  /** Releases what {@link #keep} or {@link #share} gave. */
  public void release(Object kept) {
    Runnable release = held.remove(kept instanceof Shared<?> shared ? shared.parcel() : kept);
    if (release != null) {
      free(release);
    }
  }

  /**
   * Frees a broadcast's copies on the executors, which fetch it again if a lost partition needs it.
   * A local session has no copy but the driver's.
   */
  public void evict(Shared<?> shared) {
    if (!spark.isLocal()) {
      free(() -> shared.parcel().unpersist(waitsForReleases));
    }
  }

  private void free(Runnable release) {
    try {
      if (!spark.sc().isStopped()) {
        release.run();
      }
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      report("Some cached data could not be released: " + Words.firstLine(e));
    }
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

  /**
   * What the executors offer. It is measured when first needed, and anew when executors have come
   * or gone.
   */
  public synchronized Capacity capacity() {
    if (capacity == null || capacity.cores() != spark.defaultParallelism()) {
      capacity = Capacity.of(spark);
    }
    return capacity;
  }

  /** How many partitions suit this much work, in cells or the like. */
  public int partitions(long work) {
    return capacity().partitions(work);
  }

  @Override
  public void close() {
    if (!spark.getConf().getBoolean(STOPS_AFTER_RUN, false)) {
      // An interrupt leaves a job running, whose tasks would hold on to their blocks.
      free(() -> spark.sc().cancelJobsWithTag(tag));
      List.copyOf(held.keySet()).forEach(this::release);
    }
  }
}
