package io.stpm.core.spark;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import io.stpm.core.wire.Parcel;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Brings equal keys together, with keys and values in {@linkplain Parcel parcels}. From one
 * partition to one, a shuffle would move nothing and yet be a good part of a small job's time, so
 * there the task does it in memory.
 *
 * <p>A key's hash must be the same in every JVM. That of an enum or of an array is not.
 */
public final class ByKey {
  private ByKey() {}

  /** The groups of items with equal keys. */
  public static <V> JavaRDD<List<V>> groups(
      JavaRDD<V> items, SerializableFunction<V, Object> key, int partitions) {
    return group(items.keyBy(key::apply), partitions).values();
  }

  public static <K, V> JavaPairRDD<K, List<V>> group(JavaPairRDD<K, V> pairs, int partitions) {
    if (partitions > 1 || pairs.getNumPartitions() > 1) {
      return inParcels(pairs)
          .groupByKey(partitions)
          .mapToPair(group -> new Tuple2<>(group._1().content(), Parcel.contents(group._2())));
    }
    return pairs
        .mapPartitions(all -> Groups.by(Lazily.stream(all).toList(), Tuple2::_1).iterator())
        .mapToPair(own -> new Tuple2<>(own.get(0)._1(), own.stream().map(Tuple2::_2).toList()));
  }

  public static <K, V> JavaPairRDD<K, V> reduce(
      JavaPairRDD<K, V> pairs, Merger<V> merge, int partitions) {
    if (partitions > 1 || pairs.getNumPartitions() > 1) {
      return inParcels(pairs)
          .reduceByKey(Parcels.inParcels(merge), partitions)
          .mapToPair(one -> new Tuple2<>(one._1().content(), one._2().content()));
    }
    return group(pairs, 1).mapValues(values -> values.stream().reduce(merge).orElseThrow());
  }

  /** The values of each key in either of two sets of pairs. */
  public static <K, V, W> JavaRDD<Tuple2<List<V>, List<W>>> cogroup(
      JavaPairRDD<K, V> some, JavaPairRDD<K, W> others, int partitions) {
    return inParcels(some)
        .cogroup(inParcels(others), partitions)
        .values()
        .map(both -> new Tuple2<>(Parcel.contents(both._1()), Parcel.contents(both._2())));
  }

  private static <K, V> JavaPairRDD<Parcel<K>, Parcel<V>> inParcels(JavaPairRDD<K, V> pairs) {
    return pairs.mapToPair(pair -> new Tuple2<>(new Parcel<>(pair._1()), new Parcel<>(pair._2())));
  }
}
