package io.stpm.app.cli;

import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Builds the flags of a command. */
final class Specs {
  static final String MASTER = "--master";
  static final String CONFIG = "--config";
  static final String OUT = "--out";
  static final String JSON = "--json";
  static final String FAIL_ON = "--fail-on";

  private final CommandSpec spec = CommandSpec.create();

  Specs(String description, String... examples) {
    Stream<String> lines = Arrays.stream(examples).map(line -> "  " + escaped(line));
    spec.usageMessage().description(escaped(description));
    spec.usageMessage().footerHeading("%nExamples:%n").footer(lines.toArray(String[]::new));
  }

  Specs positional(String label, String arity, String help) {
    PositionalParamSpec.Builder positional = PositionalParamSpec.builder().type(String[].class);
    positional.paramLabel(label).hideParamSyntax(true).description(help);
    spec.addPositional(positional.arity(arity).required(!arity.startsWith("0")).build());
    return this;
  }

  Specs valued(String flag, String label, String help) {
    return add(OptionSpec.builder(flag).paramLabel(label).type(String.class), help);
  }

  Specs toggle(String flag, String help) {
    return add(OptionSpec.builder(flag).type(boolean.class), help);
  }

  /** Adds the flag by which a command ends with an {@link Alarm} on some kinds of what it finds. */
  Specs failOn(String kinds) {
    return valued(FAIL_ON, "KIND[,KIND]", "Exit with status 3 on " + kinds + "; or on any.");
  }

  private Specs repeatable(String flag, String label, String help) {
    return add(OptionSpec.builder(flag).paramLabel(label).type(String[].class).arity("1"), help);
  }

  private Specs add(OptionSpec.Builder flag, String help) {
    spec.addOption(flag.description(help).build());
    return this;
  }

  /** Adds the inputs, {@code --config}, and the settings that the command takes. */
  Specs reading(Predicate<Option<?>> taken) {
    String inputs =
        "Files, folders or globs, on any Hadoop file system; or a jdbc: URL and a table.";
    String config = "Settings from a file, or from an earlier result with its cuts. Flags win.";
    positional("INPUT...", "0..*", inputs).valued(CONFIG, "FILE", config);
    return settings(taken);
  }

  Specs settings(Predicate<Option<?>> taken) {
    for (Option<?> option : Options.all().stream().filter(taken).toList()) {
      switch (option.canNameInput() ? Option.Arity.MANY : option.arity()) {
        case NONE -> toggle(option.flag(), option.help());
        case ONE -> valued(option.flag(), option.placeholder(), option.help());
        case MANY -> repeatable(option.flag(), option.placeholder(), option.help());
      }
    }
    return this;
  }

  CommandSpec build() {
    valued(MASTER, "URL", "The Spark master (default: local[*], or that of spark-submit).");
    return spec;
  }

  /**
   * Doubles each percent sign, since picocli takes a command's description and footer as formats.
   */
  private static String escaped(String help) {
    return help.replace("%", "%%");
  }
}
