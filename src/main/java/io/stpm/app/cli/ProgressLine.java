package io.stpm.app.cli;

import io.stpm.core.Words;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Shows how a long stage is getting on: on a terminal as one line that rewrites itself, and in a
 * log as a line every half minute. All other lines of progress go through it too, so that none is
 * garbled.
 */
final class ProgressLine implements AutoCloseable {
  private static final Duration REFRESH = Duration.ofMillis(250);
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

  /** Follows the jobs of a session until it is closed. */
  synchronized void follow(SparkSession session) {
    ProgressMeter meter =
        new ProgressMeter(
            JavaSparkContext.fromSparkContext(session.sparkContext()).statusTracker());
    session.sparkContext().addSparkListener(meter);
    Timer timer = new Timer("stpm progress", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            refresh(meter::read);
          }
        },
        QUIET_ON_TERMINAL.toMillis(),
        REFRESH.toMillis());
    stop =
        () -> {
          timer.cancel();
          session.sparkContext().removeSparkListener(meter);
        };
  }

  synchronized void println(String text) {
    erase();
    err.println(text);
    lastLine = nanoTime.getAsLong();
  }

  /** Asks for a reading only if one is due. */
  synchronized void refresh(Supplier<Optional<ProgressMeter.Reading>> meter) {
    Duration quiet = terminal ? QUIET_ON_TERMINAL : QUIET_IN_LOG;
    if (!closed && nanoTime.getAsLong() - lastLine >= quiet.toNanos()) {
      meter.get().map(ProgressLine::text).ifPresent(terminal ? this::rewrite : this::println);
    }
  }

  private static String text(ProgressMeter.Reading reading) {
    return String.format(
        Locale.ROOT,
        "%s: %d%% after %d:%02d",
        Words.capitalized(reading.stage()),
        (int) (100 * reading.share()),
        reading.elapsed().toMinutes(),
        reading.elapsed().toSecondsPart());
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
