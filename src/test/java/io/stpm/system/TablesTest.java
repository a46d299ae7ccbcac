package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Found;
import io.stpm.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delta, Iceberg and Hive tables are read with only their jars and their catalog added. */
@Tag("slow")
class TablesTest {
  private static final String VIEW =
      "CREATE TEMPORARY VIEW sample (date DATE, precipitation DOUBLE, temp_max DOUBLE, temp_min"
          + " DOUBLE, wind DOUBLE, weather STRING) USING csv OPTIONS (header true, path '"
          + Run.SEATTLE.toAbsolutePath()
          + "')";
  @TempDir Path scratch;

  private void sql(String spark, List<String> options, String... statements) throws Exception {
    try (Started script =
        Started.submitClass(scratch, spark, options, SqlScript.class, VIEW, List.of(statements))) {
      script.succeeded();
    }
  }

  /** The launcher's environment for connectors that are built for Spark 3.5. */
  private static Map<String, String> sparkThreeWith(String jars) {
    return Map.of("STPM_SPARK_JARS", Started.jars("spark3").toString(), "STPM_CLASSPATH", jars);
  }

  private Set<Found> patterns(Started started, String out) throws Exception {
    try (started) {
      assertThat(started.succeeded()).contains("1,461 rows");
    }
    return Run.patternsIn(scratch.resolve(out));
  }

  @Test
  void aDeltaTableIsReadAsItsLogSays() throws Exception {
    List<String> jars;
    try (Stream<Path> files = Files.list(Started.jars("delta"))) {
      jars =
          files
              .filter(jar -> jar.getFileName().toString().startsWith("delta-"))
              .map(Path::toString)
              .toList();
    }
    Path table = scratch.resolve("weather");
    String name = "delta.`" + table + "`";
    String parted = "delta.`" + scratch.resolve("sites") + "`";
    sql(
        "spark3",
        List.of(
            "--jars=" + String.join(",", jars),
            "--conf=spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
            "--conf=spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
            "--conf=spark.databricks.delta.snapshotPartitions=1"),
        // The first version's file stays in the folder, with other dates.
        "CREATE TABLE "
            + name
            + " USING delta AS SELECT date - 2000 AS date, precipitation, temp_max, temp_min, wind,"
            + " weather FROM sample",
        "INSERT OVERWRITE " + name + " SELECT * FROM sample",
        "CREATE TABLE "
            + parted
            + " USING delta PARTITIONED BY (site) AS SELECT *, explode(array('A', 'B')) site FROM"
            + " sample",
        "UPDATE " + parted + " SET wind = wind + 1");
    assertThat(table.toFile().list((folder, file) -> file.endsWith(".parquet"))).hasSize(2);
    Set<Found> expected = Run.mine(scratch, Run.SEATTLE).patterns();
    List<?> mine = List.of("mine", table, "--format=json");

    Map<String, String> classPath = sparkThreeWith(String.join(":", jars));
    assertThat(patterns(Started.launch(scratch, classPath, mine, "--out=launched"), "launched"))
        .isEqualTo(expected);
    List<?> inspect = List.of("inspect", scratch.resolve("sites/site=A"));
    try (Started partition = Started.launch(scratch, classPath, inspect)) {
      assertThat(partition.succeeded()).contains("1,461 rows");
    }
    List<?> options = List.of(Started.LOCAL, "--jars=" + String.join(",", jars));
    assertThat(
            patterns(
                Started.submit(scratch, "spark3", options, mine, "--source=delta", "--out=named"),
                "named"))
        .isEqualTo(expected);
  }

  @Test
  void anIcebergTableIsReadWithoutItsDeletedRows() throws Exception {
    String jar = Started.jars("iceberg").toFile().listFiles()[0].toString();
    String catalog = "--conf=spark.sql.catalog.lake";
    List<String> options =
        List.of(
            "--jars=" + jar,
            "--conf=spark.sql.extensions=org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions",
            catalog + "=org.apache.iceberg.spark.SparkCatalog",
            catalog + ".type=hadoop",
            catalog + ".warehouse=" + scratch.resolve("lake"));
    sql(
        "spark3",
        options,
        "CREATE TABLE lake.weather USING iceberg TBLPROPERTIES ('write.delete.mode' ="
            + " 'merge-on-read') AS SELECT /*+ COALESCE(1) */ date - back AS date, precipitation,"
            + " temp_max, temp_min, wind, weather FROM sample, VALUES 0, 2000 AS copies(back)",
        "DELETE FROM lake.weather WHERE date < '2012-01-01'");
    Path table = scratch.resolve("lake/weather");
    // The deleted rows are still in the data file.
    assertThat(table.resolve("data").toFile().list()).anyMatch(file -> file.contains("deletes"));
    Set<Found> expected = Run.mine(scratch, Run.SEATTLE).patterns();

    List<?> byFolder = List.of("mine", table, "--format=json", "--out=folder");
    assertThat(patterns(Started.launch(scratch, sparkThreeWith(jar), byFolder), "folder"))
        .isEqualTo(expected);
    List<?> byName =
        List.of("mine", "lake.weather", "--source=table", "--format=json", "--out=name");
    assertThat(
            patterns(
                Started.submit(scratch, "spark3", List.of(Started.LOCAL, options), byName), "name"))
        .isEqualTo(expected);
  }

  @Test
  void aTableIsFoundInTheHiveMetastore() throws Exception {
    // Both runs share the Derby database in their working folder.
    sql(
        "spark40",
        List.of("--conf=spark.sql.catalogImplementation=hive"),
        "CREATE DATABASE climate",
        "CREATE TABLE climate.weather STORED AS TEXTFILE AS SELECT * FROM sample");
    List<String> mine =
        List.of("mine", "climate.weather", "--source=table", "--format=json", "--out=out");

    assertThat(patterns(Started.submit(scratch, "spark40", Started.LOCAL, mine), "out"))
        .isEqualTo(Run.mine(scratch, Run.SEATTLE).patterns());
  }
}
