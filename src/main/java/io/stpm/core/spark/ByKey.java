package io.stpm.core.spark;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/**
 * Brings equal keys together. From one partition to one, a shuffle would move nothing and yet be a
 * good part of a small job's time, so there the task does it in memory.
 */
public final class ByKey {
  private ByKey() {}

  public static <K, V> JavaPairRDD<K, Iterable<V>> group(JavaPairRDD<K, V> pairs, int partitions) {
    if (partitions > 1 || pairs.getNumPartitions() > 1) {
      return pairs.groupByKey(partitions);
    }
    return pairs.mapPartitionsToPair(
        all ->
            Lazily.map(
                Groups.by(Lazily.stream(all).toList(), Tuple2::_1).iterator(), ByKey::asOne));
  }

  private static <K, V> Tuple2<K, Iterable<V>> asOne(List<Tuple2<K, V>> alike) {
    return new Tuple2<>(alike.get(0)._1(), alike.stream().map(Tuple2::_2).toList());
  }

  public static <K, V> JavaPairRDD<K, V> reduce(
      JavaPairRDD<K, V> pairs, Function2<V, V, V> merge, int partitions) {
    if (partitions > 1 || pairs.getNumPartitions() > 1) {
      return pairs.reduceByKey(merge, partitions);
    }
    return pairs.mapPartitionsToPair(
        all -> {
          Map<K, V> merged = new LinkedHashMap<>();
          while (all.hasNext()) {
            Tuple2<K, V> pair = all.next();
            V earlier = merged.get(pair._1());
            merged.put(pair._1(), earlier == null ? pair._2() : merge.call(earlier, pair._2()));
          }
          Iterator<Map.Entry<K, V>> entries = merged.entrySet().iterator();
          return Lazily.map(entries, entry -> new Tuple2<>(entry.getKey(), entry.getValue()));
        });
  }
}
