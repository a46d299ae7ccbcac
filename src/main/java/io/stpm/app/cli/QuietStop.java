package io.stpm.app.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;

/**
 * Messages to a lost executor fail as Spark stops, and for a while after, each with a stack trace
 * in the log or straight on stderr. The work is done by then, so they tell nothing.
 */
final class QuietStop {
  private QuietStop() {}

  /** Runs the stop. From then on, only the calling thread is heard on stderr. */
  static void of(Runnable stop) {
    Stream.of("storage", "network", "rpc")
        .forEach(part -> Configurator.setLevel("org.apache.spark." + part, Level.OFF));
    PrintStream err = System.err;
    sendErrorsTo(OutputStream.nullOutputStream());
    try {
      stop.run();
    } finally {
      sendErrorsTo(heardFrom(Thread.currentThread(), err));
    }
  }

  private static void sendErrorsTo(OutputStream stream) {
    System.setErr(new PrintStream(stream, true, Charset.defaultCharset()));
  }

  private static OutputStream heardFrom(Thread speaker, PrintStream err) {
    return new OutputStream() {
      @Override
      public void write(int oneByte) {
        write(new byte[] {(byte) oneByte}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        if (Thread.currentThread().equals(speaker)) {
          err.write(bytes, from, length);
        }
      }
    };
  }
}
