package io.stpm.input.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.input.table.Chunk;
import io.stpm.input.table.NumberCells;
import io.stpm.input.table.TimeCells;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import io.stpm.testing.Spark;
import io.stpm.testing.Text;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.ColumnOrder;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of every flat type, page format and encoding, written by the Parquet library. */
class ParquetTest {
  private static final int ROWS = 5000;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          """
          message m {
            required int64 nanos (TIMESTAMP(NANOS,false));
            optional int64 millis (TIMESTAMP(MILLIS,true));
            optional int96 old;
            optional int32 day (DATE);
            optional int32 clock (TIME(MILLIS,false));
            optional double real;
            optional float single;
            optional int64 id;
            optional int32 unsigned (INTEGER(32,false));
            optional int32 cents (DECIMAL(9,2));
            optional binary wide (DECIMAL(30,10));
            optional boolean truth;
            optional binary word (STRING);
            optional fixed_len_byte_array(16) uuid (UUID);
            optional group nested { optional int32 inner; }
          }
          """);

  @TempDir Path scratch;

  private static boolean isAbsent(int row) {
    return row % 1000 > 900 || (row > 3000 && row % 3 == 0);
  }

  private static Group record(int row) {
    Group group = new SimpleGroup(SCHEMA).append("nanos", row * 1_000_000_000L);
    if (isAbsent(row)) {
      return group;
    }
    return group
        .append("millis", row * -1000L)
        .append("old", new NanoTime(2_440_588 + row, 1000))
        .append("day", row)
        .append("clock", row * 1000)
        .append("real", row / 8.0)
        .append("single", row / 10f)
        .append("id", Long.MAX_VALUE - row)
        .append("unsigned", -row)
        .append("cents", -row)
        .append(
            "wide",
            Binary.fromConstantByteArray(BigInteger.valueOf(row * 5_000_000_000L).toByteArray()))
        .append("truth", row % 2 == 0)
        .append("word", " w\u00E9" + row / 7)
        .append(
            "uuid",
            Binary.fromConstantByteArray(ByteBuffer.allocate(16).putLong(1).putLong(row).array()));
  }

  private static List<String> texts(int row) {
    String stamp = LocalDateTime.ofEpochSecond(row, 0, ZoneOffset.UTC).toString();
    if (isAbsent(row)) {
      return Stream.concat(Stream.of(stamp), Collections.nCopies(13, "").stream()).toList();
    }
    return Stream.of(
            stamp,
            Instant.ofEpochSecond(-row),
            Instant.ofEpochSecond(row * 86_400L, 1000),
            LocalDate.ofEpochDay(row),
            LocalTime.ofSecondOfDay(row),
            plain(row * 125, 3),
            plain(row, 1),
            Long.MAX_VALUE - row,
            Integer.toUnsignedLong(-row),
            plain(-row, 2),
            plain(row * 5, 1),
            row % 2 == 0,
            "w\u00E9" + row / 7,
            new UUID(1, row))
        .map(Object::toString)
        .toList();
  }

  private static String plain(int digits, int scale) {
    return BigDecimal.valueOf(digits, scale).stripTrailingZeros().toPlainString();
  }

  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0,true,SNAPPY,false",
    "PARQUET_1_0,true,SNAPPY,true",
    "PARQUET_1_0,false,UNCOMPRESSED,false",
    "PARQUET_1_0,false,LZ4_RAW,false",
    "PARQUET_2_0,false,SNAPPY,false",
    "PARQUET_2_0,true,ZSTD,false",
    "PARQUET_2_0,true,GZIP,true",
    "PARQUET_2_0,false,GZIP,false"
  })
  void everyTypeIsReadAsWritten(
      ParquetProperties.WriterVersion version,
      boolean dictionary,
      CompressionCodecName codec,
      boolean few)
      throws IOException {
    // Few rows recur, alone and in runs. With many, a dictionary overflows into plain pages.
    IntUnaryOperator written =
        row -> row < 800 || few ? (row % 200 < 100 ? row : row / 20) % 40 : row;
    Path file = scratch.resolve("in.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(SCHEMA)
            .withWriterVersion(version)
            .withDictionaryEncoding(dictionary)
            .withCompressionCodec(codec)
            .withDictionaryPageSize(2000)
            .withPageRowCountLimit(700)
            .withRowGroupSize(100_000L)
            .build()) {
      for (int row = 0; row < ROWS; row++) {
        writer.write(record(written.applyAsInt(row)));
      }
    }
    Notes notes = new Notes();
    try (Workspace workspace = new Workspace(Spark.session(), line -> {})) {
      List<Chunk> chunks =
          Parcels.collect(
              Source.of(List.of(file.toString()))
                  .open(workspace, Settings.NONE, notes, OldRows.NONE)
                  .get(0)
                  .chunks());

      assertThat(
              chunks.stream()
                  .flatMap(
                      chunk ->
                          IntStream.range(0, chunk.rows())
                              .mapToObj(
                                  row ->
                                      Arrays.stream(chunk.columns())
                                          .map(cells -> cells.text(row))
                                          .toList())))
          .containsExactlyElementsOf(
              IntStream.range(0, ROWS).map(written).mapToObj(ParquetTest::texts).toList());
      assertThat(chunks.get(0).column(0)).isInstanceOf(TimeCells.class);
      assertThat(chunks.get(0).column(5)).isInstanceOf(NumberCells.class);
      assertThat(notes.assumptions()).containsExactly("Left out as nested or binary: nested.");
    }
  }

  @Test
  void nanosecondsAreStampsAndAreNotLeftToSpark() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 __index_level_0__ (TIMESTAMP(NANOS,false)); required double"
                + " x; }");
    Path file = scratch.resolve("as 100%.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .build()) {
      for (int row = 0; row < 40; row++) {
        writer.write(
            new SimpleGroup(schema)
                .append("__index_level_0__", Duration.ofDays(Text.day(row).toEpochDay()).toNanos())
                .append("x", Text.reading(row)));
      }
    }

    Read.of(file).hasSeries("x").has("x", "2020-01-02=7.5");
    Run.of("inspect", file, "--source-option=pathGlobFilter=*.parquet")
        .refused("nanoseconds", "__index_level_0__", "Give no --source-option");
  }

  @Test
  void datesThatSparkWroteInTheJulianCalendarKeepTheirDay() {
    String mode = "spark.sql.parquet.datetimeRebaseModeInWrite";
    Path folder = scratch.resolve("old");
    Spark.session().conf().set(mode, "LEGACY");
    try {
      Spark.session()
          .sql("SELECT DATE '1400-04-10' AS day FROM range(1)")
          .write()
          .parquet(folder.toString());
    } finally {
      Spark.session().conf().unset(mode);
    }

    assertThat(Opened.rows(folder)).containsExactly("day", "1400-04-10");
  }

  @Test
  void anUnsignedNumberBeyondALongKeepsItsDigits() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType("message m { optional int64 id (INTEGER(64,false)); }");
    Path file = scratch.resolve("in.parquet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withType(schema)
            .build()) {
      writer.write(new SimpleGroup(schema).append("id", -1L));
      writer.write(new SimpleGroup(schema));
      writer.write(new SimpleGroup(schema).append("id", 7L));
    }

    assertThat(Opened.rows(file)).containsExactly("id", "18446744073709551615", "", "7");
  }

  @Test
  void resultsKeepTheOrderOfDoublesThatAllReadersKnow() throws IOException {
    Path patterns = scratch.resolve("out/patterns");
    Run.of("mine", Run.SEATTLE, "--granule=1w", "--format=parquet", "--out", patterns.getParent())
        .succeeded();
    File part = patterns.toFile().listFiles((folder, name) -> name.startsWith("part-"))[0];
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(part.toPath()))) {
      assertThat(reader.getFileMetaData().getSchema().getColumns())
          .extracting(column -> column.getPrimitiveType().columnOrder())
          .containsOnly(ColumnOrder.typeDefined());
    }
  }

  @Test
  void theSampleThatDuckDbWroteEqualsItsCsvAndACutFileIsRefused() throws IOException {
    Path sample = Path.of("data-samples/seattle-weather.parquet");
    assertThat(Run.minePatterns(scratch, sample, "--granule=1w").patterns())
        .isNotEmpty()
        .isEqualTo(Run.minePatterns(scratch, Run.SEATTLE, "--granule=1w").patterns());
    Run.of(
            "inspect",
            Run.write(scratch, "cut.parquet", Arrays.copyOf(Files.readAllBytes(sample), 9000)))
        .refused("cut.parquet cannot be read as parquet");
  }
}
