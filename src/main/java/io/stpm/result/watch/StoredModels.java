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
public record StoredModels(Watchlist index, JavaRDD<Monitor> monitors) {

  /** Opens the folder {@code models/} of a result. Each task reads one of its parts. */
  public static StoredModels open(Workspace workspace, Path folder) throws IOException {
    Path indexFile = new Path(folder, ResultFolder.MODELS_INDEX);
    Watchlist index = ModelFiles.index(workspace.storage().readText(indexFile));
    List<Path> parts = workspace.storage().startingWith(folder, PartFiles.PREFIX);
    List<String> files = parts.stream().map(Path::toString).sorted().toList();
    Storage storage = workspace.storageFor(files);
    JavaRDD<String> each = workspace.spark().parallelize(files, files.size());
    return new StoredModels(
        index,
        each.flatMap(file -> ModelFiles.unpack(Tasks.closeAtEnd(storage.open(new Path(file), 0)))));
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
