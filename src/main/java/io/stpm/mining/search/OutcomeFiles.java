package io.stpm.mining.search;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Tasks;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.mining.kernel.Outcome;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;

/** The outcomes of one level as files. Hadoop's own formats would split their path at a comma. */
final class OutcomeFiles {
  private OutcomeFiles() {}

  /** Returns how many files that made. */
  static int write(Workspace workspace, JavaRDD<Outcome> outcomes, Path folder) throws IOException {
    return PartFiles.write(workspace, outcomes, folder, "bin", OutcomeFiles::write).files();
  }

  /** A null ends them, so that a file that was cut short is noticed. */
  private static void write(Iterator<Outcome> outcomes, OutputStream file) throws IOException {
    ObjectOutputStream out = new ObjectOutputStream(file);
    while (outcomes.hasNext()) {
      out.writeObject(outcomes.next());
      out.reset();
    }
    out.writeObject(null);
    out.flush();
  }

  static List<String> in(Storage storage, Path folder) throws IOException {
    return storage.exists(folder)
        ? storage.startingWith(folder, PartFiles.PREFIX).stream()
            .map(Path::toString)
            .sorted()
            .toList()
        : List.of();
  }

  static JavaRDD<Outcome> read(Workspace workspace, List<String> files) {
    Storage storage = workspace.storageFor(files);
    return workspace
        .spark()
        .parallelize(files, files.size())
        .flatMap(file -> read(Tasks.closeAtEnd(storage.open(new Path(file), 0))));
  }

  private static Iterator<Outcome> read(InputStream file) {
    try {
      ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(file));
      return Stream.generate(() -> next(in))
          .takeWhile(Optional::isPresent)
          .map(Optional::orElseThrow)
          .iterator();
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static Optional<Outcome> next(ObjectInputStream in) {
    try {
      return Optional.ofNullable((Outcome) in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw damaged(e);
    }
  }

  static Refusal damaged(Exception cause) {
    return new Refusal(
        "The checkpoint is damaged ("
            + Words.kindAndFirstLine(cause)
            + "). Delete it, or give another --checkpoint.",
        cause);
  }
}
