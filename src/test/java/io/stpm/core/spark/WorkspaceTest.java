package io.stpm.core.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Spark;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class WorkspaceTest {
  @Test
  void aBackgroundStageRunsInTheCallersJobGroupAndSession() {
    SparkSession session = Spark.session().newSession();
    try (Workspace workspace = new Workspace(session, line -> {})) {
      SparkSession.setActiveSession(session);
      for (String group : List.of("first", "second")) {
        workspace.spark().setJobGroup(group, "a caller's jobs");
        Supplier<List<Object>> seen =
            () ->
                List.of(
                    workspace.spark().getLocalProperty("spark.jobGroup.id"),
                    workspace.spark().getLocalProperty(Workspace.STAGE),
                    SparkSession.active());

        assertThat(workspace.beside("links", seen).join()).containsExactly(group, "links", session);
      }
    } finally {
      session.sparkContext().clearJobGroup();
      SparkSession.clearActiveSession();
    }
  }
}
