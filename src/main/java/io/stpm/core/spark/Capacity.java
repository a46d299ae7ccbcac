package io.stpm.core.spark;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What the executors offer, and how work is cut to suit it.
 *
 * @param cores the cores that run now, unless Spark's default parallelism is set
 * @param mostTasks how many tasks a large job should have; on a cluster more than it has cores, so
 *     that it can grow
 * @param heap the bytes of one executor
 * @param tasksPerHeap how many tasks share that heap
 */
public record Capacity(int cores, int mostTasks, long heap, int tasksPerHeap) {
  /** The least work, in cells or the like, that repays a task of its own. */
  private static final long SMALLEST_TASK = 1 << 17;

  /** The least work that repays waiting for another executor. */
  private static final long SMALLEST_WAITING_TASK = 1 << 20;

  private static final long LARGEST_TASK = 1 << 22;
  private static final int KEYS_PER_CORE = 8;
  private static final int GROWTH = 4;
  private static final int MOST_ALLOCATED_TASKS = 2000;

  /**
   * Measures a session. On a cluster one executor is asked for its heap and cores, since Spark's
   * settings may not give them.
   */
  static Capacity of(JavaSparkContext spark) {
    if (spark.isLocal()) {
      // The parallelism may be set far above the threads that share the heap.
      int cores = spark.defaultParallelism();
      String named = spark.master().replaceFirst("local\\[(\\d+).*", "$1");
      Runtime jvm = Runtime.getRuntime();
      int threads = named.matches("\\d+") ? Integer.parseInt(named) : jvm.availableProcessors();
      return new Capacity(cores, cores, jvm.maxMemory(), Math.min(cores, threads));
    }
    List<Long> asked = spark.parallelize(List.of(0), 1).flatMap(unused -> heapAndCores()).collect();
    return ofCluster(
        spark.getConf(), spark.defaultParallelism(), asked.get(0), asked.get(1).intValue());
  }

  private static Iterator<Long> heapAndCores() {
    Runtime jvm = Runtime.getRuntime();
    long cores = SparkEnv.get().conf().getInt("spark.executor.cores", jvm.availableProcessors());
    return List.of(jvm.maxMemory(), cores).iterator();
  }

  static Capacity ofCluster(SparkConf conf, int cores, long heap, int executorCores) {
    int tasksPerHeap =
        Math.max(1, Math.min(cores, executorCores) / conf.getInt("spark.task.cpus", 1));
    long executors = conf.getInt("spark.dynamicAllocation.maxExecutors", Integer.MAX_VALUE);
    boolean grows = conf.getBoolean("spark.dynamicAllocation.enabled", false);
    int allocated = grows ? (int) Math.min(MOST_ALLOCATED_TASKS, tasksPerHeap * executors) : 0;
    return new Capacity(cores, Math.max(GROWTH * cores, allocated), heap, tasksPerHeap);
  }

  /** How many partitions suit this much work: enough for every core, and none too large. */
  public int partitions(long work) {
    long wanted = Math.max(tasks(work, SMALLEST_TASK), work / LARGEST_TASK);
    // A last wave of tasks that leaves cores idle would take as long as a full one.
    return (int) Math.min(100_000, wanted <= cores ? wanted : (wanted + cores - 1) / cores * cores);
  }

  /** The size of a task, within these bounds, at which all cores get equally many. */
  public long evenShare(long total, long least, long most) {
    long tasks = Math.max(cores, tasks(total, least));
    long rounds = Math.max(1, (total + most * tasks - 1) / (most * tasks));
    return Math.max(least, total / (rounds * tasks) + 1);
  }

  /** How many tasks {@code work} keeps busy, if each needs at least {@code least} of it. */
  public int tasks(long work, long least) {
    long waiting = work / (least * (SMALLEST_WAITING_TASK / SMALLEST_TASK));
    return (int) Math.max(1, Math.max(Math.min(cores, work / least), Math.min(mostTasks, waiting)));
  }

  /** Whether there are keys enough for their sizes to even out over the cores. */
  public boolean evensOut(int keys) {
    return keys >= KEYS_PER_CORE * cores;
  }

  /** The heap that one task may count on, in bytes. */
  public long bytesPerTask() {
    return heap / tasksPerHeap;
  }
}
