package io.stpm.input;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.wire.RecordSerializer;
import java.io.Serializable;
import java.util.List;

/**
 * Numbers the series: each key has one for each field. Without keys there is one key, "".
 *
 * @param keys sorted
 */
@DefaultSerializer(RecordSerializer.class)
public record SeriesIds(List<String> keys, List<Field> fields) implements Serializable {
  static final List<String> NO_KEYS = List.of("");
  static final int MOST_SERIES = 20_000_000;

  public int id(int key, int field) {
    return key * fields.size() + field;
  }

  public int keyOf(int series) {
    return series / fields.size();
  }

  public Field fieldOf(int series) {
    return fields.get(series % fields.size());
  }

  /** Such as {@code wind} or {@code Seattle/wind}. */
  public String name(int series) {
    return name(keys.get(keyOf(series)), fieldOf(series).name());
  }

  static String name(String key, String field) {
    return key.isEmpty() ? field : key + "/" + field;
  }
}
