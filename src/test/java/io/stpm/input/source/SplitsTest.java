package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever a file is cut, its splits hold each row once. */
class SplitsTest {
  private final Storage storage = Storage.of(new Configuration(false));

  @TempDir Path scratch;

  private Content content(Path file) throws IOException {
    org.apache.hadoop.fs.Path path = storage.qualify(file.toString());
    return Content.whole(storage.fileSystem(path).getFileStatus(path));
  }

  /** The first column's cells, from the two splits that meet at the border after a position. */
  private List<String> cells(TableFile file, long position) throws IOException {
    int[] columns = IntStream.range(0, file.columns().size()).toArray();
    Placement placement = new Placement(file.columns(), columns, Map.of());
    long[] borders = {0, file.borderFrom(position), file.size()};
    List<String> cells = new ArrayList<>();
    List<Closeable> held = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      FileTables.Split split =
          new FileTables.Split(part, file, borders[part], borders[part + 1], placement);
      file.read(split, new Opener(storage), held::add)
          .forEachRemaining(
              chunk ->
                  IntStream.range(0, chunk.rows())
                      .mapToObj(chunk.column(0)::text)
                      .forEach(cells::add));
    }
    IOUtils.close(held.toArray(Closeable[]::new));
    return cells;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void textIsCutAtAnyByte(String end) throws IOException {
    String text = String.join(end, "x,y", "11,5", "12,6", "13,7", "14,8");
    FileStart start = new FileStart("in.csv", text.getBytes(UTF_8), true);
    Dialect dialect = DialectSniffer.sniff(start, Settings.NONE, new Notes());
    TextFile file = new TextFile(content(Run.write(scratch, "in.csv", text)), dialect);

    for (int position = 1; position < text.length(); position++) {
      assertThat(cells(file, position)).containsExactly("11", "12", "13", "14");
    }
  }

  @Test
  void parquetIsCutBetweenRowGroups() throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message m { required int32 x; }");
    Path path = scratch.resolve("in.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(path.toUri()))
            .withType(schema)
            .withRowGroupSize(1L)
            .build()) {
      for (int row = 0; row < 450; row++) {
        writer.write(new SimpleGroup(schema).append("x", row));
      }
    }

    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      ParquetFile file = ParquetFile.of(workspace, List.of(content(path)), OldRows.NONE).get(0);
      assertThat(file.borders()).hasSizeGreaterThan(3);
      for (long position = 400; position < file.size(); position += 400) {
        assertThat(cells(file, position))
            .isEqualTo(IntStream.range(0, 450).mapToObj(Integer::toString).toList());
      }
    }
  }

  @Test
  void theFootersOfManyFilesAreReadByTasks() throws IOException {
    for (int file = 0; file < 20; file++) {
      Run.write(scratch, "in/" + file + ".parquet", Packed.bytesOf("newer.parquet"));
    }

    assertThat(Opened.rows(scratch.resolve("in"))).hasSize(1 + 20 * 5);
  }
}
