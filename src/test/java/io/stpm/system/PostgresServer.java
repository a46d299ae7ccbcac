package io.stpm.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Ports;
import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Debian's PostgreSQL on the loopback address, with its data in a folder of the test's. */
final class PostgresServer {
  static final String USER = "reader";
  static final String PASSWORD = "hunter2";

  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

  /** PostgreSQL will not run as root. */
  private static final boolean AS_ROOT = System.getProperty("user.name").equals("root");

  private final Path folder;
  private final Path programs;
  private final int port = Ports.free();

  PostgresServer(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    assertThat(VERSIONS).as("Install Debian's postgresql first").exists();
    try (Stream<Path> versions = Files.list(VERSIONS)) {
      programs =
          versions
              .map(version -> version.resolve("bin"))
              .filter(bin -> Files.exists(bin.resolve("initdb")))
              .max(Comparator.naturalOrder())
              .orElseThrow();
    }
    Path password = Run.write(folder, "password", PASSWORD);
    if (AS_ROOT) {
      for (Path path : List.of(folder, password)) {
        Files.setOwner(
            path,
            path.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
      }
    }
    run(
        "initdb",
        "--pgdata=data",
        "--no-sync",
        "--locale=C",
        "--encoding=UTF8",
        "--auth=scram-sha-256",
        "--username=" + USER,
        "--pwfile=" + password);
    run(
        "pg_ctl",
        "start",
        "--pgdata=data",
        "--log=server.log",
        "--wait",
        "--options=-h 127.0.0.1 -p " + port + " -k '' -F");
  }

  /** Such as 127.0.0.1:5432/postgres. */
  String address() {
    return "127.0.0.1:" + port + "/postgres";
  }

  /** The environment in which psql and the JDBC driver find this server and its password. */
  Map<String, String> environment(Path own) throws IOException {
    Path passwords = Run.write(own, "pgpass", "*:*:*:" + USER + ":" + PASSWORD + "\n");
    Files.setPosixFilePermissions(passwords, PosixFilePermissions.fromString("rw-------"));
    return Map.of(
        "PGHOST",
        "127.0.0.1",
        "PGPORT",
        "" + port,
        "PGDATABASE",
        "postgres",
        "PGUSER",
        USER,
        "PGPASSFILE",
        passwords.toString());
  }

  void sql(String statements) throws IOException, InterruptedException {
    run(
        "psql",
        "--no-psqlrc",
        "--command=" + statements,
        "postgresql://" + USER + ":" + PASSWORD + "@" + address());
  }

  void stop() throws IOException, InterruptedException {
    run("pg_ctl", "stop", "--pgdata=data", "--mode=immediate");
  }

  private void run(String program, String... args) throws IOException, InterruptedException {
    List<String> user = AS_ROOT ? List.of("runuser", "--user=nobody", "--") : List.of();
    try (Started started =
        new Started(folder, Map.of(), user, programs.resolve(program), List.of(args))) {
      started.succeeded();
    }
  }
}
