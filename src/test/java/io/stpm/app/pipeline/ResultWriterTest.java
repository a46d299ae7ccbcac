package io.stpm.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.search.Patterns;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultWriterTest {
  @TempDir Path scratch;

  @Test
  void aReportThatFailsCostsNoPatterns() throws IOException {
    List<String> progress = new ArrayList<>();
    try (Workspace workspace = new Workspace(Spark.session(), progress::add)) {
      new ResultWriter(workspace, mine(workspace))
          .write(
              workspace.storage().qualify(scratch.toString()),
              () -> {
                throw new IllegalStateException("no ink");
              });
    }
    assertThat(progress).anyMatch(line -> line.contains("no ink"));
    assertThat(scratch.resolve("report.html")).content().contains("could not be drawn");
    assertThat(Files.readAllLines(scratch.resolve("patterns/part-00000.csv"))).hasSize(1 + 462);
  }

  @Test
  void aTableThatLostRowsIsRefused() {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      Run run = mine(workspace);
      Search whole = run.main();
      Patterns all = whole.patterns();
      Patterns fewer =
          new Patterns(
              all.reported().filter(found -> found.pattern().length() > 1),
              all.found(),
              all.database(),
              all.search(),
              all.rules(),
              all.chance(),
              false);
      Run broken =
          new Run(
              List.of(
                  new Search(
                      whole.resolved(),
                      whole.symbols(),
                      fewer,
                      whole.filter(),
                      whole.related(),
                      whole.checkpoint())),
              run.survey(),
              run.findings(),
              run.calibration(),
              run.horizon(),
              run.record());

      assertThatThrownBy(
              () ->
                  new ResultWriter(workspace, broken)
                      .write(workspace.storage().qualify(scratch.toString())))
          .hasMessageContaining("447 of 462 rows");
    }
  }

  private static Run mine(Workspace workspace) {
    return Pipeline.run(
        workspace, Request.of(List.of("data-samples/seattle-weather.csv"), Settings.NONE));
  }
}
