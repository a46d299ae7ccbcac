package io.stpm.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.storage.Storage;
import io.stpm.testing.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  private static final Settings OVERWRITE = Settings.NONE.with(Options.OVERWRITE, true);
  private static final Storage STORAGE = Storage.of(new Configuration());
  @TempDir Path scratch;

  private static String record(String mark) {
    return "{\"stpm_version\": \"1\", \"mark\": \"" + mark + "\"}";
  }

  private static ResultFolder staged(Storage storage, String out, String mark, boolean overwrite)
      throws IOException {
    ResultFolder folder = ResultFolder.claim(storage, out, overwrite ? OVERWRITE : Settings.NONE);
    storage.writeText(new org.apache.hadoop.fs.Path(folder.staging(), "run.json"), record(mark));
    storage.writeText(
        new org.apache.hadoop.fs.Path(folder.staging(), "patterns/part-0"), record(mark));
    assertThat(folder.staging().getName()).startsWith(".stpm-staging-");
    return folder;
  }

  private static void save(Storage storage, String out, String mark) throws IOException {
    try (ResultFolder folder = staged(storage, out, mark, true)) {
      folder.commit();
    }
  }

  @Test
  void anEarlierResultIsReplacedOnlyWhenAskedAndOnlyByACompleteOne() {
    Path out = scratch.resolve("out");
    Run.of("mine", Run.SEATTLE, "--out", out, "--max-length=2").succeeded();
    String first = Run.read(out.resolve("run.json"));

    Run.of("mine", Run.SEATTLE, "--out", out).refused("--overwrite");
    Run.of("mine", Run.SEATTLE, "--out", out, "--overwrite", "--max-candidates=20")
        .refused("Stopped");
    assertThat(Run.read(out.resolve("run.json"))).isEqualTo(first);

    assertThat(
            Run.of("mine", Run.SEATTLE, "--out", out, "--overwrite", "--max-length=1")
                .record()
                .get("levels"))
        .hasSize(1);
    assertThat(scratch.toFile().list()).containsExactly("out");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "_SUCCESS",
            "run.json",
            "patterns",
            "spells",
            "seasons",
            "links",
            "models",
            "highlights.csv",
            "report.html");
  }

  @Test
  void whatIsNotOursIsNeverDeleted() throws IOException {
    Path notes = Run.write(scratch, "mine/notes.txt", "keep");
    Path other = Run.write(scratch, "other/run.json", "{}");
    save(STORAGE, scratch.resolve("result").toString(), "a");
    Path added = Run.write(scratch, "result/patterns/chart.png", "keep");

    assertRefused(notes.getParent(), OVERWRITE, "not a result");
    assertRefused(notes, OVERWRITE, "not a result");
    assertRefused(other.getParent(), OVERWRITE, "not a result");
    assertRefused(
        Run.write(scratch, "text/run.json", "<p>").getParent(), OVERWRITE, "not a result");
    assertRefused(Run.write(scratch, "empty/run.json", "").getParent(), OVERWRITE, "not a result");
    assertRefused(scratch.resolve("result"), OVERWRITE, "chart.png");
    Settings inside = Settings.NONE.with(Options.CHECKPOINT, scratch + "/new/levels");
    assertRefused(scratch.resolve("new"), inside, "inside the result folder");
    assertThat(List.of(notes, other, added)).allMatch(Files::exists);
  }

  private static void assertRefused(Path out, Settings settings, String message) {
    assertThatThrownBy(() -> ResultFolder.claim(STORAGE, out.toString(), settings))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyAStagingFolderThatIsAWeekOldIsClearedAway() throws IOException {
    Path young = Files.createDirectory(scratch.resolve(".stpm-staging-1-out"));
    Path old = Files.createDirectory(scratch.resolve(".stpm-staging-2-out"));
    Files.setLastModifiedTime(old, java.nio.file.attribute.FileTime.fromMillis(1000));

    ResultFolder.claimNew(STORAGE, scratch + "/out").close();

    assertThat(scratch.toFile().listFiles()).containsExactly(young.toFile());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aMountPointIsToldFromAFolder() throws IOException {
    assertThat(Storage.isMountPoint(STORAGE.qualify("/proc"))).isTrue();
    assertThat(Storage.isMountPoint(STORAGE.qualify(scratch.toString()))).isFalse();
  }

  @Test
  void ofTwoRunsAimedAtOneFolderOnlyTheFirstToFinishLands() throws IOException {
    String out = scratch.resolve("out").toString();
    try (ResultFolder one = staged(STORAGE, out, "one", false);
        ResultFolder two = staged(STORAGE, out, "two", false)) {
      two.commit();
      assertThatThrownBy(one::commit)
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("--overwrite");
    }
    assertThat(Path.of(out, "run.json")).hasContent(record("two"));
    assertThat(scratch.toFile().list()).containsExactly("out");
  }

  @Test
  void aResultThatAKilledRunMovedAsideIsPutBack() throws IOException {
    Path out = scratch.resolve("out");
    save(STORAGE, out.toString(), "old");
    Files.move(out, scratch.resolve(".out.stpm-previous"));
    Files.setLastModifiedTime(
        Run.write(scratch, ".out.stpm-lock", ""), java.nio.file.attribute.FileTime.fromMillis(0));

    assertThatThrownBy(() -> ResultFolder.claim(STORAGE, out.toString(), Settings.NONE))
        .hasMessageContaining("already holds a result");
    assertThat(out.resolve("run.json")).hasContent(record("old"));
  }

  @Test
  void whereRenamingCopiesAFailureAtAnyStepLeavesOneWholeResult() throws IOException {
    Configuration conf = new Configuration();
    conf.setClass("fs.store.impl", FailingStore.class, FileSystem.class);
    Storage storage = Storage.of(conf);
    boolean landed = false;
    int failures = 0;
    for (int steps = 0; !landed; steps++) {
      Path out = scratch.resolve("out" + steps);
      save(storage, "store://" + out, "old");
      ResultFolder folder = staged(storage, "store://" + out, "new", true);
      FailingStore.STEPS_LEFT.set(steps);
      try {
        folder.commit();
        landed = true;
      } catch (IOException killed) {
        failures++;
      }
      FailingStore.STEPS_LEFT.set(Integer.MAX_VALUE);
      assertThat(!Files.exists(out.resolve("_SUCCESS")) || Files.exists(out.resolve("run.json")))
          .isTrue();
      // The next run would wait a minute for the dead run's ticket to go stale.
      for (org.apache.hadoop.fs.Path ticket :
          STORAGE.startingWith(
              STORAGE.qualify(scratch.toString()), ".out" + steps + ".stpm-lock")) {
        STORAGE.delete(ticket);
      }

      ResultFolder.claim(storage, "store://" + out, OVERWRITE).close();

      assertThat(out.resolve("_SUCCESS")).exists();
      assertThat(Run.read(out.resolve("run.json")))
          .isIn(landed ? List.of(record("new")) : List.of(record("old"), record("new")))
          .isEqualTo(Run.read(out.resolve("patterns/part-0")));
    }
    assertThat(failures).isGreaterThan(5);
    assertThat(FailingStore.PARTS_OPENED).as("parts that passed through the driver").hasValue(0);
  }

  /**
   * Local files under another scheme, which stop changing after some steps as if the run were
   * killed.
   */
  public static final class FailingStore extends org.apache.hadoop.fs.RawLocalFileSystem {
    static final AtomicInteger STEPS_LEFT = new AtomicInteger(Integer.MAX_VALUE);

    static final AtomicInteger PARTS_OPENED = new AtomicInteger();

    @Override
    public org.apache.hadoop.fs.FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer)
        throws IOException {
      boolean inStore =
          StackWalker.getInstance()
              .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("rename")));
      PARTS_OPENED.addAndGet(!inStore && file.getName().startsWith("part-") ? 1 : 0);
      return super.open(file, buffer);
    }

    private static void step() throws IOException {
      if (STEPS_LEFT.getAndDecrement() <= 0) {
        throw new IOException("killed");
      }
    }

    @Override
    public java.net.URI getUri() {
      return java.net.URI.create("store:///");
    }

    @Override
    protected OutputStream createOutputStreamWithMode(
        org.apache.hadoop.fs.Path file,
        boolean append,
        org.apache.hadoop.fs.permission.FsPermission permission)
        throws IOException {
      step();
      return super.createOutputStreamWithMode(file, append, permission);
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      return org.apache.hadoop.fs.FileUtil.copy(this, from, this, to, true, getConf());
    }

    @Override
    public boolean delete(org.apache.hadoop.fs.Path path, boolean recursive) throws IOException {
      step();
      return super.delete(path, recursive);
    }
  }
}
