package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The image of docker/Dockerfile in real pods, through submit/stpm-kubernetes. The namespace
 * enforces the Pod Security level "restricted", and the script has only the rights of rbac.yaml.
 * Inputs come from S3Proxy.
 */
@Tag("slow")
class KubernetesTest {
  private static final String S3 = "http://10.77.0.1:9000";

  @TempDir static Path scratch;
  private static Started node;
  private static Started store;
  private static Run local;

  @BeforeAll
  static void startTheNode() throws Exception {
    try (Started probe =
        new Started(
            scratch,
            Map.of(),
            "sh",
            "-c",
            "unshare --net --mount --pid --cgroup --fork true && test -w \"$(findmnt -nft cgroup2"
                + " -o TARGET)\"")) {
      assumeTrue(
          probe.status() == 0,
          "Skipped: this machine does not let the test make namespaces and a control group.");
    }
    try (Started build =
        new Started(
            scratch,
            Map.of(),
            "unshare",
            "--mount",
            "--net",
            Started.project(".ci/pods/images"),
            scratch)) {
      build.succeeded();
    }
    node = new Started(scratch, Map.of(), Started.project(".ci/pods/node"), scratch);
    node.awaitLine("The node is ready");

    String days =
        Run.read(Path.of("data-samples/chicago-daily.csv")).replace("wind", "$(SPARK_USER) $$");

    // Kubernetes would expand this name, were it not packed.
    Path past =
        Run.write(scratch, "past.csv", String.join("\n", days.lines().limit(4728).toList()));
    Run.write(scratch, "all.csv", days);
    local = Run.mine(scratch, past, "--series", "$(SPARK_USER) $$,r*,temp").succeeded();
    Path settings =
        Run.write(
            scratch,
            "s3proxy.properties",
            String.join(
                "\n",
                "s3proxy.endpoint=" + S3,
                "s3proxy.authorization=none",
                // The image's AWS SDK sends checksums in headers that S3Proxy does not know.
                "s3proxy.ignore-unknown-headers=true",
                "jclouds.provider=transient"));
    store = onNode("admin", S3Server.command(settings));

    Files.setPosixFilePermissions(
        Files.createDirectory(scratch.resolve("results")),
        PosixFilePermissions.fromString("rwxrwxrwx"));
    kubectl("create", "namespace", "mining");
    kubectl("label", "namespace", "mining", "pod-security.kubernetes.io/enforce=restricted");
    try (Started rights =
        onNode("admin", Example.in("deployment.md", "rbac.yaml").commandIn(scratch))) {
      rights.succeeded();
    }
    kubectl(
        "apply",
        "-f",
        Run.write(
            scratch,
            "volume.yaml",
            """
            apiVersion: v1
            kind: PersistentVolume
            metadata: {name: results}
            spec: {capacity: {storage: 1Gi}, accessModes: [ReadWriteMany], hostPath: {path: "%s"}}
            ---
            apiVersion: v1
            kind: PersistentVolumeClaim
            metadata: {name: results}
            spec: {resources: {requests: {storage: 1Gi}}, accessModes: [ReadWriteMany]}
            """
                .formatted(scratch.resolve("results"))));
    String token = kubectl("create", "token", "stpm").strip();
    Run.write(
        scratch,
        "stpm.kubeconfig",
        Run.read(scratch.resolve("admin.kubeconfig"))
            .replaceFirst("token: \"\\w+", "token: \"" + token));
    store.awaitLine("Started Server");
    try (Started upload =
        onNode(
            "admin",
            "curl",
            "--fail",
            "--noproxy",
            "*",
            "-X",
            "PUT",
            S3 + "/bucket",
            "--next",
            "--fail",
            "--noproxy",
            "*",
            "-T",
            "{past,all,data-samples/chicago-daily}.csv",
            S3 + "/bucket/")) {
      upload.succeeded();
    }
  }

  @AfterAll
  static void stopTheNode() throws Exception {
    try (Started closed = store) {
      if (node != null) {
        node.endInput();
        node.status();
      }
    }
  }

  /** Starts a command in the node's network, which leads nowhere else, with one user's rights. */
  private static Started onNode(String user, Object... words) throws IOException {
    Map<String, String> environment = new HashMap<>(Started.spark("spark4"));
    environment.putAll(
        Map.of(
            "PATH",
            Started.project("target/platforms/kubernetes/bin") + ":" + System.getenv("PATH"),
            "HOME",
            scratch.toString(),
            "KUBECONFIG",
            scratch.resolve(user + ".kubeconfig").toString(),
            "STPM_IMAGE",
            "localhost/stpm:test",
            "STPM_NAMESPACE",
            "mining"));
    return new Started(
        scratch,
        environment,
        "nsenter",
        "--net",
        "--target",
        Run.read(scratch.resolve("pid")).strip(),
        List.of(words));
  }

