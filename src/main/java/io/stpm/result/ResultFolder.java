package io.stpm.result;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.SharedPaths;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Makes a folder appear all at once or not at all. It is written under a hidden name beside its
 * place, and takes the place only of nothing or of an earlier result.
 */
public final class ResultFolder implements AutoCloseable {
  public static final String SUCCESS = "_SUCCESS";
  public static final String REQUEST = "_REQUEST";
  public static final String RUN = "run.json";
  public static final String PATTERNS = "patterns";
  public static final String OCCURRENCES = "occurrences";
  public static final String SPELLS = "spells";
  public static final String SEASONS = "seasons";
  public static final String EXPECTED = "expected";
  public static final String HIGHLIGHTS = "highlights.csv";
  public static final String REPORT = "report.html";
  public static final String GRANULE_PREFIX = "granule-";
  public static final String CYCLE_PREFIX = "cycle-";

  /** All that a result holds at any depth, with the files that Hadoop and macOS leave beside it. */
  private static final String OWN_NAMES =
      String.join(
          "|",
          SUCCESS,
          REQUEST,
          RUN,
          PATTERNS,
          OCCURRENCES,
          SPELLS,
          SEASONS,
          EXPECTED,
          HIGHLIGHTS,
          REPORT,
          GRANULE_PREFIX + "\\d+[a-z]*",
          CYCLE_PREFIX + "\\d+[a-z]*",
          "part-\\d+.*",
          "\\..*\\.crc",
          "\\.DS_Store",
          "_(started|committed)_.*");

  /** The same for all folders, so that one lifecycle rule can expire what killed runs leave. */
  private static final String STAGING_PREFIX = ".stpm-staging-";

  private static final long ABANDONED_MILLIS = TimeUnit.DAYS.toMillis(7);

  private final Storage storage;
  private final Path target;
  private final Earlier earlier;
  private final Path staging;
  private final FolderSwap swap;

  /** What becomes of a result that is there already. */
  private enum Earlier {
    REPLACED,
    KEPT_UNLESS_ASKED,
    KEPT
  }

  private ResultFolder(Storage storage, Path target, Earlier earlier) {
    this.storage = storage;
    this.target = target;
    this.earlier = earlier;
    staging =
        new Path(
            target.getParent(),
            STAGING_PREFIX + UUID.randomUUID() + "-" + FolderSwap.plainName(target));
    swap = new FolderSwap(storage, target);
  }

  /** For a folder that executors write to, which they must share with the driver. */
  public static ResultFolder claim(Workspace workspace, String written, Settings settings) {
    ResultFolder folder = claim(workspace.storage(), written, settings);
    try {
      SharedPaths.checkWritable(workspace, folder.staging, folder.name());
      return folder;
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      folder.close();
      throw e;
    }
  }

  /** Checks that the folder may be written with these settings, before any work is done for it. */
  public static ResultFolder claim(Storage storage, String written, Settings settings) {
    return claim(
        storage,
        written,
        settings.isOn(Options.OVERWRITE) ? Earlier.REPLACED : Earlier.KEPT_UNLESS_ASKED,
        settings.find(Options.CHECKPOINT));
  }

  /** For a caller that has no way to overwrite. */
  public static ResultFolder claimNew(Storage storage, String written) {
    return claim(storage, written, Earlier.KEPT, Optional.empty());
  }

  private static ResultFolder claim(
      Storage storage, String written, Earlier earlier, Optional<String> checkpoint) {
    Path target = storage.qualify(written);
    if (target.isRoot()) {
      throw new Refusal(
          Storage.show(target) + " is the root of its file system. Give a folder inside it.");
    }
    try {
      ResultFolder folder = new ResultFolder(storage, Storage.withoutLinks(target), earlier);
      checkpoint.ifPresent(path -> checkOutside(storage.qualify(path), target, folder.target));
      storage.makeFolder(folder.target.getParent());
      folder.swap.prepare(folder::checkReplaceable);
      folder.removeAbandoned();
      storage.makeFolder(folder.staging);
      return folder;
    } catch (IOException e) {
      throw Outage.orRefusal(
          Storage.show(target) + " cannot be written",
          "Give a folder inside one that you may write to.",
          e);
    }
  }

  /** Refuses a checkpoint that would make the folder look like something other than a result. */
  private static void checkOutside(Path checkpoint, Path... namesOfFolder) {
    if (Stream.of(namesOfFolder).anyMatch(folder -> (checkpoint + "/").startsWith(folder + "/"))) {
      throw new Refusal(
          "--checkpoint "
              + Storage.show(checkpoint)
              + " is inside the result folder. Give a folder beside it.");
    }
  }

  /** Where to write the folder's content. */
  public Path staging() {
    return staging;
  }

  public String name() {
    return Storage.show(target);
  }

  public void commit() throws IOException {
    swap.commit(staging, this::checkReplaceable);
  }

  private void checkReplaceable() throws IOException {
    if (!storage.exists(target)) {
      return;
    }
    List<String> names =
        storage.list(target).stream().map(entry -> entry.getPath().getName()).toList();
    if (names.isEmpty()) {
      return;
    }

    if (!names.contains(RUN) || !isOurs(new Path(target, RUN))) {
      throw new Refusal(
          name()
              + " exists and is not a result of stpm, so it is never replaced. Give a new or empty"
              + " folder.");
    }
    if (earlier != Earlier.REPLACED) {
      throw new Refusal(
          name()
              + " already holds a result. "
              + (earlier == Earlier.KEPT
                  ? "Give another folder."
                  : "Add --overwrite to replace it, or give another folder."));
    }
    if (Storage.isMountPoint(target)) {
      throw new Refusal(
          name()
              + " is a mount point, so its result cannot be moved aside. Empty it, or give a folder"
              + " inside it.");
    }
    List<String> foreign = foreignIn(target);
    if (!foreign.isEmpty()) {
      throw new Refusal(
          name()
              + " also holds "
              + Words.some(foreign)
              + ", which replacing it would delete. Move that away, or give another folder.");
    }
  }

  private boolean isOurs(Path record) throws IOException {
    try (InputStream in = storage.open(record, 0)) {
      return Json.hasField(in, "stpm_version");
    }
  }

  private List<String> foreignIn(Path folder) throws IOException {
    List<String> foreign = new ArrayList<>();
    for (FileStatus entry : storage.list(folder)) {
      // A speculative task may have written after its rival was accepted.
      if (entry.getPath().getName().equals(PartFiles.ATTEMPTS)) {
        continue;
      }
      if (!entry.getPath().getName().matches(OWN_NAMES)) {
        foreign.add(entry.getPath().getName());
      } else if (entry.isDirectory()) {
        foreign.addAll(foreignIn(entry.getPath()));
      }
    }
    return foreign;
  }

  /** A killed run leaves its staging folder behind. */
  private void removeAbandoned() throws IOException {

    for (Path left :
        Storage.renamesAtomically(target)
            ? storage.startingWith(target.getParent(), STAGING_PREFIX)
            : List.<Path>of()) {
      if (left.getName().endsWith("-" + FolderSwap.plainName(target))
          && storage.ageMillis(left) > ABANDONED_MILLIS) {
        storage.delete(left);
      }
    }
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    try {
      storage.delete(staging);
    } catch (IOException leftToExpire) {
      // It is hidden, and no reason to fail a result that was committed.
    }
  }
}
