package io.stpm.mining.search;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Tasks;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.mining.kernel.Outcome;
import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** The outcomes of one round as files. Hadoop's own formats would split their path at a comma. */
final class OutcomeFiles {
  private OutcomeFiles() {}

  /** Writes the outcomes, and returns the number of files. */
  static int write(Workspace workspace, JavaRDD<Outcome> outcomes, Path folder) throws IOException {
    return PartFiles.write(workspace, outcomes, folder, "bin", OutcomeFiles::write).files();
  }

  /** Writes one file. A null ends the outcomes, so that a file that was cut short is noticed. */
  private static void write(Iterator<Outcome> outcomes, OutputStream file) throws IOException {
    ObjectOutputStream out = new ObjectOutputStream(file);
    while (outcomes.hasNext()) {
      out.writeObject(outcomes.next());
      out.reset();
    }
    out.writeObject(null);
    out.flush();
  }

  /** Reads the files of a round, whose number must be the one that its marker holds. */
  static JavaRDD<Outcome> read(Workspace workspace, Path folder, int length, String marked)
      throws IOException {
    Storage own = workspace.storage();
    List<Path> found = own.exists(folder) ? own.startingWith(folder, PartFiles.PREFIX) : List.of();
    if (!marked.equals(Integer.toString(found.size()))) {
      throw damaged(new FileNotFoundException("level " + length + " has lost a file"));
    }
    List<String> files = found.stream().map(Path::toString).sorted().toList();
    Storage storage = workspace.storageFor(files);
    JavaRDD<String> names = workspace.spark().parallelize(files, files.size());
    return names.flatMap(file -> read(Tasks.closeAtEnd(storage.open(new Path(file), 0))));
  }

  private static Iterator<Outcome> read(InputStream file) {
    try {
      ObjectInputStream in = new ObjectInputStream(new BufferedInputStream(file));
      return Stream.generate(() -> next(in)).takeWhile(Objects::nonNull).iterator();
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private static @Nullable Outcome next(ObjectInputStream in) {
    try {
      return (Outcome) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw damaged(e);
    }
  }

  private static Refusal damaged(Exception cause) {
    String reason = Words.kindAndFirstLine(cause);
    String fix = "Delete it, or give another --checkpoint.";
    return new Refusal("The checkpoint is damaged (" + reason + "). " + fix, cause);
  }
}
