package io.stpm.core.wire;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.stpm.core.Lazily;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.lang3.function.Failable;

/**
 * The wrapping in which every record, array or collection is shuffled, cached, broadcast or
 * collected. Kryo 4 cannot serialize records by itself. A parcel names its own serializer, so it
 * also works on a platform that turns Kryo on but knows nothing of our registrator, and what it
 * holds need not be registered.
 */
@DefaultSerializer(Parcel.ForKryo.class)
public record Parcel<T>(T content) implements Serializable {
  public static <T> List<T> contents(Iterable<Parcel<T>> parcels) {
    return Lazily.stream(parcels.iterator()).map(Parcel::content).toList();
  }

  /** Writes a parcel's content with its {@link Codec}. */
  public static final class ForKryo extends Serializer<Parcel<?>> {
    private final Codec codec = Codec.of(Object.class);

    @Override
    public void write(Kryo kryo, Output output, Parcel<?> parcel) {
      Failable.run(() -> codec.write(kryo, output, parcel.content));
    }

    @Override
    public Parcel<?> read(Kryo kryo, Input input, Class<Parcel<?>> type) {
      return new Parcel<>(requireNonNull(Failable.get(() -> codec.read(kryo, input))));
    }
  }
}