  private static String kubectl(Object... args) {
    try (Started started = onNode("admin", "kubectl", "--namespace=mining", List.of(args))) {
      return started.succeeded();
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static List<String> sparkOptions() {
    Stream<String> ofPods =
        Stream.of("driver", "executor")
            .flatMap(
                pod ->
                    Stream.of(
                            "%s.memory=1g",
                            "%s.cores=1",
                            "kubernetes.%s.request.cores=100m",
                            "kubernetes.%s.volumes.persistentVolumeClaim.results.options.claimName=results",
                            "kubernetes.%s.volumes.persistentVolumeClaim.results.mount.path=/results")
                        .map(setting -> setting.formatted(pod)));
    Stream<String> ofStore =
        Stream.of(
                "endpoint=" + S3,
                "endpoint.region=us-east-1",
                "path.style.access=true",
                "aws.credentials.provider=org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider")
            .map(setting -> "hadoop.fs.s3a." + setting);
    Stream<String> own = Stream.concat(ofPods, ofStore).map(setting -> "--conf=spark." + setting);
    return Stream.concat(Started.LIGHT_SPARK.stream(), own).toList();
  }

  private static Started submit(Object... args) throws IOException {
    return onNode(
        "stpm",
        Started.project("submit/stpm-kubernetes"),
        sparkOptions(),
        "--conf=spark.executor.instances=2",
        "--",
        List.of(args));
  }

  private static Started mine(String name) throws IOException {
    return submit(
        "mine",
        "s3a://bucket/past.csv",
        "--series",
        "$(SPARK_USER) $$,r*,temp",
        "--format=json",
        "--out=/results/" + name);
  }

  private static void assertIsTheLocalResult(String name) {
    Run inPods = new Run(0, "", "", scratch.resolve("results/" + name));
    assertThat(inPods.findings()).isNotEmpty().isEqualTo(local.findings());
    assertThat(inPods.patterns()).isEqualTo(local.patterns());
  }

  @Test
  void itMinesAsALocalRunDoesAndAnAlertEndsTheWatchWithStatus3() throws Exception {
    try (Started run = mine("whole")) {
      assertThat(run.succeeded())
          .contains("riders is low every week")
          .contains("Result in /results/whole");

      assertThat(run.output().lines()).hasSizeLessThan(120);
    }
    assertIsTheLocalResult("whole");
    String spark =
        Run.parse(Run.read(scratch.resolve("results/whole/run.json")))
            .get("spark_version")
            .asText();
    assertThat(Run.read(Path.of("docker/Dockerfile"))).contains("SPARK_TAG=" + spark + "-");

    try (Started run =
        submit(
            "watch",
            "/results/whole",
            "s3a://bucket/all.csv",
            "--false-alarms=1y",
            "--fail-on=unusual")) {
      assertThat(run.status()).as(run::output).isEqualTo(3);
      assertThat(run.output()).contains("6 to 7 January 2014: riders is", "\nstpm: ");
    }
  }

  @Test
  void theExampleOfTheDocsReadsAndWritesABucket() throws Exception {
    Example example =
        Example.in("deployment.md", "stpm-kubernetes").withSparkOptions(sparkOptions());

    try (Started run = onNode("stpm", example.commandIn(scratch))) {
      assertThat(run.succeeded())
          .contains("riders is low every week", "Result in s3a://bucket/results/chicago");
    }
  }

  @Test
  void aDeletedExecutorChangesNothing() throws Exception {
    try (Started run = mine("disturbed")) {
      List<String> running = List.of("--field-selector=status.phase=Running", "--output=name");
      run.await(
          () ->
              kubectl("get", "pods", "--selector=spark-role=executor", running).lines().count()
                  == 2);
      String driver = kubectl("get", "pods", "--selector=spark-role=driver", running).strip();
      run.await(() -> kubectl("logs", driver).contains("Read 4,727 rows"));
      kubectl("delete", "pod", "--selector=spark-exec-id=1", "--now", "--wait=false");
      assertThat(kubectl("logs", "--selector=spark-exec-id=2", "--tail=-1"))
          .doesNotContain(" INFO ");
      assertThat(run.succeeded()).contains("Lost executor 1");
    }
    assertIsTheLocalResult("disturbed");
  }

  @Test
  void aMissingInputEndsWithStatus2AndItsMessage() throws Exception {
    try (Started run = submit("mine", "s3a://bucket/absent.csv", "--out=/results/absent")) {
      assertThat(run.status()).as(run::output).isEqualTo(2);
      assertThat(run.output()).containsPattern("\nstpm: .*s3a://bucket/absent.csv");
    }
  }
}
