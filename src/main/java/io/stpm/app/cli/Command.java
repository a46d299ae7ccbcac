package io.stpm.app.cli;

import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;

/** A subcommand. Specs are built in code, so that all commands share the one table of settings. */
interface Command {
  String name();

  CommandSpec spec();

  /** It may throw an {@link Alert}. */
  void run(Call call) throws IOException;
}
