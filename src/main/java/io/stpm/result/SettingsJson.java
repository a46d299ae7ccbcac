package io.stpm.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import java.util.Iterator;
import java.util.List;

/** Settings as an object with a field for each flag. */
final class SettingsJson {
  private SettingsJson() {}

  static ObjectNode write(Settings settings) {
    ObjectNode json = Json.object();
    for (Option<?> option : Options.all()) {
      List<String> texts = settings.texts(option);
      if (texts.isEmpty() || !option.effect().isRecorded()) {
        continue;
      }
      String first = texts.get(0);
      boolean isWhole = first.matches("0|[1-9]\\d{0,8}");
      // One aggregate for all series is a plain text, as it was in format 1.
      boolean isOneForAll = option.equals(Options.AGGREGATE) && texts.size() == 1;
      switch (isOneForAll ? Option.Arity.ONE : option.arity()) {
        case MANY -> texts.forEach(json.putArray(option.key())::add);
        case NONE -> json.put(option.key(), Boolean.parseBoolean(first));
        case ONE ->
            json.set(
                option.key(),
                isWhole ? json.numberNode(Integer.parseInt(first)) : json.textNode(first));
      }
    }
    return json;
  }

  static Settings read(JsonNode json) {
    Settings settings = Settings.NONE;
    for (Iterator<String> keys = json.fieldNames(); keys.hasNext(); ) {
      String key = keys.next();
      settings = settings.withPlainText(Options.named(key), Json.texts(json.path(key)));
    }
    return settings;
  }
}
