package io.stpm.core.wire;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Writes and reads the values of one declared type. */
record Codec(BiConsumer<Output, Object> writer, Function<Input, Object> reader) {
  void write(Output output, Object value) {
    writer.accept(output, value);
  }

  Object read(Input input) {
    return reader.apply(input);
  }
}
