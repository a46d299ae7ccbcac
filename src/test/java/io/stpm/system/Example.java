package io.stpm.system;

import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A block of shell commands in the docs, which runs as it is written there. */
record Example(String script) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```$");

  /** The first block of a page that has some words. */
  static Example in(String page, String words) {
    return BLOCK
        .matcher(Run.read(Path.of("docs", page)))
        .results()
        .map(block -> new Example(block.group(1)))
        .filter(example -> example.script.contains(words))
        .findFirst()
        .orElseThrow();
  }

  /** Adds what spark-submit needs to know of a test's small cluster. */
  Example withSparkOptions(List<String> options) {
    return new Example(script.replace(" -- ", " '" + String.join("' '", options) + "' -- "));
  }

  /** The command that runs the block in a folder, which is made to look like a clone. */
  List<String> commandIn(Path folder) throws IOException {
    for (String name : List.of("submit", "data-samples", "target")) {
      if (!Files.exists(folder.resolve(name))) {
        Files.createSymbolicLink(folder.resolve(name), Started.project(name));
      }
    }
    return List.of("bash", "-euc", "PATH=$PWD/submit:$PATH\n" + script);
  }
}
