package io.stpm.input.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.parquet.hadoop.metadata.FileMetaData;

/**
 * What pandas and Arrow note in a Parquet file about its columns, by the columns' names.
 *
 * @param zones the names of zones, as they are written
 */
record ParquetHints(Map<String, String> zones, Map<String, PandasPeriods> periods) {
  static ParquetHints of(FileMetaData about) throws IOException {
    ParquetHints hints = new ParquetHints(new HashMap<>(), new HashMap<>());
    String pandas = about.getKeyValueMetaData().get("pandas");
    if (pandas != null) {
      hints.addPandas(pandas);
    }
    String arrow = about.getKeyValueMetaData().get("ARROW:schema");
    if (arrow != null) {
      hints.addArrow(Base64.getMimeDecoder().decode(arrow));
    }
    return hints;
  }

  private void addPandas(String json) throws IOException {
    for (JsonNode column : new ObjectMapper().readTree(json).path("columns")) {
      String name = column.path("field_name").asText(column.path("name").asText());
      JsonNode zone = column.path("metadata").path("timezone");
      if (zone.isTextual()) {
        zones.put(name, zone.asText());
      }
      PandasPeriods.of(column.path("numpy_type").asText())
          .ifPresent(period -> periods.put(name, period));
    }
  }

  /** The schema stays a flat buffer, since Arrow's own Schema fails on a type newer than Spark. */
  private void addArrow(byte[] message) throws IOException {
    ReadChannel in = new ReadChannel(Channels.newChannel(new ByteArrayInputStream(message)));
    Schema schema = (Schema) MessageSerializer.readMessage(in).getMessage().header(new Schema());
    for (int i = 0; i < schema.fieldsLength(); i++) {
      Field field = schema.fields(i);
      boolean stamps = field.typeType() == Type.Timestamp;
      String zone = stamps ? ((Timestamp) field.type(new Timestamp())).timezone() : null;
      if (zone != null && !zone.isEmpty()) {
        zones.put(field.name(), zone);
      }
    }
  }
}
