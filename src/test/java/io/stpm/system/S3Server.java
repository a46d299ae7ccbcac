package io.stpm.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Ports;
import io.stpm.testing.Run;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * S3Proxy on the loopback address, with one bucket in memory. Tests reach it by plain HTTP, and so
 * see the objects as they are, and not as S3A shows them.
 */
final class S3Server implements AutoCloseable {
  private static final String KEY = "dummy";
  private static final Pattern LISTED = Pattern.compile("<Key>([^<]*[^/<])</Key>");

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Started process;
  private final int port;

  S3Server(Path folder) throws Exception {
    port = Ports.free();
    Path settings =
        Run.write(
            folder,
            "s3proxy.properties",
            String.join(
                "\n",
                "s3proxy.endpoint=http://127.0.0.1:" + port,
                "s3proxy.authorization=aws-v2-or-v4",
                "s3proxy.identity=" + KEY,
                "s3proxy.credential=" + KEY,
                "jclouds.provider=transient",
                "jclouds.identity=" + KEY,
                "jclouds.credential=" + KEY));
    process = new Started(folder, Map.of(), command(settings));
    try {
      process.awaitLine("Started Server");
      call("PUT", "", new byte[0]);
    } catch (Exception | AssertionError e) {
      process.close();
      throw e;
    }
  }

  /** The command that starts S3Proxy with a file of settings. */
  static List<Object> command(Path settings) {
    return List.of(
        "java",
        Started.LIGHT_JVM,
        "-cp",
        Started.jars("s3proxy") + "/*",
        "org.gaul.s3proxy.Main",
        "--properties",
        settings);
  }

  int port() {
    return port;
  }

  /** The launcher's environment in which S3A asks this port, and no other address. */
  static Map<String, String> environment(int port, Path scratch) {
    String options =
        Stream.of(
                "endpoint=http://127.0.0.1:" + port,
                "endpoint.region=us-east-1",
                "path.style.access=true",
                "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "access.key=" + KEY,
                "secret.key=" + KEY,
                "buffer.dir=" + scratch,
                "attempts.maximum=1",
                "retry.limit=1",
                "retry.interval=10ms")
            .map(setting -> "-Dspark.hadoop.fs.s3a." + setting)
            .collect(Collectors.joining(" ", "", " -Dspark.local.dir=" + scratch));
    // The connector is that of Spark 3.5's Hadoop.
    return Map.of(
        "STPM_SPARK_JARS",
        Started.jars("spark3").toString(),
        "STPM_CLASSPATH",
        Started.jars("s3a") + "/*",
        "STPM_JAVA_OPTS",
        options);
  }

  void put(String key, Path file) throws Exception {
    call("PUT", "/" + key, Files.readAllBytes(file));
  }

  void delete(String key) throws Exception {
    call("DELETE", "/" + key, new byte[0]);
  }

  /** The names of the objects under a prefix, but for the markers of folders. */
  List<String> list(String prefix) throws Exception {
    return LISTED
        .matcher(new String(call("GET", "?prefix=" + prefix, new byte[0]), UTF_8))
        .results()
        .map(match -> match.group(1).substring(prefix.length()))
        .toList();
  }

  void upload(Path folder, String prefix) throws Exception {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        put(prefix + folder.relativize(file), file);
      }
    }
  }

  /** Copies the objects under a prefix to a new folder in the given one. */
  Path download(String prefix, Path scratch) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "download");
    for (String name : list(prefix)) {
      Run.write(folder, name, call("GET", "/" + prefix + name, new byte[0]));
    }
    return folder;
  }

  /** Signs in version 2, which takes only a few lines. */
  private byte[] call(String method, String rest, byte[] body) throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + port + "/bucket" + rest);
    String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC));
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(KEY.getBytes(UTF_8), mac.getAlgorithm()));
    byte[] signature =
        mac.doFinal(String.join("\n", method, "", "", date, uri.getPath()).getBytes(UTF_8));
    HttpResponse<byte[]> response =
        client.send(
            HttpRequest.newBuilder(uri)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Date", date)
                .header(
                    "Authorization",
                    "AWS " + KEY + ":" + Base64.getEncoder().encodeToString(signature))
                .build(),
            HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as(() -> new String(response.body(), UTF_8)).isLessThan(300);
    return response.body();
  }

  @Override
  public void close() {
    process.close();
  }
}
