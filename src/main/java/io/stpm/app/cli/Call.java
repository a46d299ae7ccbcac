package io.stpm.app.cli;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;

/** One call of a command: its arguments, its session and its streams. */
record Call(ParseResult parsed, Sessions sessions, PrintWriter out, ProgressLine progress) {
  /** Prints a result, which ends the progress line. */
  void print(CharSequence text) {
    progress.close();
    out.append(text);
  }

  List<String> positionals() {
    return parsed.matchedPositionalsSet().stream()
        .map(ArgSpec::originalStringValues)
        .flatMap(List::stream)
        .toList();
  }

  boolean isOn(String flag) {
    return parsed.matchedOptionValue(flag, false);
  }

  List<String> texts(String flag) {
    return parsed.hasMatchedOption(flag) ? parsed.matchedOption(flag).stringValues() : List.of();
  }

  Optional<String> text(String flag) {
    return texts(flag).stream().findFirst();
  }

  int whole(String flag, int usual) {
    String text = text(flag).orElse(Integer.toString(usual));
    if (!text.matches("\\d{1,9}")) {
      throw new Refusal(
          flag + " " + Words.quote(text) + " is not valid. Give a whole number below a billion.");
    }
    return Integer.parseInt(text);
  }

  /** The texts of the settings among the flags. */
  Map<Option<?>, List<String>> flags() {
    Map<Option<?>, List<String>> flags = new LinkedHashMap<>();
    for (Option<?> option : Options.all()) {
      if (parsed.hasMatchedOption(option.flag())) {
        flags.put(
            option,
            option.arity() == Option.Arity.NONE
                ? List.of(Boolean.toString(isOn(option.flag())))
                : texts(option.flag()));
      }
    }
    return flags;
  }

  /** The settings among the flags, checked before Spark is started. */
  Settings settings(Collection<Option<?>> skipped) {
    Settings settings = Settings.NONE;
    for (Map.Entry<Option<?>, List<String>> flag : flags().entrySet()) {
      settings =
          skipped.contains(flag.getKey())
              ? settings
              : settings.withText(flag.getKey(), flag.getValue());
    }
    return settings;
  }

  void checkHasInput() {
    if (positionals().isEmpty()
        && text(Specs.CONFIG).isEmpty()
        && text(Options.SOURCE.flag()).isEmpty()) {
      throw new Refusal(
          "No input is given. Name a file, a folder or a glob, as in 'stpm "
              + parsed.commandSpec().name()
              + " data.csv'.");
    }
  }

  /** To be called once. */
  SparkSession spark() {
    SparkSession spark = sessions.get(text(Specs.MASTER));
    progress.follow(spark);
    return spark;
  }

  Workspace workspace() {
    return new Workspace(spark(), progress::println);
  }

  /** Reads the input with these settings over those of any {@code --config}. */
  ReadInput read(Workspace workspace, Settings flags) {
    return Pipeline.read(
        workspace, Request.of(workspace.storage(), texts(Specs.CONFIG), flags, positionals()));
  }
}
