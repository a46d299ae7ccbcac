package io.stpm.app.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.ThreadUtils;

/**
 * Shows how a long stage is getting on: on a terminal as one line that rewrites itself, and in a
 * log as a line every half minute. All other lines of progress go through this class too, so that
 * none is garbled.
 */
final class ProgressLine implements AutoCloseable {
  private static final long REFRESH_MILLIS = 250;
  private static final Duration QUIET_ON_TERMINAL = Duration.ofSeconds(2);
  private static final Duration QUIET_IN_LOG = Duration.ofSeconds(30);

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanoTime;
  private long lastLine;
  private int shownLength;
  private Runnable stop = () -> {};
  private boolean closed;

  ProgressLine(PrintWriter err, boolean terminal, LongSupplier nanoTime) {
    this.err = err;
    this.terminal = terminal;
    this.nanoTime = nanoTime;
    lastLine = nanoTime.getAsLong();
  }

  /** Follows a session's jobs until this line is closed. */
  synchronized void follow(SparkSession session) {
    SparkContext context = session.sparkContext();
    ProgressMeter meter = new ProgressMeter(new JavaSparkContext(context).statusTracker());
    context.addSparkListener(meter);
    ScheduledExecutorService timer =
        ThreadUtils.newDaemonSingleThreadScheduledExecutor("stpm progress");
    Future<?> refreshing =
        timer.scheduleWithFixedDelay(
            () -> refresh(meter::read), REFRESH_MILLIS, REFRESH_MILLIS, MILLISECONDS);
    stop =
        () -> {
          refreshing.cancel(false);
          timer.shutdown();
          context.removeSparkListener(meter);
        };
  }

  synchronized void println(String text) {
    erase();
    err.println(text);
    lastLine = nanoTime.getAsLong();
  }

  /** Shows the meter's reading, unless a line was printed only a short while ago. */
  synchronized void refresh(Supplier<Optional<ProgressMeter.Reading>> meter) {
    Duration quiet = terminal ? QUIET_ON_TERMINAL : QUIET_IN_LOG;
    if (!closed && nanoTime.getAsLong() - lastLine >= quiet.toNanos()) {
      Optional<String> text = meter.get().map(ProgressMeter.Reading::text);
      text.ifPresent(terminal ? this::rewrite : this::println);
    }
  }

  private void rewrite(String text) {
    err.print("\r" + text + " ".repeat(Math.max(0, shownLength - text.length())));
    err.flush();
    shownLength = text.length();
  }

  private void erase() {
    if (shownLength > 0) {
      rewrite("");
      err.print('\r');
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      stop.run();
      erase();
    }
  }
}
