package io.stpm.core.spark;

import io.stpm.core.Lazily;
import io.stpm.core.wire.Parcel;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Moves values of any record type between the driver and the tasks, each in a {@link Parcel}. */
public final class Parcels {
  /** A value that tasks can read. */
  public record Shared<T>(Broadcast<Parcel<T>> parcel) implements Serializable {
    public T value() {
      return parcel.value().content();
    }
  }

  private Parcels() {}

  public static <T> Shared<T> share(Workspace workspace, T value) {
    return new Shared<>(workspace.broadcast(new Parcel<>(value)));
  }

  public static <T> List<T> collect(JavaRDD<T> items) {
    return items.map(Parcel::new).collect().stream().map(Parcel::content).toList();
  }

  /** Merges the values of equal keys, within each task and then for the driver. */
  public static <K, V> Map<K, V> reduce(JavaPairRDD<K, V> pairs, Merger<V> merge) {
    return Merge.all(
        pairs.map(pair -> pair),
        part -> Lazily.stream(part).collect(Collectors.toMap(Tuple2::_1, Tuple2::_2, merge)),
        (all, more) -> {
          more.forEach((key, value) -> all.merge(key, value, merge));
          return all;
        });
  }

  /** Makes one value of two, and may change and return the first. */
  public interface Merger<V> extends BinaryOperator<V>, Serializable {}
}
