package io.stpm.core.spark;

import static java.util.stream.Collectors.toMap;

import io.stpm.core.Lazily;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import io.stpm.core.wire.Parcel;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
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

  private static final int MOST_AT_DRIVER = 32;
  private static final int DEPTH = 3;

  private Parcels() {}

  public static <T> Shared<T> share(Workspace workspace, T value) {
    return new Shared<>(workspace.broadcast(new Parcel<>(value)));
  }

  public static <T> List<T> collect(JavaRDD<T> items) {
    return items.map(Parcel::new).collect().stream().map(Parcel::content).toList();
  }

  /** Merges the values of equal keys, within each task and then for the driver. */
  public static <K, V> Map<K, V> reduce(JavaPairRDD<K, V> pairs, Merger<V> merge) {
    SerializableFunction<Iterator<Tuple2<K, V>>, Map<K, V>> ofTask =
        part -> Lazily.stream(part).collect(toMap(Tuple2::_1, Tuple2::_2, merge));
    return summarize(pairs.map(pair -> pair), ofTask, Merger.byKey(merge));
  }

  /**
   * Sums up each partition, and merges the summaries. Many summaries meet on the executors first,
   * since Spark caps what one job may send the driver.
   */
  public static <T, S> S summarize(
      JavaRDD<T> items, SerializableFunction<Iterator<T>, S> ofTask, Merger<S> merge) {
    JavaRDD<Parcel<S>> parts =
        items.mapPartitions(part -> List.of(new Parcel<>(ofTask.apply(part))).iterator());
    boolean few = parts.getNumPartitions() <= MOST_AT_DRIVER;
    return (few ? parts.reduce(inParcels(merge)) : parts.treeReduce(inParcels(merge), DEPTH))
        .content();
  }

  public static <S> Function2<Parcel<S>, Parcel<S>, Parcel<S>> inParcels(Merger<S> merge) {
    return (one, other) -> new Parcel<>(merge.apply(one.content(), other.content()));
  }
}
