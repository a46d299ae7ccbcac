package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.dialect.DialectSniffer;
import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Finds how each file of a table of text is written. */
final class TextFiles {
  private static final int AT_ONCE = 16;

  private record Sniffed(List<TextFile> files, Notes notes) {}

  private TextFiles() {}

  /** The contents of the first file are known, with the head of the first of those. */
  static List<TextFile> sniff(
      Reading reading, InputFiles found, List<Content> ofFirst, Head first) {
    if (reading.settings().has(Options.SOURCE_OPTION)) {
      throw new Refusal(
          "--source-option does not apply to delimited text. Use --delimiter, --encoding and the"
              + " like, or --source csv.");
    }
    TextFile lead =
        new TextFile(
            ofFirst.get(0),
            DialectSniffer.sniff(
                first.start(), settingsOf(ofFirst.get(0), reading), reading.notes()));
    List<TextFile> files = new ArrayList<>(List.of(lead));
    files.addAll(beside(lead, ofFirst.subList(1, ofFirst.size()), reading));
    // On an object store, each head is a round trip.
    ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
    try {
      List<CompletableFuture<Sniffed>> others =
          found.files().stream()
              .skip(1)
              .map(
                  file ->
                      CompletableFuture.supplyAsync(
                          () -> {
                            Reading own =
                                new Reading(
                                    reading.workspace(),
                                    reading.settings(),
                                    new Notes(),
                                    reading.inputs());
                            return new Sniffed(
                                beside(lead, Content.in(file, own), own), own.notes());
                          },
                          threads))
              .toList();
      for (CompletableFuture<Sniffed> other : others) {
        files.addAll(other.join().files);
        reading.notes().addAll(other.join().notes);
      }
      return files;
    } finally {
      threads.shutdownNow();
    }
  }

  /** The contents are those of one file. */
  private static List<TextFile> beside(TextFile lead, List<Content> contents, Reading reading) {
    try (Opener opener = new Opener(reading.workspace().storage())) {
      return contents.stream()
          .map(content -> beside(lead, content, Head.of(content, opener), reading))
          .toList();
    }
  }

  private static TextFile beside(TextFile lead, Content content, Head head, Reading reading) {
    if (!reading.settings().has(Options.SOURCE) && head.dataSource().isPresent()) {
      throw new Refusal(
          head.name()
              + " is "
              + head.dataSource().get()
              + ", but "
              + lead.name()
              + " is delimited text. Give files of one kind.");
    }
    return new TextFile(
        content,
        reading.settings().inputFlags().isEmpty()
            ? DialectSniffer.sniffLike(
                lead.dialect(), head.start(), settingsOf(content, reading), reading.notes())
            : DialectSniffer.sniff(head.start(), settingsOf(content, reading), reading.notes()));
  }

  private static Settings settingsOf(Content content, Reading reading) {
    return content.form() == Content.Form.CONVERTED
        ? reading.settingsOf(content).with(Options.DELIMITER, ',').with(Options.ENCODING, UTF_8)
        : reading.settingsOf(content);
  }
}
