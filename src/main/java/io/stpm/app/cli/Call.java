package io.stpm.app.cli;

import static io.stpm.app.cli.Specs.FAIL_ON;

import io.stpm.app.pipeline.Pipeline;
import io.stpm.app.pipeline.ReadInput;
import io.stpm.app.pipeline.Request;
import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.result.StoredResult;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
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
    Stream<? extends ArgSpec> given = parsed.matchedPositionalsSet().stream();
    return given.flatMap(one -> one.originalStringValues().stream()).toList();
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
      throw Refusal.of(
          "%s %s is not valid. Give a whole number below a billion.", flag, Words.quote(text));
    }
    return Integer.parseInt(text);
  }

  /** The kinds that {@code --fail-on} lists; none without that flag. */
  <K extends Enum<K>> Set<K> failOn(Class<K> type) {
    Set<K> kinds = EnumSet.noneOf(type);
    for (String name : text(FAIL_ON).map(list -> list.split(",", -1)).orElse(new String[0])) {
      K kind = EnumUtils.getEnumIgnoreCase(type, name.strip());
      if (kind == null && !name.strip().equalsIgnoreCase("any")) {
        List<String> choices = Stream.of(type.getEnumConstants()).map(Words::label).toList();
        String fix = "Give some of " + String.join(", ", choices) + ", any.";
        throw Refusal.of("%s %s is not valid. %s", FAIL_ON, Words.quote(name), fix);
      }
      kinds.addAll(kind == null ? EnumSet.allOf(type) : EnumSet.of(kind));
    }
    return kinds;
  }

  /** The flags that are settings of a run, each with its values as the user wrote them. */
  Map<Option<?>, List<String>> flags() {
    Map<Option<?>, List<String>> flags = new LinkedHashMap<>();
    for (Option<?> option : Options.all()) {
      String flag = option.flag();
      if (parsed.hasMatchedOption(flag)) {
        boolean isSwitch = option.arity() == Option.Arity.NONE;
        flags.put(option, isSwitch ? List.of(Boolean.toString(isOn(flag))) : texts(flag));
      }
    }
    return flags;
  }

  /**
   * The settings that the flags give, but for the skipped ones. Bad values are refused before Spark
   * starts.
   */
  Settings settings(Collection<Option<?>> skipped) {
    Settings settings = Settings.NONE;
    for (Map.Entry<Option<?>, List<String>> flag : flags().entrySet()) {
      if (!skipped.contains(flag.getKey())) {
        settings = settings.withText(flag.getKey(), flag.getValue());
      }
    }
    return settings;
  }

  void checkHasInput() {
    boolean isNamedByFlag = text(Specs.CONFIG).or(() -> text(Options.SOURCE.flag())).isPresent();
    if (positionals().isEmpty() && !isNamedByFlag) {
      String example = "'stpm " + parsed.commandSpec().name() + " data.csv'";
      throw Refusal.of("No input is given. Name a file, a folder or a glob, as in %s.", example);
    }
  }

  /** Gets the session, and follows its jobs on the progress line. A command calls this once. */
  SparkSession spark() {
    SparkSession spark = sessions.get(text(Specs.MASTER));
    progress.follow(spark);
    return spark;
  }

  /** Opens a result. Spark is started only if the command goes on to need it. */
  StoredResult result(String folder) {
    return StoredResult.open(
        sessions.storage(text(Specs.MASTER)), Lazily.once(this::spark), folder);
  }

  Workspace workspace() {
    return new Workspace(spark(), progress::println);
  }

  /** Reads the input. The given settings win over those of any {@code --config}. */
  ReadInput read(Workspace workspace, Settings flags) {
    return Pipeline.read(
        workspace, Request.of(workspace.storage(), texts(Specs.CONFIG), flags, positionals()));
  }
}
