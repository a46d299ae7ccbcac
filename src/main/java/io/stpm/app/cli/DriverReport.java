package io.stpm.app.cli;

import io.stpm.core.Words;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * A file by which a driver on YARN hands its exit status and its output to submit/stpm-yarn. The
 * status is its first line.
 */
record DriverReport(Storage storage, Path file) {
  /** The Spark setting that names the file, and the argument that asks for it to be printed. */
  static final String SETTING = "spark.stpm.outcome";

  static final String ARGUMENT = "--outcome";

  static DriverReport at(String path) {
    Storage storage = Storage.of(new Configuration());
    return new DriverReport(storage, storage.qualify(path));
  }

  /** Writes the file. The job's work is done by then, so a failure here does not fail it. */
  void leave(Exit exit, String output, PrintWriter err) {
    String message = exit.status() == 0 ? "" : "stpm: " + exit.message() + "\n";
    try {
      storage.replaceText(file, exit.status() + "\n" + output + message);
    } catch (IOException e) {
      err.println("The summary could not be left in " + file + ": " + Words.firstLine(e));
    }
  }

  /**
   * Prints and deletes the file, and returns its status; the given one if the driver has left none.
   */
  int print(int otherwise, PrintWriter out) throws IOException {
    if (!storage.exists(file)) {
      return otherwise;
    }
    String[] parts = storage.readText(file).split("\n", 2);
    storage.delete(file);
    out.append(parts[1]).flush();
    return Integer.parseInt(parts[0]);
  }
}
