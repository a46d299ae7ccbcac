package io.stpm.core.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.KryoException;
import io.stpm.StpmKryoRegistrator;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import scala.reflect.ClassTag;

class ParcelTest {
  sealed interface Figure permits Dot, Line {}

  record Dot(int x, char mark, boolean seen, @Nullable String name) implements Figure {}

  record Line(Figure from, Figure to, long length, double slope) implements Figure {}

  enum Shade {
    LIGHT,
    DARK {}
  }

  record Drawing(
      List<Figure> figures,
      Map<String, Set<Shade>> shades,
      Dot[] dots,
      long[][] rows,
      Parcel<Double> scale,
      BigDecimal price) {}

  private static <T> T copy(T value, boolean unsafe, boolean registered) {
    SparkConf conf = new SparkConf(false).set("spark.kryo.unsafe", Boolean.toString(unsafe));
    if (registered) {
      conf.set("spark.kryo.registrator", StpmKryoRegistrator.class.getName());
      conf.set("spark.kryo.registrationRequired", "true");
    }
    SerializerInstance serializer = new KryoSerializer(conf).newInstance();
    ClassTag<Parcel<T>> tag = scala.reflect.ClassTag$.MODULE$.apply(Parcel.class);
    return serializer.deserialize(serializer.serialize(new Parcel<>(value), tag), tag).content();
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void everyKindOfValueComesBackAsItWas(boolean unsafe, boolean registered) {
    Dot dot = new Dot(-7, 'é', true, null);
    List<Object> values =
        Arrays.asList(
            new Drawing(
                List.of(dot, new Line(dot, new Dot(1, 'a', false, ""), Long.MIN_VALUE, -0.0)),
                Map.of("日本", Set.of(Shade.DARK), "none", Set.of()),
                new Dot[] {dot, null},
                new long[][] {{}, LongStream.range(-5, 50_000).toArray()},
                new Parcel<>(2.5),
                new BigDecimal("1.50")),
            Map.of(1L, List.of(2, true, Shade.LIGHT)),
            new int[] {Integer.MIN_VALUE, 0},
            new double[] {0.1, Double.NEGATIVE_INFINITY},
            new char[] {'\uffff'},
            new byte[] {-1},
            new boolean[] {true, false},
            null);

    assertThat(copy(values, unsafe, registered)).usingRecursiveComparison().isEqualTo(values);
  }

  @Test
  void aClassThatIsNoRecordIsRefusedByName() {
    assertThatThrownBy(() -> copy(new BitSet(), true, false))
        .isInstanceOf(KryoException.class)
        .hasMessageContaining("java.util.BitSet cannot travel");
  }
}
