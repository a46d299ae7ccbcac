package io.stpm.mining.search;

import io.stpm.core.Hashes;
import io.stpm.core.Refusal;
import io.stpm.core.Version;
import io.stpm.core.settings.Effect;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.SharedPaths;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.mining.kernel.Outcome;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each finished level, from the second on, so that a killed run can resume. A level counts
 * only once its marker is there. Level 1 is always mined anew, since that also proves the input the
 * same.
 */
public final class Checkpoint {
  private static final String IDENTITY = "stpm-checkpoint";
  private static final String OWN_NAMES =
      "\\.?(" + IDENTITY + "|" + SharedPaths.PROBE + "|level-\\d+(\\.done)?)(\\.crc)?";

  private final Workspace workspace;
  private final @Nullable Path folder;
  private final Supplier<String> searchIdentity;

  private Checkpoint(Workspace workspace, @Nullable Path folder, Supplier<String> searchIdentity) {
    this.workspace = workspace;
    this.folder = folder;
    this.searchIdentity = searchIdentity;
  }

  public static Checkpoint none(Workspace workspace) {
    return new Checkpoint(workspace, null, () -> "");
  }

  /** The one that the settings name, if any. They must be those of the search, as resolved. */
  public static Checkpoint of(Workspace workspace, Settings settings, SequenceDatabase database) {
    return new Checkpoint(
        workspace,
        settings.find(Options.CHECKPOINT).map(workspace.storage()::qualify).orElse(null),
        () ->
            identity(settings)
                + "\n"
                + database.granules()
                + " "
                + database.catalog().events().stream()
                    .mapToLong(event -> Hashes.of(event.toString()))
                    .reduce(0, Hashes::mix));
  }

  /** Refuses, before any work, a folder that the executors do not share. */
  public static void check(Workspace workspace, String written) {
    Path folder = workspace.storage().qualify(written);
    SharedPaths.checkWritable(workspace, folder, "--checkpoint " + Storage.show(folder));
  }

  /** All settings that the levels depend on. */
  public static String identity(Settings settings) {
    return Version.current() + "\n" + settings.having(Effect::changesLevels);
  }

  /** Starts a checkpoint, or checks that the one there is of this very input and search. */
  void open(long fingerprint) {
    if (folder == null) {
      return;
    }
    Storage storage = workspace.storage();
    Path file = new Path(folder, IDENTITY);
    String identity = fingerprint + "\n" + searchIdentity.get() + "\n";
    try {
      boolean anyLevel = storage.exists(marker(folder, 2));
      if (storage.exists(folder)
          && !storage.list(folder).stream()
              .allMatch(entry -> entry.getPath().getName().matches(OWN_NAMES))) {
        throw new Refusal(
            "--checkpoint "
                + Storage.show(folder)
                + " holds other files. Give a new or empty folder.");
      }
      if (anyLevel && !storage.readText(file).equals(identity)) {
        throw new Refusal(
            "The checkpoint in "
                + Storage.show(folder)
                + " is of another input, other settings or another version. Delete it, or give"
                + " another --checkpoint.");
      }
      if (!anyLevel) {
        discard();
        storage.writeText(file, identity);
      }
    } catch (IOException e) {
      throw Outage.orRefusal(
          "--checkpoint " + Storage.show(folder) + " cannot be used",
          "Give a folder that you may write to.",
          e);
    }
  }

  Optional<JavaRDD<Outcome>> load(int length) {
    try {
      return folder == null || !workspace.storage().exists(marker(folder, length))
          ? Optional.empty()
          : Optional.of(read(folder, length));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A level's marker says how many files it has. */
  private JavaRDD<Outcome> read(Path root, int length) throws IOException {
    List<String> files = OutcomeFiles.in(workspace.storage(), level(root, length));
    if (!workspace
        .storage()
        .readText(marker(root, length))
        .equals(Integer.toString(files.size()))) {
      throw OutcomeFiles.damaged(new FileNotFoundException("level " + length + " has lost a file"));
    }
    return OutcomeFiles.read(workspace, files);
  }

  void save(int length, List<JavaRDD<Outcome>> outcomes) {
    if (folder == null) {
      return;
    }
    try {
      workspace.storage().delete(level(folder, length));
      int files = OutcomeFiles.write(workspace, workspace.union(outcomes), level(folder, length));
      workspace.storage().writeText(marker(folder, length), Integer.toString(files));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Once the result is saved, the folder is free for the next run. The first marker goes first. */
  public void discard() {
    Storage storage = workspace.storage();
    try {
      if (folder == null || !storage.exists(folder)) {
        return;
      }
      storage.delete(marker(folder, 2));
      for (FileStatus entry : storage.list(folder)) {
        if (entry.getPath().getName().matches(OWN_NAMES)) {
          storage.delete(entry.getPath());
        }
      }
      if (storage.list(folder).isEmpty()) {
        storage.delete(folder);
      }
    } catch (IOException e) {
      workspace.report("The checkpoint could not be deleted: " + e);
    }
  }

  private static Path level(Path folder, int length) {
    return new Path(folder, "level-" + length);
  }

  private static Path marker(Path folder, int length) {
    return new Path(folder, "level-" + length + ".done");
  }
}
