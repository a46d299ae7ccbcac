package io.stpm.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class QuietStopTest {
  @Test
  void whatSparksThreadsPrintAfterTheStopIsNotHeard() throws InterruptedException {
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(heard, true, UTF_8));
    try {
      QuietStop.of(() -> System.err.print("while stopping"));
      Thread late = new Thread(() -> System.err.print("a late trace"));
      late.start();
      late.join();
      System.err.print("the command's own message");
    } finally {
      System.setErr(err);
    }

    assertThat(heard.toString(UTF_8)).isEqualTo("the command's own message");
  }
}
