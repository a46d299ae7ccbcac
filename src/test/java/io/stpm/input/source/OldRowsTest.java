package io.stpm.input.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.testing.Spark;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A watch does not read the rows that its result has seen, where their source can skip them. */
class OldRowsTest {
  private static final OldRows BEFORE_DECEMBER =
      new OldRows(Set.of("date"), LocalDate.of(2015, 12, 1).toEpochDay());

  @TempDir Path scratch;

  private static long rowsRead(Source source) {
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      return source
          .open(workspace, Settings.NONE, new Notes(), BEFORE_DECEMBER)
          .get(0)
          .table()
          .rows();
    }
  }

  @Test
  void aFrameIsFiltered() {
    assertThat(rowsRead(Source.of(Map.of("days", Spark.typedSeattle())))).isEqualTo(31);
  }

  @ParameterizedTest
  @ValueSource(strings = {"date", "timestamp_ntz"})
  void parquetsRowGroupsAreSkippedByTheirStatistics(String type) {
    Dataset<Row> days =
        Spark.typedSeattle().selectExpr("CAST(date AS " + type + ") AS date", "wind");
    days.coalesce(1).write().option("parquet.block.row.count.limit", 100).parquet(scratch + "/in");
    assertThat(rowsRead(Source.of(List.of(scratch + "/in")))).isEqualTo(61);
  }

  @Test
  void theFoldersOfEarlierDaysAreSkipped() {
    Spark.typedSeattle()
        .where("date >= '2015-11-20' AND date < '2015-12-04'")
        .write()
        .partitionBy("date")
        .parquet(scratch + "/in");
    assertThat(rowsRead(Source.of(List.of(scratch + "/in")))).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DATE", "TIMESTAMP", "TIMESTAMP WITH TIME ZONE"})
  void aDatabaseIsAskedOnlyForTheNewRows(String type) throws SQLException {
    String url = "jdbc:h2:mem:" + UUID.randomUUID() + ";DATABASE_TO_LOWER=TRUE";
    try (Connection connection = DriverManager.getConnection(url);
        Statement sql = connection.createStatement()) {
      sql.execute(
          "CREATE TABLE days AS SELECT CAST(DATEADD(DAY, n, TIMESTAMP '2015-11-01 12:00:00') AS "
              + type
              + ") AS date, n FROM SYSTEM_RANGE(0, 39) AS r(n)");
      assertThat(rowsRead(Source.of(List.of(url, "days")))).isEqualTo(10);
    }
  }
}
