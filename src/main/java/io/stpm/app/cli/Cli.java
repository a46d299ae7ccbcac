package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.Version;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs its command, and turns any failure into a message and a status. */
public final class Cli {
  private static final String COMPLETION = "completion";

  /** How a call ended; the message has been printed already. */
  public record Exit(int status, String message) {}

  private final List<Command> commands =
      List.of(
          new MineCommand(),
          new ShowCommand(),
          new InspectCommand(),
          new SweepCommand(),
          new CompareCommand(),
          new CorrelateCommand(),
          new GenerateCommand());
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
        return new Exit(0, "");
      }
      if (!parsed.hasSubcommand()) {
        throw new Refusal("Give a command, as in 'stpm mine FILE'. 'stpm --help' lists them.");
      }
      Call call = new Call(parsed.subcommand(), sessions, out, progress);
      secrets = Secrets.of(call.texts(Options.SOURCE_OPTION.flag()), List.of(args));
      Optional<Command> command =
          commands.stream().filter(one -> one.name().equals(args[0])).findAny();
      if (command.isPresent()) {
        command.get().run(call);
      } else {
        out.print(picocli.AutoComplete.bash("stpm", parser("")));
      }
      return new Exit(0, "");
    } catch (ParameterException e) {
      return fail(Failure.OF_CALL, misuse(e), secrets);
    } catch (Alert e) {
      return fail(Alert.STATUS, String.valueOf(e.getMessage()), secrets);
    } catch (Exception | OutOfMemoryError e) {
      return fail(e, secrets);
    } finally {
      out.flush();
      sessions.close();
    }
  }

  /**
   * Builds only the command that is called, if it is known, since that is a good part of start-up.
   */
  private CommandLine parser(String called) {
    CommandSpec root =
        withHelp(CommandSpec.create().name("stpm").version("stpm " + Version.current()));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.usageMessage()
        .description("Finds seasonal temporal patterns in time series.")
        .footer("%nStart with: stpm mine data.csv", "For a command's flags: stpm mine --help");
    boolean known = commands.stream().anyMatch(command -> command.name().equals(called));
    for (Command command : commands) {
      if (!known || command.name().equals(called)) {
        root.addSubcommand(command.name(), withHelp(command.spec()));
      }
    }
    CommandSpec completion = withHelp(CommandSpec.create());
    completion
        .usageMessage()
        .description("Print shell completion for bash and zsh: source <(stpm completion)");
    root.addSubcommand(COMPLETION, completion);
    // An argument that starts with @ or holds ${...} is users' text, and stays so.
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

  private static String misuse(ParameterException e) {
    List<String> alike =
        e instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    String hint =
        alike.isEmpty()
            ? ""
            : " Did you mean "
                + String.join(" or ", alike.subList(0, Math.min(3, alike.size())))
                + "?";
    return e.getMessage()
        + "."
        + hint
        + " See '"
        + e.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'.";
  }

  private Exit fail(Throwable thrown, Secrets secrets) {
    Failure failure = Failure.of(thrown);
    if (failure.isExplained()) {
      return fail(failure.status(), failure.message(), secrets);
    }
    if (System.getenv("STPM_LOG") != null || !Launch.isLaunched()) {
      err.print(secrets.hide(Failure.trace(thrown)));
    }
    return fail(
        failure.status(),
        failure.message() + "\nSet STPM_LOG=warn for the stack trace and Spark's log.",
        secrets);
  }

  private Exit fail(int status, String text, Secrets secrets) {
    String message = secrets.hide(text);
    err.println("stpm: " + message);
    err.flush();
    return new Exit(status, message);
  }
}
