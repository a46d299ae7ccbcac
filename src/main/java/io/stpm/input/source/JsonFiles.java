package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Converts to CSV, on the driver, the JSON that Spark's source cannot read: documents, and records
 * in packings that it lacks.
 */
final class JsonFiles {
  /** The most bytes of a file. It is held as a tree, which takes up to ten times as many. */
  private static final int MOST_BYTES = 64 << 20;

  /** The parser, which also takes the NaN that Python writes and JSON lacks. */
  private static final ObjectMapper MAPPER =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private JsonFiles() {}

  /** The files as CSV; none if they are better left to Spark SQL, which splits large ones. */
  static List<TextFile> converted(Reading reading, List<Content> contents, FileStart first) {
    Optional<Content> packed = contents.stream().filter(one -> !sparkUnpacks(one)).findFirst();
    boolean options = reading.settings().has(Options.SOURCE_OPTION);
    if (packed.isPresent() && options) {
      String fault = "--source-option does not apply to " + packed.get().name();
      throw new Refusal(fault + " as it is packed. Unpack it, or give no option.");
    }
    boolean document = isDocument(first, contents.size() == 1);
    if (options || (packed.isEmpty() && !document)) {
      return List.of();
    }
    try (Opener opener = new Opener(reading.workspace().storage())) {
      return contents.stream().map(one -> convert(one, document, opener, reading)).toList();
    }
  }

  /** Whether Spark can read a file as it is packed. It tells a packing by the file's name. */
  private static boolean sparkUnpacks(Content json) {
    return json.isPlain()
        || (json.form() == Content.Form.PACKED && json.path().matches(".*\\.(gz|bz2)"));
  }

  /**
   * Whether a file is one table in one value, and no sequence of records.
   *
   * @param alone whether it is the only file; one of many may be a single record
   */
  private static boolean isDocument(FileStart start, boolean alone) {
    boolean plainFields = false;
    try (JsonParser parser = MAPPER.createParser(start.bytes())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return parser.nextToken() == JsonToken.START_ARRAY;
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        plainFields |= parser.nextToken().isScalarValue();
        parser.skipChildren();
      }
      return parser.nextToken() == null && (alone || !plainFields);
    } catch (IOException cutShort) {
      return alone || !plainFields;
    }
  }

  private static TextFile convert(Content json, boolean document, Opener opener, Reading reading) {
    try (InputStream in = opener.open(json)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        String fix = "Save it as Parquet, or as JSON lines that are plain, .gz or .bz2";
        String how = "in pandas, orient='records', lines=True";
        throw Refusal.of("%s is past the limit of 64 MB for JSON. %s (%s).", json.name(), fix, how);
      }
      // The elements of a list that is the whole file come one by one, as JSON lines do.
      ArrayNode values = MAPPER.createArrayNode();
      values.addAll(MAPPER.readerFor(JsonNode.class).<JsonNode>readValues(bytes).readAll());
      JsonTable table = Orients.tableOf(values, document, json.name());
      ColumnNames.checkCount(table.columns().size(), json.name());
      List<String> names = table.columns().stream().filter(table::isFlat).toList();
      List<String> nested = table.columns().stream().filter(one -> !names.contains(one)).toList();
      reading.leaveOutNested(json.name(), names.size(), nested);
      List<String> units = Collections.nCopies(names.size(), "");
      Dialect csv = new Dialect(UTF_8.name(), ',', 0, 0, units, names, units, -1, names.size());
      return new TextFile(json.converted(table.texts(names)), csv);
    } catch (JacksonException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr() + ",";
      String why = Words.printable(e.getOriginalMessage()).replaceFirst("(:| \\().*", "");
      throw Refusal.of(
          "%s%s cannot be read as json: %s. Check that it is whole.", json.name(), line, why);
    } catch (CharConversionException e) {
      throw Unpacked.damaged(json, e);
    } catch (IOException e) {
      throw json.unreadable(e);
    }
  }
}
