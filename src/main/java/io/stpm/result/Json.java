package io.stpm.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.function.Uncheck;

/** JSON through the Jackson that Spark brings, of which only long-stable parts are used. */
public final class Json {
  private Json() {}

  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  public static JsonNode parse(String text) throws JsonProcessingException {
    return RunBinding.MAPPER.readTree(text);
  }

  /** The text of a tree or of a record. */
  public static String pretty(Object value) {
    return Uncheck.apply(RunBinding.PRETTY::writeValueAsString, value) + "\n";
  }

  /** Writes the text of {@link #pretty(Object)} to a stream, and never holds it whole. */
  static void pretty(Object value, OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    RunBinding.PRETTY.without(JsonGenerator.Feature.AUTO_CLOSE_TARGET).writeValue(text, value);
    text.append('\n').flush();
  }

  /** Whether the text is an object with this field. The text is read only as far as the field. */
  static boolean hasField(InputStream text, String name) throws IOException {
    try {
      return !RunBinding.MAPPER.reader().at("/" + name).readTree(text).isMissingNode();
    } catch (JsonProcessingException notJson) {
      return false;
    }
  }

  /** The items of an array; none if the node is missing. */
  public static Stream<JsonNode> items(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  /** The texts of an array, or the one text of any other value. */
  public static List<String> texts(JsonNode node) {
    return node.isValueNode() && !node.isNull()
        ? List.of(node.asText())
        : items(node).map(JsonNode::asText).toList();
  }
}
