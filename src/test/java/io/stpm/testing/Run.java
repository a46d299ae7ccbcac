package io.stpm.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.app.cli.Cli;
import io.stpm.result.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One call of the command line, in this JVM and on the shared session. */
public record Run(int status, String out, String err, Path folder) {
  public static final Path SEATTLE = Path.of("data-samples/seattle-weather.csv");

  private static final java.util.regex.Pattern CELL =
      java.util.regex.Pattern.compile("(?:\"((?:[^\"]++|\"\")*+)\"|([^,]*)),");

  /** Arguments may be anything printable, or lists of such. */
  public static Run of(Object... args) {
    Spark.session();
    String[] flat =
        Arrays.stream(args)
            .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
            .map(Object::toString)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = new Cli(new PrintWriter(out), new PrintWriter(err)).run(flat).status();
    int named = List.of(flat).indexOf("--out");
    return new Run(
        status, out.toString(), err.toString(), named < 0 ? null : Path.of(flat[named + 1]));
  }

  /** Mines only the patterns, which is quicker. */
  public static Run minePatterns(Path scratch, Object... args) {
    return mine(scratch, Stream.concat(Stream.of(args), Stream.of("--findings=none")).toArray());
  }

  /** Mines into a new folder in the given one, as JSON. */
  public static Run mine(Path scratch, Object... args) {
    return of(
        Stream.concat(
                Stream.of(
                    "mine",
                    "--format",
                    "json",
                    "--out",
                    scratch.resolve(UUID.randomUUID().toString())),
                Arrays.stream(args))
            .toArray());
  }

  public Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts a refusal of a line or two, with no stack trace, that says all of these things. */
  public void refused(String... parts) {
    assertThat(status).as(out + err).isEqualTo(2);
    String message = err.substring(err.indexOf("stpm: "));
    assertThat(message).contains(parts).doesNotContain("\tat ");
    assertThat(message.lines().count()).isLessThanOrEqualTo(2);
  }

  public JsonNode json() {
    return parse(succeeded().out);
  }

  public JsonNode record() {
    return parse(read(succeeded().folder.resolve("run.json")));
  }

  public List<JsonNode> rows(String table) {
    return rowsIn(succeeded().folder.resolve(table));
  }

  /** The rows of {@code highlights.csv}, by column. */
  public List<Map<String, String>> findings() {
    return csv("highlights.csv");
  }

  /** The rows of a file in the folder, by column. */
  public List<Map<String, String>> csv(String file) {
    List<List<String>> lines =
        read(succeeded().folder.resolve(file))
            .lines()
            .map(
                line ->
                    CELL.matcher(line + ",")
                        .results()
                        .map(
                            cell ->
                                cell.group(1) == null
                                    ? cell.group(2)
                                    : cell.group(1).replace("\"\"", "\""))
                        .toList())
            .toList();
    List<String> names = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, names.size())
                    .boxed()
                    .collect(Collectors.toMap(names::get, cells::get)))
        .toList();
  }

  /** The descriptions of the findings that are not marked as chance, without their sizes. */
  public List<String> claims() {
    return findings().stream()
        .filter(row -> row.get("may_be_chance").equals("false"))
        .map(row -> row.get("description").replaceFirst(": (about |\\d+% of the time).*", ""))
        .toList();
  }

  public Set<Found> patterns() {
    return patternsIn(succeeded().folder);
  }

  public static Set<Found> patternsIn(Path folder) {
    List<Found> found = rowsIn(folder.resolve("patterns")).stream().map(Run::found).toList();
    Set<Found> distinct = new HashSet<>(found);
    assertThat(distinct).hasSameSizeAs(found);
    return distinct;
  }

  private static List<JsonNode> rowsIn(Path table) {
    try (Stream<Path> files = Files.list(table)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part-"))
          .flatMap(file -> read(file).lines())
          .map(Run::parse)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Found found(JsonNode row) {
    return Found.of(
        Json.items(row.get("events"))
            .map(event -> event.get("series").asText() + ":" + event.get("symbol").asText())
            .toList(),
        Json.items(row.get("relations"))
            .map(one -> one.get("relation").asText().substring(0, 1).toUpperCase(Locale.ROOT))
            .collect(Collectors.joining()),
        row.get("support").asInt(),
        Json.items(row.get("seasons"))
            .map(
                season ->
                    List.of(
                        season.get("first").asInt(),
                        season.get("last").asInt(),
                        season.get("density").asInt()))
            .toList(),
        row.get("strength").asDouble(),
        row.get("lift").asDouble());
  }

  public static JsonNode parse(String json) {
    try {
      return Json.parse(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path write(Path folder, String name, String text) {
    return write(folder, name, text.getBytes(UTF_8));
  }

  public static Path write(Path folder, String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
