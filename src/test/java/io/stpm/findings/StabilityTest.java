package io.stpm.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StabilityTest {
  @TempDir Path scratch;

  /** The seasons and links of a file that are this sure and this strong, without their sizes. */
  private static List<String> told(Path file, double q, double strength) {
    return ManyRuns.claims(file, Map.of("max-length", 1))
        .filter(row -> row.<Double>getAs("q_value") <= q)
        .filter(row -> row.<Double>getAs("strength") >= strength)
        .map(
            row ->
                Stream.of("pattern", "usual_time", "lag_days", "status")
                    .map(name -> row.getAs(name) + " ")
                    .collect(Collectors.joining()))
        .toList();
  }

  @Test
  void emptyingOneCellOfTheSampleChangesNoClearFinding() {
    List<String> lines = Run.read(Run.SEATTLE).lines().toList();
    // Clear is a hundred times surer than a claim need be, and a third stronger.
    List<String> whole = told(Run.SEATTLE, 0.0005, 0.133);
    assertThat(whole).hasSizeGreaterThanOrEqualTo(4);
    int[] rows = new Random(1).ints(40, 1, lines.size()).toArray();
    List<String> lost =
        ManyRuns.ofSeeds(
            rows.length,
            i -> {
              List<String> changed = new ArrayList<>(lines);
              String[] cells = lines.get(rows[i]).split(",", -1);
              cells[1 + i % 4] = "";
              changed.set(rows[i], String.join(",", cells));
              List<String> told =
                  told(Run.write(scratch, "gap" + i + ".csv", String.join("\n", changed)), 0.05, 0);
              return whole.stream()
                  .filter(one -> !told.contains(one))
                  .map(one -> one + "is lost by " + changed.get(rows[i]));
            });
    assertThat(lost).isEmpty();
  }
}
