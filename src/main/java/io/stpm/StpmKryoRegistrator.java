package io.stpm;

import com.esotericsoftware.kryo.Kryo;
import io.stpm.core.wire.Parcel;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Registers all that stpm shuffles, broadcasts or collects. Name this class in {@code
 * spark.kryo.registrator} if your session sets {@code spark.kryo.registrationRequired}. Other
 * sessions do not need it.
 */
public final class StpmKryoRegistrator implements KryoRegistrator {

  /** Spark makes a registrator by its name. */
  public StpmKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(Object[].class);
    kryo.register(int[].class);
    kryo.register(Parcel.class);
  }
}
