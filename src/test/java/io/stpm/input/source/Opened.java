package io.stpm.input.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.input.table.Chunk;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An input as its source hands it over, before any inference. */
final class Opened {
  private Opened() {}

  /** The columns' names and then each row, with bars between the cells. */
  static List<String> rows(Path input) {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      OpenTable opened =
          Source.of(List.of(input.toString()))
              .open(workspace, Settings.NONE, new Notes(), OldRows.NONE)
              .get(0);
      List<String> rows = new ArrayList<>(List.of(String.join("|", opened.table().names())));
      for (Chunk chunk : Parcels.collect(opened.chunks())) {
        IntStream.range(0, chunk.rows())
            .mapToObj(
                row ->
                    Arrays.stream(chunk.columns())
                        .map(cells -> cells.text(row))
                        .collect(Collectors.joining("|")))
            .forEach(rows::add);
      }
      return rows;
    }
  }

  /** Asserts that it is read, or refused in a user's words. */
  static void orRefused(Path input, int trial) {
    try {
      rows(input);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      Refusal refusal =
          Refusal.behind(e).orElseThrow(() -> new AssertionError("trial " + trial, e));
      assertThat(refusal.getMessage())
          .as("trial %d", trial)
          .doesNotContain("Exception", "Cannot invoke", "is null", "(null)", "out of bounds");
    }
  }
}
