package io.stpm.core.wire;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.apache.commons.lang3.function.Failable;

/**
 * Serializes a record by its components, which Kryo 4's own field serializer cannot do. Each record
 * that travels names this class as its default serializer, so that it also works on a platform that
 * turns Kryo on but knows nothing of our registrator. What the record holds need not be registered.
 */
public final class RecordSerializer<T> extends Serializer<T> {
  @Override
  public void write(Kryo kryo, Output output, T record) {
    Failable.run(() -> Codec.of(record.getClass()).write(kryo, output, record));
  }

  @Override
  public T read(Kryo kryo, Input input, Class<T> type) {
    return type.cast(requireNonNull(Failable.get(() -> Codec.of(type).read(kryo, input))));
  }
}
