package io.stpm.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.Result;
import io.stpm.StpmException;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --findings none} gives the same patterns, and does no work that those do not need. */
class PatternsAloneTest {
  private static final List<String> SMALL = List.of("--max-length=2", "--findings=none");

  @TempDir Path scratch;

  private static List<String> stages(Run run) {
    return run.record().get("stages").findValuesAsText("name");
  }

  @Test
  void givenThresholdsNeedNoModel() {
    Run run = Run.mine(scratch, Run.SEATTLE, SMALL, "--granule=1w").succeeded();

    assertThat(run.patterns())
        .isNotEmpty()
        .isEqualTo(Run.mine(scratch, Run.SEATTLE, "--max-length=2", "--granule=1w").patterns());
    assertThat(run.folder().toFile().list())
        .containsExactlyInAnyOrder("patterns", "run.json", "_SUCCESS");
    assertThat(stages(run)).contains("symbolize").doesNotContain("cycles", "links", "highlights");
    assertThat(run.out()).contains("seasonal patterns").doesNotContain("report.html", "finding");
    assertThat(Run.of("show", run.folder()).succeeded().out()).contains("temp_max");
    assertThat(Run.of("compare", run.folder(), run.folder()).succeeded().out())
        .contains("Findings are not compared");
    assertThatThrownBy(() -> Result.load(Spark.session(), run.folder().toString()).highlights())
        .isInstanceOf(StpmException.class)
        .hasMessageContaining("--findings all");
  }

  @Test
  void chosenThresholdsNeedTheModelsButNoSpells() {
    Run run = Run.mine(scratch, Run.SEATTLE, SMALL, "--expected=1w").succeeded();

    assertThat(run.folder().toFile().list())
        .containsExactlyInAnyOrder("patterns", "expected", "run.json", "_SUCCESS");
    assertThat(stages(run)).contains("cycles").doesNotContain("links", "spells");
    Run repeat = Run.mine(scratch, "--config", run.folder(), "--findings=all").succeeded();
    assertThat(repeat.patterns()).isEqualTo(run.patterns());
    assertThat(repeat.claims()).isNotEmpty();
  }
}
