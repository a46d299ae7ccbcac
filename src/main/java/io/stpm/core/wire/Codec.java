package io.stpm.core.wire;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the values of one declared type: a tree of records, lists, sets, maps, arrays
 * and plain values. All reflection is done when a codec is made, since cached models are read many
 * times.
 *
 * <p>Each value starts with a string: null for a null value, empty if its class is the declared
 * one, and otherwise the name of its class. So only the value of a sealed interface or of a type
 * variable costs more than a byte. Lists, sets and maps keep their order but not their class, and
 * come back modifiable.
 */
final class Codec {
  /**
   * Strings up to this length are interned. Hundreds of thousands of series have the same few
   * symbols and fields, which are then held once.
   */
  private static final int LONGEST_SHARED = 12;

  private static final Map<Type, Codec> BY_TYPE = new ConcurrentHashMap<>();
  private static final Map<String, Codec> BY_NAME = new ConcurrentHashMap<>();

  /** The kinds of type. That of an interface, a wildcard or a type variable is open. */
  private enum Kind {
    PLAIN,
    RECORD,
    ARRAY,
    LIST,
    SET,
    MAP,
    OPEN
  }

  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          List.class, Kind.LIST, Set.class, Kind.SET, Map.class, Kind.MAP, Object.class, Kind.OPEN);

  private final Class<?> type;
  private final Kind kind;

  /** The types of a record's components, or of the items, keys and values of a container. */
  private Type[] partTypes = {Object.class, Object.class};

  /**
   * The codecs of those types. They are looked up on first use, since a record may hold its own
   * type.
   */
  private volatile Codec @Nullable [] parts;

  private Method[] accessors = {};
  private @Nullable Constructor<?> constructor;
  private @Nullable Serializer<Object> plain;

  static Codec of(Type declared) {
    return BY_TYPE.computeIfAbsent(declared, Codec::new);
  }

  @SuppressWarnings("unchecked") // Kryo 4 returns a raw type.
  private Codec(Type declared) {
    Type raw = declared instanceof ParameterizedType generic ? generic.getRawType() : declared;
    type = raw instanceof Class<?> known ? known : Object.class;
    if (type.isRecord()) {
      kind = Kind.RECORD;
      accessors =
          Stream.of(type.getRecordComponents())
              .map(RecordComponent::getAccessor)
              .toArray(Method[]::new);
      partTypes = Stream.of(accessors).map(Method::getGenericReturnType).toArray(Type[]::new);
      Class<?>[] erased = Stream.of(accessors).map(Method::getReturnType).toArray(Class<?>[]::new);
      constructor = Failable.get(() -> type.getDeclaredConstructor(erased));
      constructor.setAccessible(true);
      Method.setAccessible(accessors, true);
    } else if (Object[].class.isAssignableFrom(type)) {
      kind = Kind.ARRAY;
      partTypes = new Type[] {type.getComponentType()};
    } else if (type.isInterface() || KINDS.containsKey(type)) {
      kind = KINDS.getOrDefault(type, Kind.OPEN);
      partTypes =
          declared instanceof ParameterizedType of ? of.getActualTypeArguments() : partTypes;
    } else {
      // The session's Kryo may refuse what is not registered. Arrays of primitives go through
      // Output's bulk methods, which are memory copies under Spark's default spark.kryo.unsafe.
      kind = Kind.PLAIN;
      plain = new Kryo().getSerializer(type);
      if (plain instanceof FieldSerializer) {
        throw new KryoException(type.getName() + " cannot travel in a record. Make it a record.");
      }
    }
  }

  private Codec part(int index) {
    Codec[] known = parts;
    if (known == null) {
      parts = known = Stream.of(partTypes).map(Codec::of).toArray(Codec[]::new);
    }
    return known[index];
  }

  void write(Kryo kryo, Output out, @Nullable Object value) throws ReflectiveOperationException {
    Codec own = kind == Kind.OPEN && value != null ? of(classOf(value)) : this;
    out.writeString(value == null ? null : kind == Kind.OPEN ? own.type.getName() : "");
    if (value != null) {
      own.writeContent(kryo, out, value);
    }
  }

  private static Class<?> classOf(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass();
    }
    Class<?> single = value instanceof Map ? Map.class : value.getClass();
    return value instanceof Set ? Set.class : value instanceof Collection ? List.class : single;
  }

  private void writeContent(Kryo kryo, Output out, Object value)
      throws ReflectiveOperationException {
    switch (kind) {
      case RECORD -> {
        for (int i = 0; i < accessors.length; i++) {
          part(i).write(kryo, out, accessors[i].invoke(value));
        }
      }
      case ARRAY -> part(0).writeAll(kryo, out, (Object[]) value);
      case LIST, SET -> part(0).writeAll(kryo, out, ((Collection<?>) value).toArray());
      case MAP -> {
        part(0).writeAll(kryo, out, ((Map<?, ?>) value).keySet().toArray());
        part(1).writeAll(kryo, out, ((Map<?, ?>) value).values().toArray());
      }
      case PLAIN, OPEN -> requireNonNull(plain).write(kryo, out, value);
    }
  }

  private void writeAll(Kryo kryo, Output out, Object[] items) throws ReflectiveOperationException {
    out.writeVarInt(items.length, true);
    for (Object item : items) {
      write(kryo, out, item);
    }
  }

  @Nullable Object read(Kryo kryo, Input in) throws ReflectiveOperationException {
    String name = in.readString();
    return name == null ? null : (name.isEmpty() ? this : named(name)).readContent(kryo, in);
  }

  private static Codec named(String name) {
    return BY_NAME.computeIfAbsent(name, unused -> of(Failable.get(() -> Class.forName(name))));
  }

  @SuppressWarnings("unchecked") // The serializer is that of this very class.
  private Object readContent(Kryo kryo, Input in) throws ReflectiveOperationException {
    return switch (kind) {
      case RECORD -> {
        @Nullable Object[] values = new Object[accessors.length];
        for (int i = 0; i < values.length; i++) {
          values[i] = part(i).read(kryo, in);
        }
        yield requireNonNull(constructor).newInstance(values);
      }
      case ARRAY ->
          part(0).readAll(kryo, in).toArray((Object[]) Array.newInstance(part(0).type, 0));
      case LIST -> part(0).readAll(kryo, in);
      case SET -> new LinkedHashSet<>(part(0).readAll(kryo, in));
      case MAP -> {
        List<Object> keys = part(0).readAll(kryo, in);
        Iterator<Object> values = part(1).readAll(kryo, in).iterator();
        Map<Object, Object> map = new LinkedHashMap<>();
        keys.forEach(key -> map.put(key, values.next()));
        yield map;
      }
      case PLAIN, OPEN -> {
        Object value = requireNonNull(plain).read(kryo, in, (Class<Object>) type);
        yield value instanceof String text && text.length() <= LONGEST_SHARED
            ? text.intern()
            : value;
      }
    };
  }

  private List<Object> readAll(Kryo kryo, Input in) throws ReflectiveOperationException {
    int size = in.readVarInt(true);
    List<Object> items = new ArrayList<>(size);
    while (items.size() < size) {
      items.add(read(kryo, in));
    }
    return items;
  }
}
