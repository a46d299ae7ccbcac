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
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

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
  public static final String LINKS = "links";
  public static final String EXPECTED = "expected";
  public static final String HIGHLIGHTS = "highlights.csv";
  public static final String REPORT = "report.html";
  public static final String MODELS = "models";
  public static final String MODELS_INDEX = "index.json";
  public static final String WATCH = "watch.json";
  public static final String ALERTS = "alerts.csv";
  public static final String DEPARTURES = "departures";
  public static final String GRANULE_PREFIX = "granule-";
  static final String CYCLE_PREFIX = "cycle-";

  // The fixed names that a result holds at any depth, and those of a folder of alerts.
  private static final Set<String> OWN_FILES =
      Set.of(SUCCESS, REQUEST, RUN, HIGHLIGHTS, REPORT, MODELS_INDEX);
  private static final Set<String> OWN_FOLDERS =
      Set.of(PATTERNS, OCCURRENCES, SPELLS, SEASONS, LINKS, EXPECTED, MODELS);
  private static final Set<String> OWN_OF_WATCH = Set.of(SUCCESS, WATCH, ALERTS, DEPARTURES);

  /**
   * The other names in a result: folders of searches, parts, and the files that Hadoop, macOS and
   * Databricks leave.
   */
  private static final String OWN_FORMS =
      "(%s|%s)\\d+[a-z]*|part-\\d+.*|\\..*\\.crc|\\.DS_Store|_(started|committed)_.*"
          .formatted(GRANULE_PREFIX, CYCLE_PREFIX);

  /**
   * The start of every staging folder's name, so that one lifecycle rule can expire what killed
   * runs leave.
   */
  private static final String STAGING_PREFIX = ".stpm-staging-";

  private static final long ABANDONED_MILLIS = TimeUnit.DAYS.toMillis(7);

  private final Storage storage;
  private final Path target;

  private final Path staging;
  private final FolderSwap swap;

  /**
   * The file that marks a folder of this kind, so that alerts and results never replace each other.
   */
  private final String record;

  /**
   * The advice with which an earlier result in the place is refused; null if it may be replaced.
   */
  private final @Nullable String ifTaken;

  private ResultFolder(Storage storage, Path target, String record, @Nullable String ifTaken) {
    this.record = record;
    this.storage = storage;
    this.target = target;
    this.ifTaken = ifTaken;
    String name = STAGING_PREFIX + UUID.randomUUID() + "-" + FolderSwap.plainName(target);
    staging = new Path(target.getParent(), name);
    swap = new FolderSwap(storage, target, record);
  }

  /** Claims a folder that executors write to, and checks that they share it with the driver. */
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
    return claim(storage, written, RUN, ifTaken(settings), settings);
  }

  /** Claims a folder for the alerts of a result, which must lie outside that. */
  public static ResultFolder claimForAlerts(
      Storage storage, String written, Settings settings, Path result) {
    if ((storage.qualify(written) + "/").startsWith(result + "/")) {
      String out = "--out " + Words.printable(written);
      throw Refusal.of("%s is within the result that is watched. Give a folder beside it.", out);
    }
    return claim(storage, written, WATCH, ifTaken(settings), Settings.NONE);
  }

  private static @Nullable String ifTaken(Settings settings) {
    String advice = "Add --overwrite to replace it, or give another folder.";
    return settings.isOn(Options.OVERWRITE) ? null : advice;
  }

  /** Claims a folder for a caller that has no way to overwrite. */
  public static ResultFolder claimNew(Storage storage, String written) {
    return claim(storage, written, RUN, "Give another folder.", Settings.NONE);
  }

  private static ResultFolder claim(
      Storage storage, String written, String record, @Nullable String ifTaken, Settings settings) {
    Path target = storage.qualify(written);
    String shown = Storage.show(target);
    if (target.isRoot()) {
      throw Refusal.of("%s is the root of its file system. Give a folder inside it.", shown);
    }
    try {
      ResultFolder folder =
          new ResultFolder(storage, Storage.withoutLinks(target), record, ifTaken);
      Optional<Path> checkpoint = settings.find(Options.CHECKPOINT).map(storage::qualify);
      checkpoint.ifPresent(path -> checkOutside(path, target, folder.target));
      storage.makeFolder(folder.target.getParent());
      folder.swap.prepare(folder::checkReplaceable);
      storage.makeFolder(folder.staging);
      FolderLock.attempt(folder::removeAbandoned);
      return folder;
    } catch (IOException e) {
      String fix = "Give a folder inside one that you may write to.";
      throw Outage.orRefusal(shown + " cannot be written", fix, e);
    }
  }

  /** Refuses a checkpoint that would make the folder look like something other than a result. */
  private static void checkOutside(Path checkpoint, Path... namesOfFolder) {
    if (Stream.of(namesOfFolder).anyMatch(folder -> (checkpoint + "/").startsWith(folder + "/"))) {
      String flag = "--checkpoint " + Storage.show(checkpoint);
      throw Refusal.of("%s is inside the result folder. Give a folder beside it.", flag);
    }
  }

  /** The hidden folder that takes the content until it is committed. */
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
    List<FileStatus> entries = storage.exists(target) ? storage.list(target) : List.of();
    if (entries.isEmpty()) {
      return;
    }
    boolean hasRecord = entries.stream().anyMatch(one -> one.getPath().getName().equals(record));
    if (!hasRecord || !isOurs()) {
      String cause =
          name() + " exists and is not a result of stpm" + (record.equals(WATCH) ? " watch" : "");
      throw new Refusal(cause + ", so it is never replaced. Give a new or empty folder.");
    }
    if (ifTaken != null) {
      throw Refusal.of("%s already holds a result. %s", name(), ifTaken);
    }
    if (Storage.isMountPoint(target)) {
      String fix = "Empty it, or give a folder inside it.";
      throw Refusal.of("%s is a mount point, so its result cannot be moved aside. %s", name(), fix);
    }
    List<String> foreign = foreignIn(target);
    if (!foreign.isEmpty()) {
      String cause =
          name() + " also holds " + Words.some(foreign) + ", which replacing it would delete.";
      throw new Refusal(cause + " Move that away, or give another folder.");
    }
  }

  private boolean isOurs() throws IOException {
    try (InputStream in = storage.open(new Path(target, record), 0)) {
      return Json.hasField(in, "stpm_version");
    }
  }

  private List<String> foreignIn(Path folder) throws IOException {
    List<String> foreign = new ArrayList<>();
    for (FileStatus entry : storage.list(folder)) {
      String name = entry.getPath().getName();
      boolean ofResult = OWN_FILES.contains(name) || OWN_FOLDERS.contains(name);
      boolean isFixed = record.equals(WATCH) ? OWN_OF_WATCH.contains(name) : ofResult;
      if (isFixed || name.matches(OWN_FORMS)) {
        foreign.addAll(entry.isDirectory() ? foreignIn(entry.getPath()) : List.of());
      } else if (!name.equals(PartFiles.ATTEMPTS)) {
        // The attempts are ours too: a speculative task may write after its rival was accepted.
        foreign.add(name);
      }
    }
    return foreign;
  }

  /**
   * Deletes the staging folders that killed runs left. The new one tells the time of the store.
   * Object stores give folders no time.
   */
  private void removeAbandoned() throws IOException {
    if (Storage.renamesAtomically(target)) {
      long now = storage.modifiedMillis(staging);
      for (Path left : storage.startingWith(target.getParent(), STAGING_PREFIX)) {
        if (left.getName().endsWith("-" + FolderSwap.plainName(target))
            && now - storage.modifiedMillis(left) > ABANDONED_MILLIS) {
          storage.delete(left);
        }
      }
    }
  }

  /** Removes whatever was not committed. */
  @Override
  public void close() {
    FolderLock.attempt(() -> storage.delete(staging));
  }
}
