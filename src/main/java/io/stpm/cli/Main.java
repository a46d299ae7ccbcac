package io.stpm.cli;

import io.stpm.app.cli.Launch;

/** The entry point of the launcher, of spark-submit and of a platform's JAR task. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Launch.run(args);
  }
}
