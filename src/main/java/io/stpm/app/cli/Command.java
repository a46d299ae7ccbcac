package io.stpm.app.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A subcommand. Its flags are built in code, so that all commands share the one table of settings.
 */
record Command(String name, Supplier<Specs> specs, Action action) {
  static final List<Command> ALL =
      List.of(
          new Command("mine", MineCommand::specs, MineCommand::run),
          new Command("watch", WatchCommand::specs, WatchCommand::run),
          new Command("show", ShowCommand::specs, ShowCommand::run),
          new Command("inspect", InspectCommand::specs, InspectCommand::run),
          new Command("sweep", SweepCommand::specs, SweepCommand::run),
          new Command("compare", CompareCommand::specs, CompareCommand::run),
          new Command("correlate", CorrelateCommand::specs, CorrelateCommand::run),
          new Command("generate", GenerateCommand::specs, GenerateCommand::run));

  static Optional<Command> named(String name) {
    return ALL.stream().filter(command -> command.name.equals(name)).findAny();
  }

  /** A command's work, which may end in an {@link Alarm}. */
  interface Action {
    void run(Call call) throws IOException;
  }
}
