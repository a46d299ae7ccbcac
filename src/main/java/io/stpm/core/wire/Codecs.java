package io.stpm.core.wire;

import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Derives a {@link Codec} from a type. No class names are written, and primitive arrays go in bulk.
 */
final class Codecs {
  private static final ClassValue<Codec> KNOWN =
      new ClassValue<>() {
        @Override
        protected Codec computeValue(Class<?> type) {
          return derive(type);
        }
      };

  /** For a type variable, whose values are written with the names of their classes. */
  private static final Codec ANY = new Codec(Codecs::writeAny, Codecs::readAny);

  private static final int LONGEST_SHARED = 12;

  private Codecs() {}

  static Codec of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return generic.getRawType() == Map.class
          ? map(of(arguments[0]), of(arguments[1]))
          : list(of(arguments[0]));
    }
    return type instanceof Class<?> known ? KNOWN.get(known) : ANY;
  }

  private static void writeAny(Output out, Object value) {
    Class<?> type = value instanceof List ? List.class : value.getClass();
    type = value instanceof Map ? Map.class : type;
    out.writeString(type.getName());
    of(type).write(out, value);
  }

  private static Object readAny(Input in) {
    try {
      return of(Class.forName(in.readString())).read(in);
    } catch (ClassNotFoundException e) {
      throw new KryoException(e);
    }
  }

  private static Codec derive(Class<?> type) {
    if (type == int.class || type == Integer.class) {
      return new Codec((out, value) -> out.writeInt((Integer) value), Input::readInt);
    }
    if (type == long.class || type == Long.class) {
      return new Codec((out, value) -> out.writeLong((Long) value), Input::readLong);
    }
    if (type == List.class || type == Map.class) {
      return type == List.class ? list(ANY) : map(ANY, ANY);
    }
    if (type == double.class) {
      return new Codec((out, value) -> out.writeDouble((Double) value), Input::readDouble);
    }
    if (type == char.class) {
      return new Codec((out, value) -> out.writeChar((Character) value), Input::readChar);
    }
    if (type == boolean.class || type == Boolean.class) {
      return new Codec((out, value) -> out.writeBoolean((Boolean) value), Input::readBoolean);
    }
    if (type == String.class) {
      return new Codec(
          (out, value) -> out.writeString((String) value), in -> shared(in.readString()));
    }
    if (type == BigDecimal.class) {
      return new Codec(
          (out, value) -> out.writeString(value.toString()), in -> new BigDecimal(in.readString()));
    }
    if (type.isEnum()) {
      List<?> constants = List.of(type.getEnumConstants());
      return new Codec(
          (out, value) -> out.writeByte(constants.indexOf(value)),
          in -> constants.get(in.readByte()));
    }
    if (type.isArray()) {
      if (type == boolean[].class) {
        return new Codec(Codecs::writeBooleans, Codecs::readBooleans);
      }
      return type.getComponentType().isPrimitive()
          ? PrimitiveArrays.codec(type)
          : array(type.getComponentType());
    }
    return type.isRecord() ? record(type) : sealed(List.of(type.getPermittedSubclasses()));
  }

  /**
   * Hundreds of thousands of series have the same few symbols and fields, which are then held once.
   */
  private static @Nullable String shared(@Nullable String text) {
    return text != null && text.length() <= LONGEST_SHARED ? text.intern() : text;
  }

  private static void writeBooleans(Output out, Object values) {
    out.writeVarInt(((boolean[]) values).length, true);
    for (boolean value : (boolean[]) values) {
      out.writeBoolean(value);
    }
  }

  private static boolean[] readBooleans(Input in) {
    boolean[] values = new boolean[in.readVarInt(true)];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readBoolean();
    }
    return values;
  }

  private static Codec sealed(List<Class<?>> kinds) {
    return new Codec(
        (out, value) -> {
          out.writeByte(kinds.indexOf(value.getClass()));
          of(value.getClass()).write(out, value);
        },
        in -> of(kinds.get(in.readByte())).read(in));
  }

  private static Codec list(Codec element) {
    return new Codec(
        (out, value) -> {
          out.writeVarInt(((List<?>) value).size(), true);
          for (Object item : (List<?>) value) {
            element.write(out, item);
          }
        },
        in -> {
          Object[] items = new Object[in.readVarInt(true)];
          for (int i = 0; i < items.length; i++) {
            items[i] = element.read(in);
          }
          return new ArrayList<>(Arrays.asList(items));
        });
  }

  private static Codec array(Class<?> component) {
    Codec list = list(of(component));
    return new Codec(
        (out, value) -> list.write(out, Arrays.asList((Object[]) value)),
        in -> ((List<?>) list.read(in)).toArray((Object[]) Array.newInstance(component, 0)));
  }

  private static Codec map(Codec keys, Codec values) {
    return new Codec(
        (out, value) -> {
          out.writeVarInt(((Map<?, ?>) value).size(), true);
          for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
            keys.write(out, entry.getKey());
            values.write(out, entry.getValue());
          }
        },
        in -> {
          Map<Object, Object> map = new LinkedHashMap<>();
          for (int left = in.readVarInt(true); left > 0; left--) {
            map.put(keys.read(in), values.read(in));
          }
          return map;
        });
  }

  private static Codec record(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    Codec[] codecs = new Codec[components.length];
    Class<?>[] types = new Class<?>[components.length];
    for (int i = 0; i < components.length; i++) {
      components[i].getAccessor().setAccessible(true);
      codecs[i] = of(components[i].getGenericType());
      types[i] = components[i].getType();
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return new Codec(
          (out, value) -> writeRecord(out, value, components, codecs),
          in -> readRecord(in, constructor, codecs));
    } catch (NoSuchMethodException e) {
      throw new KryoException(e);
    }
  }

  private static void writeRecord(
      Output out, Object record, RecordComponent[] components, Codec[] codecs) {
    try {
      for (int i = 0; i < codecs.length; i++) {
        Object value = components[i].getAccessor().invoke(record);
        out.writeBoolean(value != null);
        if (value != null) {
          codecs[i].write(out, value);
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }

  private static Object readRecord(Input in, Constructor<?> constructor, Codec[] codecs) {
    Object[] values = new Object[codecs.length];
    for (int i = 0; i < codecs.length; i++) {
      if (in.readBoolean()) {
        values[i] = codecs[i].read(in);
      }
    }
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }
}
