package io.stpm.core.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PrimitiveArraysTest {
  /** Asserts that an array comes back as it was, and returns how many bytes it took. */
  private static int bytesOf(Object array) {
    Output out = new Output(1 << 20);
    Codecs.of(array.getClass()).write(out, array);
    assertThat(Codecs.of(array.getClass()).read(new Input(out.toBytes()))).isEqualTo(array);
    return out.position();
  }

  @Test
  void smallStepsAndCountsTakeAByteEach() {
    assertThat(bytesOf(LongStream.range(0, 9000).map(i -> Long.MIN_VALUE + 255 * i).toArray()))
        .isLessThan(9100);
    assertThat(bytesOf(IntStream.range(0, 9000).map(i -> Integer.MAX_VALUE - i % 100).toArray()))
        .isLessThan(9100);
    assertThat(
            bytesOf(
                IntStream.range(0, 9000)
                    .mapToDouble(i -> i % 256 == 255 ? Double.NaN : i % 256)
                    .toArray()))
        .isLessThan(9100);
  }

  @Test
  void oneValueThatDoesNotFitWidensItsBlockAlone() {
    for (double odd : new double[] {255, -0.0, 0.5, -1, 256, Double.POSITIVE_INFINITY}) {
      assertThat(bytesOf(IntStream.range(0, 9000).mapToDouble(i -> i == 5000 ? odd : 1).toArray()))
          .isBetween(20_000, 30_000);
    }
    assertThat(bytesOf(LongStream.range(0, 9000).map(i -> i == 5000 ? 0 : i).toArray()))
        .isBetween(20_000, 30_000);
    assertThat(bytesOf(IntStream.range(0, 9000).map(i -> i == 5000 ? 128 : 0).toArray()))
        .isBetween(20_000, 30_000);
  }
}
