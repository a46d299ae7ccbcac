package io.stpm.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.spark.Workspace;
import io.stpm.testing.Spark;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong nanos = new AtomicLong();

  private void after(int seconds, ProgressLine line, double share) {
    long now = nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
    line.refresh(
        () -> Optional.of(new ProgressMeter.Reading("level 3", share, Duration.ofNanos(now))));
  }

  @Test
  void aLogGetsALineEveryHalfMinuteOfSilence() {
    ProgressLine line = new ProgressLine(new PrintWriter(err), false, nanos::get);
    for (int step = 1; step <= 8; step++) {
      after(10, line, step / 10.0);
    }
    assertThat(err.toString().lines())
        .containsExactly("Level 3: 30% after 0:30", "Level 3: 60% after 1:00");
  }

  @Test
  void aTerminalGetsOneLineThatMakesWayForOthers() {
    try (ProgressLine line = new ProgressLine(new PrintWriter(err), true, nanos::get)) {
      after(1, line, 0.01);
      after(2, line, 0.05);
      after(1, line, 0.5);
      line.println("Done");
      after(1, line, 0.9);
    }
    assertThat(err.toString())
        .isEqualTo(
            "\rLevel 3: 5% after 0:03\rLevel 3: 50% after 0:04\r" + " ".repeat(23) + "\rDone\n");
  }

  @Test
  void theMeterWeighsEachJobByItsPortionOfTheStage() throws java.util.concurrent.TimeoutException {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      ProgressMeter meter = new ProgressMeter(workspace.spark().statusTracker());
      workspace.spark().sc().addSparkListener(meter);
      workspace.stage(
          "read",
          () -> {
            workspace.nextJobDoes(0.5);
            return workspace.spark().parallelize(List.of(1)).count()
                + workspace.spark().parallelize(List.of(2)).count();
          });
      workspace.spark().sc().listenerBus().waitUntilEmpty();
      workspace.spark().sc().removeSparkListener(meter);

      assertThat(meter.read().map(reading -> reading.stage() + " " + reading.share()))
          .contains("read 0.75");
    }
  }
}
