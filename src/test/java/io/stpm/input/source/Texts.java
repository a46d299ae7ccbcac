package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Chunk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lets the tests of other packages sniff and split delimited text with no file and no Spark. */
public final class Texts {
  private Texts() {}

  public static Dialect sniff(byte[] bytes, Settings settings, Notes notes) {
    return DialectSniffer.sniff(new FileStart("in.csv", bytes, true), settings, notes);
  }

  /** The chunks of each text, which are the parts of one file. */
  public static List<List<Chunk>> chunks(Dialect dialect, String... texts) throws IOException {
    int most = Chunk.mostRows(dialect.header().size());
    List<List<Chunk>> parts = new ArrayList<>();
    for (String text : texts) {
      Tokenizer tokenizer =
          new Tokenizer(new ByteArrayInputStream(text.getBytes(UTF_8)), dialect.delimiter());
      TextChunker chunker =
          new TextChunker(
              tokenizer, dialect, most, parts.isEmpty(), parts.size() == texts.length - 1);
      List<Chunk> chunks = new ArrayList<>();
      try {
        while (!chunker.hasEnded()) {
          chunks.add(chunker.next(parts.size()));
        }
      } catch (Tokenizer.Malformed fault) {
        throw new Refusal(fault.getMessage(), fault);
      }
      parts.add(chunks);
    }
    return parts;
  }
}
