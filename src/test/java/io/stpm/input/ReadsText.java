package io.stpm.input;

import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** For tests whose inputs are the text of one file. */
abstract class ReadsText {
  @TempDir Path scratch;

  Read read(String text, String... flags) {
    return Read.of(Run.write(scratch, "in.csv", text), flags);
  }
}
