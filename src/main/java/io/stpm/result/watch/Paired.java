package io.stpm.result.watch;

import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.model.series.SeriesValues;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** A series' monitors, one for each subject, and its new readings. Either may be empty. */
record Paired(List<Monitor> monitors, List<TickValues> pieces) implements Serializable {
  static JavaRDD<Paired> all(
      Workspace workspace,
      JavaRDD<Monitor> models,
      SeriesValues series,
      Shared<NewReadings> fresh) {
    JavaRDD<TickValues> pieces =
        series.pieces().map(one -> fresh.value().fresh(one)).filter(one -> one.size() > 0);
    int tasks = Math.max(models.getNumPartitions(), workspace.partitions(series.plan().size()));
    JavaPairRDD<String, Monitor> monitors = models.keyBy(one -> one.subject().series());
    JavaPairRDD<String, TickValues> named =
        pieces.keyBy(one -> fresh.value().how().ids().name(one.series()));
    return ByKey.cogroup(monitors, named, tasks).map(both -> new Paired(both._1(), both._2()));
  }

  /** The scores of those of its subjects whose median is taken, by group of peers. */
  Iterator<Tuple2<String, double[]>> sampled(Peers peers, NewReadings fresh) {
    return monitors.stream()
        .filter(one -> peers.samples(one.subject()))
        .map(one -> new Tuple2<>(Peers.of(one.subject()), fresh.follow(one, pieces).scores))
        .iterator();
  }
}
