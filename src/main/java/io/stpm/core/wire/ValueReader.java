package io.stpm.core.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ValueWriter} wrote. Lists, sets and maps come back modifiable. */
record ValueReader(Kryo kryo, Input in) {
  /**
   * Strings up to this length are interned. Hundreds of thousands of series have the same few
   * symbols and fields, which are then held once.
   */
  private static final int LONGEST_SHARED = 12;

  @SuppressWarnings("unchecked") // The serializer is that of this very class.
  @Nullable Object read(Type declared) {
    String name = in.readString();
    if (name == null) {
      return null;
    }
    Class<?> type = name.isEmpty() ? Types.erasure(declared) : Types.named(name);
    if (Record.class.isAssignableFrom(type)) {
      return readComponents(Types.components(type));
    }
    if (Object[].class.isAssignableFrom(type)) {
      Class<?> component = type.getComponentType();
      return readAll(component).toArray((Object[]) Array.newInstance(component, 0));
    }
    if (type == List.class || type == Set.class) {
      List<Object> items = readAll(Types.argument(declared, 0));
      return type == List.class ? items : new LinkedHashSet<>(items);
    }
    if (type == Map.class) {
      List<Object> keys = readAll(Types.argument(declared, 0));
      Iterator<Object> values = readAll(Types.argument(declared, 1)).iterator();
      Map<Object, Object> map = new LinkedHashMap<>();
      keys.forEach(key -> map.put(key, values.next()));
      return map;
    }
    Object value = Types.serializer(type).read(kryo, in, (Class<Object>) type);
    return value instanceof String text && text.length() <= LONGEST_SHARED ? text.intern() : value;
  }

  private Object readComponents(Types.Components components) {
    Object[] values = new Object[components.types().length];
    Arrays.setAll(values, i -> read(components.types()[i]));
    try {
      return components.constructor().newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }

  private List<Object> readAll(Type declared) {
    int size = in.readVarInt(true);
    List<Object> items = new ArrayList<>(size);
    while (items.size() < size) {
      items.add(read(declared));
    }
    return items;
  }
}
