package io.stpm.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.Type;

/**
 * Reads a stored table on the driver, row by row and with no Spark. A row is an object as in the
 * format JSON, which leaves out what has no value.
 */
record StoredRows(Storage storage, List<Column> schema) {
  /** Hands over the rows of a table's parts in turn. */
  void read(Path table, Format format, Consumer<JsonNode> each) throws IOException {
    for (Path part : storage.startingWith(table, PartFiles.PREFIX)) {
      switch (format) {
        case CSV -> readCsv(part, each);
        case JSON -> readJson(part, each);
        case PARQUET -> readParquet(part, each);
      }
    }
  }

  private void readJson(Path file, Consumer<JsonNode> each) throws IOException {
    try (InputStream in = storage.open(file, 0)) {
      RunBinding.MAPPER.readerFor(JsonNode.class).<JsonNode>readValues(in).forEachRemaining(each);
    }
  }

  /**
   * Undoes what {@link RowText} did to lists and to text. An earlier format may have fewer columns.
   */
  void readCsv(Path file, Consumer<JsonNode> each) throws IOException {
    CsvParserSettings dialect = new CsvParserSettings();
    dialect.setHeaderExtractionEnabled(true);
    dialect.setMaxCharsPerColumn(-1);
    dialect.getFormat().setLineSeparator("\n");
    try (InputStream in = storage.open(file, 0)) {
      for (String[] cells : new CsvParser(dialect).iterate(in, UTF_8)) {
        ObjectNode row = Json.object();
        for (int i = 0; i < cells.length; i++) {
          Column column = schema.get(i);
          if (cells[i] != null && column.kind() == Column.Kind.TEXT) {
            row.put(column.name(), cells[i].substring(cells[i].startsWith("'") ? 1 : 0));
          } else if (cells[i] != null) {
            row.set(column.name(), Json.parse(cells[i]));
          }
        }
        each.accept(row);
      }
    }
  }

  private void readParquet(Path file, Consumer<JsonNode> each) throws IOException {
    ParquetReader.Builder<Group> builder =
        new ParquetReader.Builder<>(storage.forParquet(file), new PlainParquetConfiguration()) {
          @Override
          protected ReadSupport<Group> getReadSupport() {
            return new GroupReadSupport();
          }
        };
    try (ParquetReader<Group> reader = builder.build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        each.accept(tree(row));
      }
    }
  }

  private static JsonNode tree(Group group) {
    ObjectNode object = Json.object();
    for (int field = 0; field < group.getType().getFieldCount(); field++) {
      if (group.getFieldRepetitionCount(field) > 0) {
        object.set(group.getType().getFieldName(field), value(group, field));
      }
    }
    return object;
  }

  private static JsonNode value(Group group, int field) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    Type type = group.getType().getType(field);
    if (type.isPrimitive()) {
      return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
        case INT32 -> nodes.numberNode(group.getInteger(field, 0));
        case DOUBLE -> nodes.numberNode(group.getDouble(field, 0));
        case BOOLEAN -> nodes.booleanNode(group.getBoolean(field, 0));
        default -> nodes.textNode(group.getValueToString(field, 0));
      };
    }
    Group inner = group.getGroup(field, 0);
    if (type.getLogicalTypeAnnotation() == null) {
      return tree(inner);
    }
    IntStream items = IntStream.range(0, inner.getFieldRepetitionCount(0));
    return nodes.arrayNode().addAll(items.mapToObj(i -> value(inner.getGroup(0, i), 0)).toList());
  }
}
