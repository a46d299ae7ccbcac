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
import io.stpm.core.values.Event;
import io.stpm.mining.kernel.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each finished round, from the second on, so that a killed run can resume. A round counts
 * only once its marker is there. The first round is always mined anew, since that also proves the
 * input the same.
 */
public record Checkpoint(Workspace workspace, @Nullable Path folder, String searchIdentity) {
  private static final String IDENTITY = "stpm-checkpoint";
  private static final String OWN_NAMES =
      "\\.?(" + IDENTITY + "|" + SharedPaths.PROBE + "|level-\\d+(\\.done)?)(\\.crc)?";

  static Checkpoint none(Workspace workspace) {
    return new Checkpoint(workspace, null, "");
  }

  /**
   * The checkpoint that the settings name, if any. They must be the search's settings, as resolved.
   */
  public static Checkpoint of(Workspace workspace, Settings settings, SequenceDatabase database) {
    Path folder = settings.find(Options.CHECKPOINT).map(workspace.storage()::qualify).orElse(null);
    if (folder == null) {
      return none(workspace);
    }
    LongStream events =
        database.catalog().events().stream().map(Event::toString).mapToLong(Hashes::of);
    String input = database.granules() + " " + events.reduce(0, Hashes::mix);
    return new Checkpoint(workspace, folder, identity(settings) + "\n" + input);
  }

  /** Refuses, before any work, a folder that the executors do not share. */
  public static void check(Workspace workspace, String written) {
    Path folder = workspace.storage().qualify(written);
    SharedPaths.checkWritable(workspace, folder, "--checkpoint " + Storage.show(folder));
  }

  /** All settings that the rounds depend on. */
  public static String identity(Settings settings) {
    return Version.current() + "\n" + settings.having(Effect::changesRounds);
  }

  /** Starts a checkpoint, or checks that the one there is of this very input and search. */
  void open(long fingerprint) {
    if (folder == null) {
      return;
    }
    Storage storage = workspace.storage();
    Path file = new Path(folder, IDENTITY);
    String identity = fingerprint + "\n" + searchIdentity + "\n";
    String name = "--checkpoint " + Storage.show(folder);
    try {
      if (storage.exists(folder) && !storage.list(folder).stream().allMatch(Checkpoint::isOwn)) {
        throw new Refusal(name + " holds other files. Give a new or empty folder.");
      }
      if (!storage.exists(marker(folder, 2))) {
        discard();
        storage.writeText(file, identity);
      } else if (!storage.readText(file).equals(identity)) {
        throw Refusal.of(
            "The checkpoint in %s is of another input, other settings or another version. Delete"
                + " it, or give another --checkpoint.",
            Storage.show(folder));
      }
    } catch (IOException e) {
      throw Outage.orRefusal(name + " cannot be used", "Give a folder that you may write to.", e);
    }
  }

  private static boolean isOwn(FileStatus entry) {
    return entry.getPath().getName().matches(OWN_NAMES);
  }

  /** The outcomes of a round, if it was finished. Its marker says how many files it has. */
  Optional<JavaRDD<Outcome>> load(int length) {
    Storage storage = workspace.storage();
    if (folder == null || !Uncheck.apply(storage::exists, marker(folder, length))) {
      return Optional.empty();
    }
    String count = Uncheck.apply(storage::readText, marker(folder, length));
    Path files = files(folder, length);
    return Optional.of(Uncheck.get(() -> OutcomeFiles.read(workspace, files, length, count)));
  }

  void save(int length, List<JavaRDD<Outcome>> outcomes) {
    if (folder == null) {
      return;
    }
    try {
      workspace.storage().delete(files(folder, length));
      int files = OutcomeFiles.write(workspace, workspace.union(outcomes), files(folder, length));
      workspace.storage().writeText(marker(folder, length), Integer.toString(files));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Frees the folder for the next run, once the result is saved. The first marker is deleted first,
   * so that no half checkpoint is ever trusted.
   */
  public void discard() {
    Storage storage = workspace.storage();
    try {
      if (folder == null || !storage.exists(folder)) {
        return;
      }
      storage.delete(marker(folder, 2));
      for (FileStatus entry : storage.list(folder)) {
        if (isOwn(entry)) {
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

  private static Path files(Path folder, int length) {
    return new Path(folder, "level-" + length);
  }

  private static Path marker(Path folder, int length) {
    return new Path(folder, "level-" + length + ".done");
  }
}
