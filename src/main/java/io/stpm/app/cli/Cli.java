package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.Version;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs its command, and turns any failure into a message and a status. */
public final class Cli {
  private final PrintWriter out;
  private final PrintWriter err;

  public Cli(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  public Exit run(String... args) {
    Sessions sessions = new Sessions();
    Secrets secrets = Secrets.of(Settings.NONE, List.of(args));
    try (ProgressLine progress =
        new ProgressLine(err, Boolean.getBoolean("stpm.terminal"), System::nanoTime)) {
      ParseResult parsed = parser(args.length == 0 ? "" : args[0]).parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return Exit.DONE;
      }
      if (!parsed.hasSubcommand()) {
        throw new Refusal("Give a command, as in 'stpm mine FILE'. 'stpm --help' lists them.");
      }
      Call call = new Call(parsed.subcommand(), sessions, out, progress);
      secrets = Secrets.of(call.texts(Options.SOURCE_OPTION.flag()), List.of(args));
      Optional<Command> command = Command.named(args[0]);
      if (command.isPresent()) {
        command.get().action().run(call);
      } else {
        out.print(AutoComplete.bash("stpm", parser("")));
      }
      return Exit.DONE;
    } catch (Exception | OutOfMemoryError e) {
      return fail(e, secrets);
    } finally {
      out.flush();
      sessions.close();
    }
  }

  /**
   * The parser of the command line. It knows only the called command, which saves start-up time.
   */
  private CommandLine parser(String called) {
    CommandSpec root =
        withHelp(CommandSpec.create().name("stpm").version("stpm " + Version.current()));
    OptionSpec.Builder version = OptionSpec.builder("-V", "--version").versionHelp(true);
    root.addOption(version.description("Print the version.").build());
    root.usageMessage()
        .description("Finds seasonal temporal patterns in time series.")
        .footer("%nStart with: stpm mine data.csv", "For a command's flags: stpm mine --help");
    for (Command command : Command.named(called).map(List::of).orElse(Command.ALL)) {
      root.addSubcommand(command.name(), withHelp(command.specs().get().build()));
    }
    CommandSpec completion = withHelp(CommandSpec.create());
    completion
        .usageMessage()
        .description("Print shell completion for bash and zsh: source <(stpm completion)");
    root.addSubcommand("completion", completion);
    // Picocli must not expand an argument that starts with @ or holds ${...}: it is the user's
    // text.
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setOut(out)
        .setErr(err);
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    spec.usageMessage()
        .width(100)
        .longOptionsMaxWidth(30)
        .sortOptions(false)
        .abbreviateSynopsis(true);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.").build());
  }

  /** Prints a failure with its passwords hidden. The launcher leaves out the trace unless asked. */
  private Exit fail(Throwable thrown, Secrets secrets) {
    Exit exit = Exit.of(thrown);
    String message = secrets.hide(exit.message());
    if (Exit.explained(thrown).isEmpty()) {
      if (System.getenv("STPM_LOG") != null || !Launch.isLaunched()) {
        err.print(secrets.hide(ExceptionUtils.getStackTrace(thrown)));
      }
      message += "\nSet STPM_LOG=warn for the stack trace and Spark's log.";
    }
    err.println("stpm: " + message);
    err.flush();
    return new Exit(exit.status(), message);
  }
}
