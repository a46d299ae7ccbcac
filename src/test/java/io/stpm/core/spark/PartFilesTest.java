package io.stpm.core.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartFilesTest {
  @TempDir Path scratch;

  /** What tasks write goes where the driver does not look, as on a disk of their own. */
  public static final class Unshared extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("unshared:///");
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path file, boolean append, FsPermission permission)
        throws IOException {
      return TaskContext.get() == null
          ? super.createOutputStreamWithMode(file, append, permission)
          : OutputStream.nullOutputStream();
    }

    @Override
    public void setPermission(org.apache.hadoop.fs.Path file, FsPermission permission) {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void aFolderThatExecutorsDoNotShareIsNeverCommitted(String format) {
    Spark.session().conf().set("fs.unshared.impl", Unshared.class.getName());
    try {
      Run.of(
              "mine",
              Run.SEATTLE,
              "--format",
              format,
              "--out",
              "unshared://" + scratch.resolve("out"))
          .refused("all machines share");
    } finally {
      Spark.session().conf().unset("fs.unshared.impl");
    }
    assertThat(scratch).isEmptyDirectory();
  }
}
