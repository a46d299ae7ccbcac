package io.stpm.result.watch;

import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Tasks;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.result.ResultFolder;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;

/** A result's models, as new readings are held against them. */
public final class StoredModels {
  final Watchlist index;
  final JavaRDD<Monitor> monitors;

  StoredModels(Watchlist index, JavaRDD<Monitor> monitors) {
    this.index = index;
    this.monitors = monitors;
  }

  /** Opens the folder {@code models/} of a result. Each task reads one of its parts. */
  public static StoredModels open(Workspace workspace, Path folder) throws IOException {
    Watchlist index =
        ModelFiles.index(workspace.storage().readText(new Path(folder, ResultFolder.MODELS_INDEX)));
    List<String> files =
        workspace.storage().startingWith(folder, PartFiles.PREFIX).stream()
            .map(Path::toString)
            .sorted()
            .toList();
    Storage storage = workspace.storageFor(files);
    return new StoredModels(
        index,
        workspace
            .spark()
            .parallelize(files, files.size())
            .flatMap(file -> ModelFiles.unpack(Tasks.closeAtEnd(storage.open(new Path(file), 0)))));
  }

  /** The names of the series without their keys. */
  public Set<String> fields() {
    return new TreeSet<>(index.peers().keysByField().keySet());
  }

  /** The usual time between the rows of each input, in microseconds; 0 where they keep none. */
  public List<Long> spacings() {
    return index.spacings();
  }
}
