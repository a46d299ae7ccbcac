package io.stpm.app.cli;

import java.io.PrintWriter;
import java.io.Writer;

/**
 * Mines the samples that it is given, so that the launcher can archive every class that a run
 * loads.
 */
public final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] samples) {
    WarmUp.run();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String sample : samples) {
      Cli.Exit exit = new Cli(nowhere, nowhere).run("mine", sample);
      if (exit.status() != 0) {
        throw new IllegalStateException(exit.message());
      }
    }
    System.exit(0);
  }
}
