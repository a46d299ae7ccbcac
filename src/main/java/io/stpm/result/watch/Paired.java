package io.stpm.result.watch;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Parcels.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.series.SeriesValues;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** A series' monitors, one for each subject, and its new readings. Either may be empty. */
@DefaultSerializer(RecordSerializer.class)
record Paired(List<Monitor> monitors, List<TickValues> pieces) implements Serializable {
  static JavaRDD<Paired> all(
      Workspace workspace,
      JavaRDD<Monitor> models,
      SeriesValues series,
      Shared<NewReadings> fresh) {
    JavaRDD<TickValues> pieces =
        series.pieces().map(one -> fresh.value().fresh(one)).filter(one -> one.size() > 0);
    int tasks = Math.max(models.getNumPartitions(), workspace.partitions(series.plan().size()));
    return models
        .keyBy(monitor -> monitor.subject().series())
        .cogroup(pieces.keyBy(piece -> fresh.value().how().ids().name(piece.series())), tasks)
        .values()
        .map(both -> new Paired(listOf(both._1()), listOf(both._2())));
  }

  private static <T> List<T> listOf(Iterable<T> items) {
    return Lazily.stream(items.iterator()).toList();
  }

  /** The scores of those of its subjects whose median is taken, by group of peers. */
  Iterator<Tuple2<String, double[]>> sampled(Peers peers, NewReadings fresh) {
    return monitors.stream()
        .filter(one -> peers.samples(one.subject()))
        .map(one -> new Tuple2<>(Peers.of(one.subject()), fresh.follow(one, pieces).scores))
        .iterator();
  }
}
