package io.stpm.core.spark;

import static java.util.stream.Collectors.toMap;

import io.stpm.core.Lazily;
import io.stpm.core.Merger;
import io.stpm.core.SerializableFunction;
import io.stpm.core.wire.Parcel;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/** Brings values of any record type from the tasks to the driver, each in a {@link Parcel}. */
public final class Parcels {
  /** An order that tasks can apply. */
  public interface Order<T> extends Comparator<T>, Serializable {
    private Order<Parcel<T>> ofParcels() {
      return (one, other) -> compare(one.content(), other.content());
    }
  }

  private static final int MOST_AT_DRIVER = 32;
  private static final int DEPTH = 3;

  private Parcels() {}

  public static <T> List<T> collect(JavaRDD<T> items) {
    return Parcel.contents(items.map(Parcel::new).collect());
  }

  /** The first few items in an order. */
  public static <T> List<T> first(JavaRDD<T> items, int count, Order<T> order) {
    return Parcel.contents(items.map(Parcel::new).takeOrdered(count, order.ofParcels()));
  }

  /** All items in an order, fetched one of so many partitions at a time. */
  public static <T> Iterator<T> sorted(JavaRDD<T> items, Order<T> order, int partitions) {
    JavaPairRDD<Parcel<T>, Integer> keys =
        items.mapToPair(one -> new Tuple2<>(new Parcel<>(one), 0));
    JavaRDD<Parcel<T>> sorted = keys.sortByKey(order.ofParcels(), true, partitions).keys();
    return Lazily.map(sorted.toLocalIterator(), Parcel::content);
  }

  /** Merges the values of equal keys, within each task and then for the driver. */
  public static <K, V> Map<K, V> reduce(JavaPairRDD<K, V> pairs, Merger<V> merge) {
    SerializableFunction<Iterator<Tuple2<K, V>>, Map<K, V>> ofTask =
        part -> Lazily.stream(part).collect(toMap(Tuple2::_1, Tuple2::_2, merge));
    return summarize(pairs.map(pair -> pair), ofTask, Merger.byKey(merge));
  }

  /** Sums up each partition, and merges the summaries. */
  public static <T, S> S summarize(
      JavaRDD<T> items, SerializableFunction<Iterator<T>, S> ofTask, Merger<S> merge) {
    return merged(items.mapPartitions(part -> List.of(ofTask.apply(part)).iterator()), merge);
  }

  /**
   * Merges at least one item. Those of many tasks meet on the executors first, since Spark caps
   * what one job may send the driver.
   */
  public static <T> T merged(JavaRDD<T> items, Merger<T> merge) {
    JavaRDD<Parcel<T>> parts = items.map(Parcel::new);
    boolean few = parts.getNumPartitions() <= MOST_AT_DRIVER;
    return (few ? parts.reduce(inParcels(merge)) : parts.treeReduce(inParcels(merge), DEPTH))
        .content();
  }

  static <S> Function2<Parcel<S>, Parcel<S>, Parcel<S>> inParcels(Merger<S> merge) {
    return (one, other) -> new Parcel<>(merge.apply(one.content(), other.content()));
  }
}
