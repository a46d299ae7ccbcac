package io.stpm.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Noise;
import io.stpm.testing.Run;
import io.stpm.testing.World;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableBudgetTest {
  @TempDir Path scratch;

  private Path noise() {
    World world = World.ofDays(1, 3);
    IntStream.range(0, 20).forEach(i -> world.with("v" + i, Noise.WHITE));
    return world.write(scratch);
  }

  @Test
  void chosenThresholdsKeepTheTablesInProportionAndTheRunRepeats() {
    Run run = Run.mine(scratch, noise());

    assertThat(FileUtils.sizeOfDirectory(run.folder().toFile())).isLessThan(12_000_000);
    assertThat(run.out()).contains("whose table would be out of proportion");
    assertThat(Run.mine(scratch, "--config", run.folder()).patterns()).isEqualTo(run.patterns());
  }

  @Test
  void aFilterChoosesAmongThePatternsOfTheWholeTable() {
    Path noise = noise();
    Run whole = Run.mine(scratch, noise);

    Run filtered = Run.mine(scratch, noise, "--top", "5");

    assertThat(filtered.patterns()).hasSize(5);
    assertThat(whole.patterns()).containsAll(filtered.patterns());
    assertThat(filtered.out()).contains("whose table would be out of proportion");
  }

  @Test
  void aSeriesWithNoModelGetsANoteAndTheRestIsMined() {
    World world = World.ofDays(1, 4).with("temp", time -> 10 * World.yearly(time, 200), 2);
    List<String> lines = world.lines().toList();
    String csv =
        IntStream.range(0, lines.size())
            .mapToObj(
                i ->
                    lines.get(i)
                        + ",%.4g".formatted((1 + 0.7 * World.yearly(world.time(i), 9)) * 5e307))
            .collect(Collectors.joining("\n", "time,temp,huge\n", ""));

    Run run = Run.mine(scratch, Run.write(scratch, "odd.csv", csv));

    assertThat(run.claims().get(0)).startsWith("temp is");
    assertThat(run.out()).contains("no model could be fitted to their values: huge");
  }
}
