package io.stpm.core.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree of records, lists, sets, maps, arrays and plain values.
 *
 * <p>Each value starts with a string: null for a null value, empty if its class is the declared
 * one, and otherwise the name of its class. So only the value of a sealed interface or of a type
 * variable costs more than a byte.
 */
record ValueWriter(Kryo kryo, Output out) {
  void write(Type declared, @Nullable Object value) {
    if (value == null) {
      out.writeString(null);
      return;
    }
    Class<?> expected = Types.erasure(declared);
    Class<?> type = expected.isPrimitive() ? expected : classOf(value);
    out.writeString(type == expected ? "" : type.getName());
    if (value instanceof Record) {
      writeComponents(value);
    } else if (value instanceof Object[] array) {
      writeAll(type.getComponentType(), Arrays.asList(array));
    } else if (value instanceof Collection<?> items) {
      writeAll(Types.argument(declared, 0), items);
    } else if (value instanceof Map<?, ?> map) {
      writeAll(Types.argument(declared, 0), map.keySet());
      writeAll(Types.argument(declared, 1), map.values());
    } else {
      Types.serializer(type).write(kryo, out, value);
    }
  }

  /** Collections travel as their interfaces, and keep their order but not their class. */
  private static Class<?> classOf(Object value) {
    if (value instanceof Collection) {
      return value instanceof Set ? Set.class : List.class;
    }
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass();
    }
    return value instanceof Map ? Map.class : value.getClass();
  }

  private void writeComponents(Object record) {
    Types.Components components = Types.components(record.getClass());
    try {
      for (int i = 0; i < components.types().length; i++) {
        write(components.types()[i], components.accessors()[i].invoke(record));
      }
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }

  private void writeAll(Type declared, Collection<?> items) {
    out.writeVarInt(items.size(), true);
    for (Object item : items) {
      write(declared, item);
    }
  }
}
