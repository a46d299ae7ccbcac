package io.stpm.input;

import io.stpm.testing.Read;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** For tests whose inputs are the text of one file, which is read with no Spark. */
abstract class ReadsText {
  @TempDir Path scratch;

  Read read(String text, String... flags) {
    return Read.ofText(text, flags);
  }
}
