package io.stpm.core.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;

/**
 * Serializes a record by the declared types of its components, which Kryo's own field serializer
 * cannot do. Each record that travels names this as its default serializer, so that it also works
 * on a platform that turns Kryo on but knows nothing of our registrator.
 */
public final class RecordSerializer<T> extends Serializer<T> {
  private final Class<T> type;

  public RecordSerializer(Class<T> type) {
    this.type = type;
  }

  @Override
  public void write(Kryo kryo, Output output, T record) {
    Codecs.of(type).write(output, record);
  }

  @Override
  public T read(Kryo kryo, Input input, Class<T> unused) {
    return type.cast(Codecs.of(type).read(input));
  }
}
