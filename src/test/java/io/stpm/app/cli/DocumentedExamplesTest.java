package io.stpm.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The examples of README.md and docs/ work as they are written. ApiTest runs the one in Java, and
 * the tests of each platform run those that need it.
 */
class DocumentedExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$|^#+ [^\n]*");
  private static final Pattern CALL =
      Pattern.compile("(?m)^(?:(?:submit/)?stpm ((?:\\\\\n|[^#\n])+)|((?:head|cut) .*) > (\\S+)$)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern FLAG = Pattern.compile("--[a-z]+(-[a-z]+)*");

  /** The docs' names for any saved result. The result of the README's first example stands in. */
  private static final List<String> PLACEHOLDERS = List.of("RESULT", "OLD", "NEW");

  @TempDir Path scratch;

  /** The folders that earlier examples have written, by the names that the docs give them. */
  private final Map<String, String> results = new HashMap<>();

  /**
   * Each call is a test. They run in the docs' order, since later ones open what earlier ones
   * wrote.
   */
  @TestFactory
  List<DynamicTest> eachCallOfTheCommand() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      List<MatchResult> blocks = BLOCK.matcher(Run.read(page)).results().toList();
      for (int i = 0; i < blocks.size(); i++) {
        if ("sh".equals(blocks.get(i).group(1))) {
          int block = i;
          List<String> shown = outputShown(blocks.subList(i + 1, blocks.size()));
          for (MatchResult call : CALL.matcher(blocks.get(i).group(2)).results().toList()) {
            tests.add(
                dynamicTest(
                    page + ": " + call.group(),
                    () -> {
                      if (call.group(1) == null) {
                        save(call.group(2), call.group(3));
                      } else {
                        check(
                            words(call.group(1)),
                            blocks.get(block).group(2).substring(call.end()).contains("stpm ")
                                ? List.of()
                                : shown);
                      }
                    }));
          }
        }
      }
    }
    assertThat(tests).hasSizeGreaterThan(20);
    return tests;
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      Stream<Path> sorted = docs.filter(file -> file.toString().endsWith(".md")).sorted();
      return Stream.concat(Stream.of(Path.of("README.md")), sorted).toList();
    }
  }

  /** The lines of the first block of text that comes before the next heading or shell example. */
  private static List<String> outputShown(List<MatchResult> later) {
    return later.stream()
        .takeWhile(block -> block.group(1) != null && !block.group(1).equals("sh"))
        .filter(block -> block.group(1).equals("text"))
        .limit(1)
        .flatMap(block -> block.group(2).lines())
        .map(line -> line.replaceFirst("\\.\\.\\.$", "").strip())
        .toList();
  }

  private static List<String> words(String line) {
    return WORD.matcher(line.replace("\\\n", ""))
        .results()
        .map(word -> word.group(word.group(1) == null ? 2 : 1))
        .toList();
  }

  /** Runs a command that makes a file out of a sample. */
  private void save(String command, String name) throws IOException, InterruptedException {
    Path file = scratch.resolve(name);
    List<String> call =
        words(command).stream().map(word -> results.getOrDefault(word, word)).toList();
    assertThat(new ProcessBuilder(call).redirectOutput(file.toFile()).start().waitFor()).isZero();
    results.put(name, file.toString());
  }

  /**
   * Runs a call on a sample, or on what earlier ones wrote. PostgresTest runs the one on a
   * database.
   */
  private void check(List<String> words, List<String> shown) {
    String command = words.get(0);
    assertThat(flagsOf(command)).containsAll(flagsIn(String.join(" ", words)));
    if (words.get(1).contains("jdbc:")) {
      return;
    }
    List<String> call = new ArrayList<>(words);
    if (command.equals("mine") || call.contains("--out")) {
      if (!call.contains("--out")) {
        call.addAll(List.of("--out", UUID.randomUUID().toString()));
      }
      String name = call.get(call.indexOf("--out") + 1);
      results.put(name, scratch.resolve(name + UUID.randomUUID()).toString());
      PLACEHOLDERS.forEach(any -> results.putIfAbsent(any, results.get(name)));
    }
    for (int i = 1; i < call.size(); i++) {
      // A series may have a folder's name, as in --involving wind --out wind.
      String before = call.get(i - 1);
      if (!before.startsWith("--") || before.matches("--out|--config")) {
        call.set(i, results.getOrDefault(call.get(i), call.get(i)));
      }
    }
    String printed = Run.of(call).succeeded().out();
    assertThat(printed).isNotBlank();
    shown.forEach(line -> assertThat(printed).contains(line));
  }

  @Test
  void theSqlExamplesGiveFindingsAndAlerts() {
    // A session of its own keeps the examples' views from other tests.
    SparkSession spark = Spark.session().newSession();
    List<String> told =
        BLOCK
            .matcher(Run.read(Path.of("docs/sql.md")))
            .results()
            .filter(block -> "sql".equals(block.group(1)))
            .flatMap(
                block ->
                    Stream.of(
                        block.group(2).replace("'by-sql", "'" + scratch + "/by-sql").split(";\n")))
            .flatMap(statement -> spark.sql(statement).collectAsList().stream())
            .map(row -> row.getString(0))
            .toList();

    assertThat(told)
        .anyMatch(text -> text.startsWith("riders is low every week"))
        .anyMatch(text -> text.startsWith("6 to 7 January 2014: riders"));
  }

  @Test
  void theDocsHaveEveryCommandWithEveryFlag() {
    String commands = Run.read(Path.of("docs/commands.md"));
    for (Command command : Command.ALL) {
      assertThat(commands).contains("## stpm " + command.name());
      assertThat(flagsIn(commands)).containsAll(flagsOf(command.name()));
    }
  }

  private static Set<String> flagsOf(String command) {
    return flagsIn(
        String.join(
            " ", Command.named(command).orElseThrow().specs().get().build().optionsMap().keySet()));
  }

  private static Set<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
  }
}
