package io.stpm.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.stpm.core.Words;
import io.stpm.core.settings.Plan;
import io.stpm.core.settings.Transform;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** How Jackson binds the records of {@code run.json}. A field that is missing reads as empty. */
final class RunBinding {
  private RunBinding() {}

  static ObjectMapper mapper() {
    JsonSetter.Value empty = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);
    return JsonMapper.builder()
        .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .withConfigOverride(String.class, type -> type.setSetterInfo(empty))
        .withConfigOverride(List.class, type -> type.setSetterInfo(empty))
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .addModule(
            new SimpleModule()
                .addSerializer(Plan.class, new Label())
                .addSerializer(Column.Kind.class, new Label())
                .addSerializer(Transform.class, new Label())
                .addSerializer(OptionalDouble.class, new OptionalWriter())
                .addDeserializer(OptionalDouble.class, new OptionalReader()))
        .build();
  }

  /** Jackson's own lower case follows the machine's locale. */
  private static final class Label extends JsonSerializer<Enum<?>> {
    @Override
    public void serialize(Enum<?> constant, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeString(Words.label(constant));
    }
  }

  /** Spark does not bring Jackson's module for optionals. */
  private static final class OptionalWriter extends JsonSerializer<OptionalDouble> {
    @Override
    public void serialize(OptionalDouble number, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeNumber(number.orElseThrow());
    }

    @Override
    public boolean isEmpty(SerializerProvider provider, OptionalDouble number) {
      return number.isEmpty();
    }
  }

  private static final class OptionalReader extends JsonDeserializer<OptionalDouble> {
    @Override
    public OptionalDouble deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      return OptionalDouble.of(context.readValue(in, Double.TYPE));
    }

    @Override
    public OptionalDouble getNullValue(DeserializationContext context) {
      return OptionalDouble.empty();
    }
  }

  /** Rounds seconds to whole milliseconds. */
  static final class ToMillis extends StdConverter<Double, Double> {
    @Override
    public Double convert(Double seconds) {
      return Math.rint(seconds * 1000) / 1000;
    }
  }

  /** From whether a series holds text to the name of its type. */
  static final class ToTypeName extends StdConverter<Boolean, String> {
    @Override
    public String convert(Boolean text) {
      return text ? "text" : "number";
    }
  }

  static final class FromTypeName extends StdConverter<String, Boolean> {
    @Override
    public Boolean convert(String type) {
      return !type.equals("number");
    }
  }
}
