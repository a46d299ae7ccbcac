package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.World;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged jar gives the same patterns wherever it runs. */
@Tag("slow")
class ClustersTest {
  private static final Path SEATTLE = Run.SEATTLE.toAbsolutePath();
  @TempDir Path scratch;

  @ParameterizedTest
  @CsvSource({
    "spark3, broadcast, spark.kryo.registrationRequired=true",
    "spark3, partitioned, spark.serializer=org.apache.spark.serializer.JavaSerializer",
    "spark4, broadcast, spark.kryo.registrator=",
    "spark4, partitioned, spark.speculation=true"
  })
  void withSeparateExecutorsAndAnySerializer(String spark, String plan, String conf)
      throws Exception {
    List<String> flags =
        List.of(
            "--plan=" + plan,
            "--closed",
            "--occurrences",
            "--algorithm=approximate",
            "--fill=1",
            "--shuffles=1");
    List<String> options = List.of("--conf", conf, "--conf", Workspace.GRANULES_PER_PIECE + "=64");
    // Two files are two partitions, so that every stage really shuffles.
    String csv = Run.read(SEATTLE);
    Run.write(scratch, "in/1.csv", csv.substring(0, csv.indexOf("2014-01-01")));
    Run.write(
        scratch,
        "in/2.csv",
        csv.substring(0, csv.indexOf('\n') + 1) + csv.substring(csv.indexOf("2014-01-01")));
    try (Started run =
        Started.submit(
            scratch,
            spark,
            Stream.concat(options.stream(), Stream.of("--name", "test")).toList(),
            Stream.concat(Stream.of("mine", "in", "--format=json", "--out=out"), flags.stream())
                .toArray())) {
      run.succeeded();
    }

    Run local = Run.mine(scratch, SEATTLE, flags);
    assertThat(Run.patternsIn(scratch.resolve("out"))).isNotEmpty().isEqualTo(local.patterns());
    assertThat(linksIn("out"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(local.rows("links"));
    assertThat(Run.read(scratch.resolve("out/run.json")))
        .contains("\"spark_version\" : \"" + spark.substring("spark".length()));
  }

  private List<JsonNode> linksIn(String folder) {
    return new Run(0, "", "", scratch.resolve(folder)).rows("links");
  }

  @Test
  void keysArePooledAndScreenedInTilesOnSeparateExecutors() throws Exception {
    double[] shared = World.ofDays(0, 3).noise(0.3);
    List<String> lines = new ArrayList<>(List.of("shop,time,mail,sales"));
    for (int shop = 1; shop <= 70; shop++) {
      World world = World.ofDays(shop, 3);
      double[] mail = shop == 1 ? shared : world.noise(0);
      double[] cause = shop == 2 ? shared : mail;
      world
          .byRow("mail", row -> 50 + 5 * mail[row])
          .byRow(
              "sales",
              row -> 100 + 5 * cause[Math.max(0, row - 2)] + 5 * world.random().nextGaussian());
      world.lines().map(("s" + shop + ",")::concat).forEach(lines::add);
    }
    Path file = Run.write(scratch, "shops.csv", String.join("\n", lines));
    List<String> options = List.of("--conf", "spark.kryo.registrationRequired=true");

    try (Started run =
        Started.submit(
            scratch,
            "spark3",
            options,
            "mine",
            file,
            "--max-length=1",
            "--format=json",
            "--out=out")) {
      run.succeeded();
    }

    assertThat(linksIn("out"))
        .hasSizeGreaterThan(70)
        .containsExactlyInAnyOrderElementsOf(
            Run.mine(scratch, file, "--max-length=1").rows("links"));
  }

  @Test
  void parquetIsReadOnSparkThree() throws Exception {
    Path parquet = Started.project("data-samples/seattle-weather.parquet");
    try (Started inspect = Started.submit(scratch, "spark3", Started.LOCAL, "inspect", parquet)) {
      assertThat(inspect.succeeded()).contains("1,461 rows", "low <= 12.2 < medium");
    }
  }

  @Test
  void sparkSqlIsUsedAlikeOnSparkThreeAndAFaultHasItsStatus() throws Exception {
    Run csv = Run.of("mine", SEATTLE, "--out", scratch.resolve("csv")).succeeded();
    Spark.typedSeattle().write().json(scratch.resolve("in").toString());
    try (Started mine =
        Started.submit(
            scratch, "spark3", Started.LOCAL, "mine", "in", "--format=parquet", "--out=out")) {
      mine.succeeded();
    }
    try (Started compare =
        Started.submit(scratch, "spark3", Started.LOCAL, "compare", csv.folder(), "out")) {
      assertThat(compare.succeeded())
          .contains("New: 0 patterns", "Gone: 0 patterns", "Gained a season: 0 patterns");
    }
    try (Started fault =
        Started.submit(scratch, "spark3", Started.LOCAL, "mine", "absent.csv", "--out=none")) {
      assertThat(fault.status()).isEqualTo(2);
    }
  }

  @Test
  void theFirstExampleOfTheDocsRunsUnderSparkSubmit() throws Exception {
    Map<String, String> environment = new HashMap<>(Started.spark("spark4"));
    environment.put("PATH", environment.get("SPARK_HOME") + "/bin:" + System.getenv("PATH"));
    List<String> example = Example.in("deployment.md", "spark-submit").commandIn(scratch);

    try (Started run = new Started(scratch, environment, example)) {
      assertThat(run.succeeded()).contains("riders is low every week");
    }
    assertThat(scratch.resolve("chicago/_SUCCESS")).exists();
  }

  @Test
  void onYarnInClusterModeReadingAndWritingHdfs() throws Exception {
    Path confDir = Files.createDirectory(scratch.resolve("conf"));
    String classPath =
        Started.project("target/platforms/hadoop/jars")
            + "/*:"
            + Started.project("target/test-classes");
    try (Started cluster =
        new Started(
            scratch,
            Map.of(),
            "java",
            Started.LIGHT_JVM,
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-cp",
            classPath,
            MiniCluster.class.getName(),
            confDir)) {
      cluster.awaitLine("The cluster is ready");
      Configuration conf = new Configuration();
      conf.addResource(new org.apache.hadoop.fs.Path(confDir.resolve("core-site.xml").toUri()));
      Storage hdfs = Storage.of(conf);
      String odd = "rain \"mm\" $HOME; it's `x`";
      Path file = Run.write(scratch, "in.csv", Run.read(SEATTLE).replace("precipitation", odd));
      hdfs.writeText(hdfs.qualify("/my data/weather.csv"), Run.read(file));
      Map<String, String> environment = new HashMap<>(Started.spark("spark3"));
      environment.put("HADOOP_CONF_DIR", confDir.toString());
      List<String> options =
          Stream.of(
                  "driver.memory=1g",
                  "executor.memory=1g",
                  "executor.cores=1",
                  "executor.instances=2",
                  "ui.enabled=false",
                  "yarn.appMasterEnv.SPARK_LOCAL_IP=127.0.0.1",
                  "executorEnv.SPARK_LOCAL_IP=127.0.0.1",
                  "yarn.jars=local:" + environment.get("SPARK_HOME") + "/jars/*")
              .flatMap(setting -> Stream.of("--conf", "spark." + setting))
              .toList();
      List<String> mine =
          List.of(
              "mine",
              "/my data/*.csv",
              "--series",
              odd + ",temp_*",
              "--format=json",
              "--out",
              "/results/today");
      Object[] command = {
        Started.project("submit/stpm-yarn"), Started.LIGHT_SPARK, options, "--", mine
      };

      try (Started run = new Started(scratch, environment, command)) {
        assertThat(run.succeeded())
            .contains("Submitted application", "is high every year")
            .endsWith("report.html there.\n");
        assertThat(run.output().lines()).hasSizeLessThan(60);
      }
      try (Started again = new Started(scratch, environment, command)) {
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.output()).containsPattern("\nstpm: .* already holds a result.*\n$");
      }

      hdfs.writeText(
          hdfs.qualify("/data/chicago-daily.csv"),
          Run.read(Path.of("data-samples/chicago-daily.csv")));
      Example example =
          Example.in("deployment.md", "stpm-yarn")
              .withSparkOptions(options)
              .withSparkOptions(Started.LIGHT_SPARK);
      try (Started run = new Started(scratch, environment, example.commandIn(scratch))) {
        assertThat(run.succeeded()).contains("riders is low every week");
      }

      hdfs.copyAllBut(
          "",
          hdfs.qualify("/results/today"),
          hdfs.qualify(scratch.resolve("out").toUri().toString()));
      assertThat(scratch.resolve("out/_SUCCESS")).exists();
      assertThat(Run.patternsIn(scratch.resolve("out")))
          .isNotEmpty()
          .isEqualTo(Run.mine(scratch, file, "--series", odd + ",temp_*").patterns());
    }
  }
}
