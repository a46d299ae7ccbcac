package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StabilityTest {
  @TempDir Path scratch;

  /** Seasons and links, without their sizes. */
  private static List<String> told(Run run, double level, double strength) {
    return run.findings().stream()
        .filter(
            row ->
                !row.get("kind").equals("pattern")
                    && Double.parseDouble(row.get("q_value")) <= level)
        .filter(row -> Double.parseDouble(row.get("strength")) >= strength)
        .map(
            row ->
                row.get("pattern")
                    + " "
                    + row.get("usual_time")
                    + " "
                    + row.get("lag_days")
                    + " "
                    + row.get("status"))
        .toList();
  }

  @Test
  void emptyingOneCellOfTheSampleChangesNoClearFinding() {
    List<String> lines = Run.read(Run.SEATTLE).lines().toList();
    // Clear is a hundred times surer than a claim need be, and a third stronger.
    List<String> whole = told(Run.mine(scratch, Run.SEATTLE, "--max-length=1"), 0.0005, 0.2);
    Random random = new Random(1);

    assertThat(whole).hasSizeGreaterThanOrEqualTo(4);
    for (int i = 0; i < 40; i++) {
      List<String> changed = new ArrayList<>(lines);
      int row = 1 + random.nextInt(lines.size() - 1);
      String[] cells = lines.get(row).split(",", -1);
      cells[1 + i % 4] = "";
      changed.set(row, String.join(",", cells));
      Run run =
          Run.mine(
              scratch, Run.write(scratch, "gap.csv", String.join("\n", changed)), "--max-length=1");

      assertThat(told(run, 0.05, 0)).as(changed.get(row)).containsAll(whole);
    }
  }
}
