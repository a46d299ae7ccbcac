package io.stpm;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Version;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What keeps the Python package in step with the jar, and needs no Python to check. */
class PythonPackageTest {
  private static final Path PACKAGE = Path.of("src/main/python");

  @Test
  void itsKeywordsAreTheSettingsAndItsSwitchesAreTheirs() {
    String source = Run.read(PACKAGE.resolve("stpm/_options.py"));
    List<String> keywords =
        Pattern.compile("(?m)^    (\\w+): (bool)?.*None$")
            .matcher(source.substring(source.indexOf("class Options")))
            .results()
            .map(found -> found.group(1).replace('_', '-') + " " + (found.group(2) != null))
            .toList();

    assertThat(keywords)
        .containsExactlyElementsOf(
            Options.all().stream()
                .map(option -> option.key() + " " + (option.arity() == Option.Arity.NONE))
                .toList());
  }

  @Test
  void itHasTheJarsVersion() {
    assertThat(Run.read(PACKAGE.resolve("pyproject.toml")).lines())
        .contains("version = \"" + Version.current() + "\"");
  }
}
