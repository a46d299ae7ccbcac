package io.stpm.core.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Ports;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.ipc.RemoteException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A fault that may pass exits with 1, so that a scheduler tries again; one of the call exits with
 * 2.
 */
class OutageTest {
  @TempDir Path scratch;

  /**
   * Local files under another scheme, which fail to be opened and created while there is a fault.
   */
  public static final class Flaky extends RawLocalFileSystem {
    static final AtomicReference<IOException> FAULT = new AtomicReference<>();

    private static void check() throws IOException {
      if (FAULT.get() != null) {
        throw FAULT.get();
      }
    }

    @Override
    public URI getUri() {
      return URI.create("flaky:///");
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
      check();
      return super.open(file, buffer);
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path file, boolean append, FsPermission permission)
        throws IOException {
      check();
      return super.createOutputStreamWithMode(file, append, permission);
    }
  }

  @org.junit.jupiter.api.BeforeEach
  void nameTheStoreOnTheSessionAlone() {
    Spark.session().conf().set("fs.flaky.impl", Flaky.class.getName());
  }

  @org.junit.jupiter.api.AfterEach
  void mend() {
    Flaky.FAULT.set(null);
    Spark.session().conf().unset("fs.flaky.impl");
  }

  private static String flaky(Path path) {
    return "flaky://" + path.toAbsolutePath();
  }

  @Test
  void hadoopSettingsOfTheSessionReachDriverAndTasks() {
    Run.of("mine", flaky(Run.SEATTLE), "--out", flaky(scratch.resolve("out"))).succeeded();
    assertThat(scratch.resolve("out/_SUCCESS")).exists();
  }

  @Test
  void parquetIsReadFromAnyStore() {
    Run run = Run.of("inspect", "--json", flaky(Path.of("data-samples/seattle-weather.parquet")));
    assertThat(run.json().at("/input/rows").asInt()).isEqualTo(1461);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(new SocketTimeoutException("Read timed out"), 1),
        Arguments.of(new IOException("503 Slow Down"), 1),
        Arguments.of(
            new RemoteException(
                "org.apache.hadoop.hdfs.protocol.NSQuotaExceededException",
                "The quota is exceeded"),
            1),
        Arguments.of(new java.nio.file.AccessDeniedException("403 Forbidden"), 2));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aStoreFaultHasItsCauseAndItsStatus(IOException fault, int status) {
    Flaky.FAULT.set(fault);
    for (Run run :
        List.of(
            Run.mine(scratch, flaky(Run.SEATTLE)),
            Run.of("mine", Run.SEATTLE, "--out", flaky(scratch.resolve("out"))))) {
      assertThat(run.status()).as(run.err()).isEqualTo(status);
      assertThat(run.err()).contains(fault.getMessage()).doesNotContain("Another run", "\tat ");
    }
  }

  @Test
  void aMalformedDatabaseAddressNeverPasses() {
    Run.mine(
            scratch, "--source=jdbc", "--source-option=url=jdbc:h2:db", "--source-option=dbtable=t")
        .refused("The jdbc source cannot be read: ");
  }

  @Test
  void aDatabaseThatIsDownMayComeBack() throws IOException {
    int closed = Ports.free();
    Run run =
        Run.mine(
            scratch,
            "--source=jdbc",
            "--source-option=url=jdbc:h2:tcp://127.0.0.1:" + closed + "/db",
            "--source-option=dbtable=t");

    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).contains("Connection refused", "try again");
  }
}
