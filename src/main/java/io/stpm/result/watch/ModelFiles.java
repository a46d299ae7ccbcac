package io.stpm.result.watch;

import static com.fasterxml.jackson.databind.SerializationFeature.FLUSH_AFTER_WRITE_VALUE;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Binning;
import io.stpm.model.stats.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/**
 * The folder {@code models/}: the {@link Watchlist} as JSON, and the {@link Monitor monitors} as
 * gzipped lines of JSON. The names of those records' components are thus part of the format.
 */
final class ModelFiles {

  /** The steps between an array's least and largest value. The code after them stands for NaN. */
  private static final int STEPS = 0xFFFE;

  /** Names each kind of a sealed interface by its simple name. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  private interface Typed {}

  private static final ObjectMapper MAPPER = mapper();

  private ModelFiles() {}

  private static ObjectMapper mapper() {
    SimpleModule module = new SimpleModule().addSerializer(double[].class, new Packer());
    module.addDeserializer(double[].class, new Unpacker());
    for (Class<?> sealed : List.of(Binning.class, Anchor.class)) {
      module.setMixInAnnotation(sealed, Typed.class);
      Stream.of(sealed.getPermittedSubclasses())
          .forEach(kind -> module.registerSubtypes(new NamedType(kind, kind.getSimpleName())));
    }
    return JsonMapper.builder()
        .addModule(module)
        .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
        .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
        .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
        .build();
  }

  /** Writes an array as Base64 of its least value, its range, and two bytes for each value. */
  private static final class Packer extends JsonSerializer<double[]> {
    @Override
    public void serialize(double[] values, JsonGenerator json, SerializerProvider unused)
        throws IOException {
      double least = Samples.min(values);
      double range = Samples.max(values) - least;
      ByteBuffer bytes = ByteBuffer.allocate(2 * Double.BYTES + Character.BYTES * values.length);
      bytes.putDouble(least).putDouble(range);
      for (double value : values) {
        int code = Double.isNaN(value) ? STEPS + 1 : (int) ((value - least) / range * STEPS + 0.5);
        bytes.putChar((char) code);
      }
      json.writeBinary(bytes.array());
    }
  }

  private static final class Unpacker extends JsonDeserializer<double[]> {
    @Override
    public double[] deserialize(JsonParser json, DeserializationContext unused) throws IOException {
      ByteBuffer bytes = ByteBuffer.wrap(json.getBinaryValue());
      double least = bytes.getDouble();
      double range = bytes.getDouble();
      double[] codes =
          Samples.tabulate(bytes.remaining() / Character.BYTES, any -> bytes.getChar());
      return Samples.map(codes, code -> code > STEPS ? Double.NaN : least + range * code / STEPS);
    }
  }

  /** The content of one part. */
  static byte[] pack(Iterator<Monitor> monitors) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    GzipParameters quickly = new GzipParameters();
    quickly.setCompressionLevel(Deflater.BEST_SPEED);
    ObjectWriter writer =
        MAPPER.writer().withRootValueSeparator("\n").without(FLUSH_AFTER_WRITE_VALUE);
    try (SequenceWriter lines =
        writer.writeValues(new GzipCompressorOutputStream(bytes, quickly))) {
      while (monitors.hasNext()) {
        lines.write(monitors.next());
      }
    }
    return bytes.toByteArray();
  }

  static Iterator<Monitor> unpack(InputStream part) throws IOException {
    return MAPPER.readerFor(Monitor.class).readValues(new GZIPInputStream(part, 1 << 16));
  }

  static String text(Watchlist index) throws IOException {
    return MAPPER.writeValueAsString(index) + "\n";
  }

  static Watchlist index(String text) throws IOException {
    return MAPPER.readValue(text, Watchlist.class);
  }
}
