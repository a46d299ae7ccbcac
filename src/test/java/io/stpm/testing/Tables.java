package io.stpm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Lazily;
import io.stpm.core.Notes;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Settings;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.Chunks;
import io.stpm.input.table.Missing;
import io.stpm.input.table.Origin;
import io.stpm.input.table.Table;
import io.stpm.input.text.Dialect;
import io.stpm.input.text.DialectSniffer;
import io.stpm.input.text.FileStart;
import io.stpm.input.text.TextChunker;
import io.stpm.input.text.Tokenizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Tables in memory, on which inference runs with no Spark. */
public final class Tables {
  private Tables() {}

  /** One part for each list of chunks. */
  private record InMemory(List<List<Chunk>> parts) implements Chunks {
    @Override
    public <S> S summarize(SerializableFunction<Iterator<Chunk>, S> ofTask, Merger<S> merge) {
      return parts.stream().map(List::iterator).map(ofTask).reduce(merge).orElseThrow();
    }

    @Override
    public <G, S> Optional<S> summarizeGroups(
        SerializableFunction<Iterator<Chunk>, Iterator<Map.Entry<Integer, G>>> groupsOfTask,
        Merger<G> mergeGroup,
        SerializableFunction<G, S> ofGroup,
        Merger<S> merge) {
      Map<Integer, G> groups = new HashMap<>();
      parts.stream()
          .map(List::iterator)
          .map(groupsOfTask)
          .flatMap(Lazily::stream)
          .forEach(group -> groups.merge(group.getKey(), group.getValue(), mergeGroup));
      return groups.values().stream().map(ofGroup).reduce(merge);
    }

    @Override
    public Chunks rewritten(Rewriter rewriter) {
      return new InMemory(
          parts.stream()
              .map(part -> Lazily.stream(rewriter.ofParts(part.iterator())).toList())
              .toList());
    }

    @Override
    public <T> Shared<T> share(T value) {
      return () -> value;
    }
  }

  /** Reads texts of one dialect as the parts of a table. */
  public static Table of(Settings settings, Notes notes, String... texts) throws IOException {
    Dialect dialect =
        DialectSniffer.sniff(
            new FileStart("in.csv", texts[0].getBytes(UTF_8), true), settings, notes);
    int columns = dialect.header().size();
    List<List<Chunk>> parts = new ArrayList<>();
    for (String text : texts) {
      Tokenizer tokenizer =
          new Tokenizer(new ByteArrayInputStream(text.getBytes(UTF_8)), dialect.delimiter());
      TextChunker chunker =
          new TextChunker(
              tokenizer,
              dialect,
              Chunk.mostRows(columns),
              parts.isEmpty(),
              parts.size() == texts.length - 1);
      List<Chunk> chunks = new ArrayList<>();
      while (!chunker.hasEnded()) {
        chunks.add(chunker.next(parts.size()));
      }
      parts.add(chunks);
    }
    List<String> sources =
        IntStream.range(0, texts.length).mapToObj(part -> part == 0 ? "in.csv, line" : "").toList();
    return Table.survey(
        new Origin(
            "in.csv",
            IntStream.range(0, columns)
                .mapToObj(
                    i ->
                        dialect.names().get(i).isEmpty()
                                || dialect.names().indexOf(dialect.names().get(i)) < i
                            ? "column_" + (i + 1)
                            : dialect.names().get(i))
                .toList(),
            Map.of(),
            Set.of(),
            sources,
            dialect.delimiter()),
        new InMemory(parts),
        Missing.of(settings));
  }
}
