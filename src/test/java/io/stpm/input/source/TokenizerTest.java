package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TokenizerTest {
  private static final String ALPHABET = "ab1 ,;\t\"\n\u00E9\u00A7\u00A9#";

  private static List<List<String>> records(String text, char delimiter) throws IOException {
    Tokenizer tokenizer = new Tokenizer(new ByteArrayInputStream(text.getBytes(UTF_8)), delimiter);
    List<List<String>> records = new ArrayList<>();
    while (tokenizer.next()) {
      records.add(IntStream.range(0, tokenizer.cells()).mapToObj(tokenizer::text).toList());
    }
    return records;
  }

  private static String noise(Random random, String alphabet, int longest) {
    return random
        .ints(random.nextInt(longest), 0, alphabet.length())
        .mapToObj(i -> alphabet.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @Test
  void readsBackWhateverALibraryWrites() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      char delimiter = ",;\t\u00A7".charAt(random.nextInt(4));
      List<List<String>> table =
          Stream.generate(
                  () -> Stream.generate(() -> noise(random, ALPHABET, 7).strip()).limit(3).toList())
              // A few tables are long enough for the buffer to end at any place in a record.
              .limit(trial % 100 == 0 ? 30_000 : 1 + random.nextInt(4))
              .toList();
      CsvWriterSettings settings = new CsvWriterSettings();
      settings.getFormat().setDelimiter(delimiter);
      settings.getFormat().setLineSeparator(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
      settings.setQuoteEscapingEnabled(true);
      settings.setQuoteAllFields(random.nextBoolean());
      StringWriter text = new StringWriter();
      CsvWriter writer = new CsvWriter(text, settings);
      table.forEach(row -> writer.writeRow(row.toArray(String[]::new)));
      writer.close();

      assertThat(records(text.toString(), delimiter)).as(text.toString()).isEqualTo(table);
    }
  }

  @Test
  void blanksOfAllKindsAreTrimmedAndLinesInQuotesAreCounted() throws IOException {
    assertThat(records("\uFEFFa\u00A0, \"b \"\"c\"\"\"d\u200B,\u00E0 \r\n", ','))
        .containsExactly(List.of("a", "b \"c\"d", "\u00E0"));
    assertThat(records(" a \t b  \n\nc", ' '))
        .containsExactly(List.of("a", "b"), List.of(""), List.of("c"));
    Tokenizer tokenizer =
        new Tokenizer(new ByteArrayInputStream("\"a\r\nb\rc\"\rd".getBytes(UTF_8)), ',');
    assertThat(List.of(tokenizer.next(), tokenizer.next())).containsOnly(true);
    assertThat(tokenizer.line()).isEqualTo(4);
  }
}
