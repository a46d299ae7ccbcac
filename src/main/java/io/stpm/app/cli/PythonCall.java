package io.stpm.app.cli;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.app.pipeline.Request;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.ThreadUtils;
import org.jspecify.annotations.Nullable;

/**
 * One long call of the Python package, which alone may use this class. A py4j call can neither be
 * interrupted nor report, so the work runs on a thread of its own, and Python polls it.
 */
public final class PythonCall {
  private static final long MILLIS_BETWEEN_CANCELS = 50;

  private final SparkSession spark;
  private final String tag = "stpm-" + UUID.randomUUID();

  /** Databricks lets a thread reach storage only if one of Spark's own pools has made it. */
  private final ExecutorService worker = ThreadUtils.newDaemonSingleThreadExecutor(tag);

  private final StringWriter unread = new StringWriter();
  private final ProgressLine progress;
  private Map<String, List<String>> settings = Map.of();
  private @Nullable String config;
  private @Nullable String folder;

  private @Nullable Result watched;
  private List<String> paths = List.of();
  private volatile boolean cancelled;
  private volatile @Nullable Object result;
  private volatile @Nullable Throwable thrown;

  /**
   * Prepares a call. Its progress may be one line that rewrites itself, as suits a terminal or a
   * notebook.
   */
  public PythonCall(SparkSession spark, boolean rewritesLine) {
    this.spark = spark;
    progress = new ProgressLine(new PrintWriter(unread), rewritesLine, System::nanoTime);
  }

  /** The status and the message with which the command would end, and the stack trace. */
  public List<Object> describe(Throwable fault) {
    Exit exit = Exit.of(fault);
    Secrets secrets =
        Secrets.of(settings.getOrDefault(Options.SOURCE_OPTION.key(), List.of()), paths);
    String trace = ExceptionUtils.getStackTrace(fault);
    return List.of(exit.status(), secrets.hide(exit.message()), secrets.hide(trace));
  }

  /**
   * Takes the settings of the mining that is started next, and the folder, if any, to save it in.
   */
  public void mine(
      Map<String, List<String>> settings, @Nullable String config, @Nullable String folder) {
    this.settings = settings;
    this.config = config;
    this.folder = folder;
  }

  /**
   * Takes the options of the watch that is started next, and the result that it holds the rows
   * against.
   */
  public void watch(Map<String, List<String>> options, Result mined) {
    settings = options;
    watched = mined;
  }

  public void startOnFrame(Dataset<Row> frame) {
    startOnFrames(List.of(Request.ONLY_FRAME), List.of(frame));
  }

  /** Starts on several Datasets, whose names come apart because py4j's maps keep no order. */
  public void startOnFrames(List<String> names, List<Dataset<Row>> frames) {
    Map<String, Dataset<Row>> named = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      named.put(names.get(i), frames.get(i));
    }
    start(
        old -> old.watch(named, settings),
        stpm -> stpm.mine(named),
        (stpm, to) -> stpm.run(named, to));
  }

  public void startOnPaths(List<String> paths) {
    this.paths = paths;
    start(
        old -> old.watch(paths, settings),
        stpm -> stpm.mine(spark, paths),
        (stpm, to) -> stpm.run(spark, paths, to));
  }

  public void save(Result mined, String folder, boolean overwrite) {
    start(saved(folder, to -> mined.save(to, overwrite)));
  }

  /** The work of saving into a folder, and of opening the result from there. */
  private Supplier<Object> saved(String folder, Consumer<String> saving) {
    return () -> {
      saving.accept(folder);
      return Result.load(spark, folder);
    };
  }

  private Stpm miner() {
    Stpm.Builder builder = Stpm.builder().setAll(settings).onProgress(this::report);
    Optional.ofNullable(config).ifPresent(builder::config);
    return builder.build();
  }

  private void report(String line) {
    if (cancelled) {
      throw new CancellationException();
    }
    progress.println(line);
  }

  /** Starts whichever was asked for. */
  private void start(
      Function<Result, Dataset<Row>> watch,
      Function<Stpm, Result> mine,
      BiConsumer<Stpm, String> mineInto) {
    Result old = watched;
    if (old != null) {
      start(() -> watch.apply(old));
    } else {
      Stpm stpm = miner();
      start(
          folder == null ? () -> mine.apply(stpm) : saved(folder, to -> mineInto.accept(stpm, to)));
    }
  }

  private void start(Supplier<Object> work) {
    worker.execute(() -> run(work));
    worker.shutdown();
  }

  private void run(Supplier<Object> work) {
    try (progress) {
      // Unlike a job group, a tag can be cancelled without replacing the caller's own group.
      spark.sparkContext().addJobTag(tag);
      progress.follow(spark);
      result = work.get();
    } catch (Throwable e) {
      thrown = e;
    }
  }

  public boolean hasEnded() {
    return worker.isTerminated();
  }

  /** The progress that the work has reported since Python last asked. */
  public String progress() {
    synchronized (progress) {
      String text = unread.toString();
      unread.getBuffer().setLength(0);
      return text;
    }
  }

  /**
   * Cancels the work's jobs until it has ended, since it may start further ones, and then releases
   * its data.
   */
  public void cancel() throws InterruptedException {
    cancelled = true;
    worker.shutdown();
    do {
      spark.sparkContext().cancelJobsWithTag(tag);
    } while (!worker.awaitTermination(MILLIS_BETWEEN_CANCELS, TimeUnit.MILLISECONDS));
    if (result instanceof Result mined) {
      mined.close();
    }
  }

  /**
   * The result or the alerts of work that has ended; null if it failed, and {@link #thrown} says
   * why.
   */
  public @Nullable Object result() {
    return result;
  }

  public @Nullable Throwable thrown() {
    return thrown;
  }
}
