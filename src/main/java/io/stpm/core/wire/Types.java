package io.stpm.core.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.function.Failable;

/** What {@link ValueWriter} and {@link ValueReader} know of types, found once by reflection. */
final class Types {
  /** The accessor and the declared type of each component of a record, and its constructor. */
  record Components(Method[] accessors, Type[] types, Constructor<?> constructor) {}

  private static final Map<Class<?>, Components> RECORDS = new ConcurrentHashMap<>();
  private static final Map<Class<?>, Serializer<Object>> PLAIN = new ConcurrentHashMap<>();
  private static final Map<String, Class<?>> BY_NAME = new ConcurrentHashMap<>();

  private Types() {}

  static Components components(Class<?> record) {
    return RECORDS.computeIfAbsent(record, Types::reflect);
  }

  private static Components reflect(Class<?> record) {
    List<RecordComponent> all = List.of(record.getRecordComponents());
    Method[] accessors = all.stream().map(RecordComponent::getAccessor).toArray(Method[]::new);
    Type[] declared = all.stream().map(RecordComponent::getGenericType).toArray(Type[]::new);
    Class<?>[] erased = all.stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    Constructor<?> constructor = Failable.get(() -> record.getDeclaredConstructor(erased));
    Method.setAccessible(accessors, true);
    constructor.setAccessible(true);
    return new Components(accessors, declared, constructor);
  }

  /**
   * Kryo's own serializer for a primitive, an array of primitives, a string, an enum or a decimal.
   * It comes from a Kryo of our own, since the session's may refuse what is not registered. Arrays
   * go through {@code Output}'s bulk methods, which are memory copies under Spark's default of
   * {@code spark.kryo.unsafe}.
   */
  static Serializer<Object> serializer(Class<?> type) {
    return PLAIN.computeIfAbsent(type, Types::builtIn);
  }

  @SuppressWarnings("unchecked") // Kryo 4 returns a raw type.
  private static Serializer<Object> builtIn(Class<?> type) {
    Serializer<Object> serializer = new Kryo().getSerializer(type);
    if (serializer instanceof FieldSerializer) {
      throw new KryoException(type.getName() + " cannot travel in a record. Make it a record.");
    }
    return serializer;
  }

  static Class<?> named(String name) {
    return BY_NAME.computeIfAbsent(name, unused -> Failable.get(() -> Class.forName(name)));
  }

  /** The class of a declared type, which for a type variable or a wildcard is {@code Object}. */
  static Class<?> erasure(Type declared) {
    Type raw = declared instanceof ParameterizedType generic ? generic.getRawType() : declared;
    return raw instanceof Class<?> known ? known : Object.class;
  }

  /** A type argument of a declared collection or map; {@code Object} if it is not known. */
  static Type argument(Type declared, int index) {
    Type[] all = declared instanceof ParameterizedType of ? of.getActualTypeArguments() : null;
    return all != null && index < all.length ? all[index] : Object.class;
  }
}
