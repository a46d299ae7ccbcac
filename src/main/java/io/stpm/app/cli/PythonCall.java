package io.stpm.app.cli;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * One long call of the Python package, which alone may use this class. A py4j call can neither be
 * interrupted nor report, so the work runs on a thread of its own, and Python polls it.
 */
public final class PythonCall {
  private static final long MILLIS_BETWEEN_CANCELS = 50;

  private final SparkSession spark;
  private final String tag = "stpm-" + UUID.randomUUID();
  private final StringWriter unread = new StringWriter();
  private final ProgressLine progress;

  private Secrets secrets = Secrets.of(Settings.NONE, List.of());
  private Thread thread = new Thread();
  private volatile boolean cancelled;
  private volatile @Nullable Result result;
  private volatile @Nullable Throwable thrown;

  /** On a terminal or in a notebook, progress is one line that rewrites itself. */
  public PythonCall(SparkSession spark, boolean rewritesLine) {
    this.spark = spark;
    progress = new ProgressLine(new PrintWriter(unread), rewritesLine, System::nanoTime);
  }

  /** The status and the message with which the command would end, and the stack trace. */
  public List<Object> describe(Throwable fault) {
    Failure failure = Failure.of(fault);
    return List.of(
        failure.status(), secrets.hide(failure.message()), secrets.hide(Failure.trace(fault)));
  }

  /** Starts to mine a Dataset, and to save it if a folder is given. */
  public void mineFrame(
      Dataset<Row> frame,
      Map<String, List<String>> settings,
      @Nullable String config,
      @Nullable String folder) {
    Stpm stpm = miner(settings, config);
    start(folder == null ? () -> stpm.mine(frame) : saved(() -> stpm.run(frame, folder), folder));
  }

  /** The same for several, whose names come apart because py4j's maps keep no order. */
  public void mineFrames(
      List<String> names,
      List<Dataset<Row>> frames,
      Map<String, List<String>> settings,
      @Nullable String config,
      @Nullable String folder) {
    Map<String, Dataset<Row>> named = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      named.put(names.get(i), frames.get(i));
    }
    Stpm stpm = miner(settings, config);
    start(folder == null ? () -> stpm.mine(named) : saved(() -> stpm.run(named, folder), folder));
  }

  public void minePaths(
      List<String> paths,
      Map<String, List<String>> settings,
      @Nullable String config,
      @Nullable String folder) {
    secrets = Secrets.of(settings.getOrDefault(Options.SOURCE_OPTION.key(), List.of()), paths);
    Stpm stpm = miner(settings, config);
    start(
        folder == null
            ? () -> stpm.mine(spark, paths)
            : saved(() -> stpm.run(spark, paths, folder), folder));
  }

  public void save(Result mined, String folder, boolean overwrite) {
    start(saved(() -> mined.save(folder, overwrite), folder));
  }

  private Supplier<Result> saved(Runnable saving, String folder) {
    return () -> {
      saving.run();
      return Result.load(spark, folder);
    };
  }

  private Stpm miner(Map<String, List<String>> settings, @Nullable String config) {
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

  private void start(Supplier<Result> work) {
    SparkContext context = spark.sparkContext();
    thread =
        new Thread(
            () -> {
              // A tag leaves the caller's job group as it is.
              context.addJobTag(tag);
              try (progress) {
                progress.follow(spark);
                result = work.get();
              } catch (Throwable e) {
                thrown = e;
              }
            },
            tag);
    thread.setDaemon(true);
    thread.start();
  }

  public boolean hasEnded() {
    return !thread.isAlive();
  }

  /** What it has reported since this was last asked. */
  public String progress() {
    synchronized (progress) {
      String text = unread.toString();
      unread.getBuffer().setLength(0);
      return text;
    }
  }

  /** Returns once the work has ended and released its data. It may start further jobs till then. */
  public void cancel() throws InterruptedException {
    cancelled = true;
    do {
      spark.sparkContext().cancelJobsWithTag(tag);
      thread.join(MILLIS_BETWEEN_CANCELS);
    } while (!hasEnded());
    Optional.ofNullable(result).ifPresent(Result::close);
  }

  /** Once it has ended, this or {@link #thrown} is there. */
  public @Nullable Result result() {
    return result;
  }

  public @Nullable Throwable thrown() {
    return thrown;
  }
}
