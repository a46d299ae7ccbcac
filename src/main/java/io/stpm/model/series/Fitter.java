package io.stpm.model.series;

import static java.util.Objects.requireNonNull;

import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** Fits each series' method to its tick values, exactly. */
final class Fitter {
  private Fitter() {}

  /** The fit of each series that has readings, by its id. */
  static Map<Integer, Fit> fit(Workspace workspace, SeriesValues values, Shared<Adjustments> how) {
    int partitions = workspace.partitions(values.plan().size() / 4);
    JavaPairRDD<Integer, TickValues> pieces = values.pieces().keyBy(TickValues::series);
    JavaPairRDD<Integer, Distribution> parts =
        pieces.mapValues(one -> how.value().distribution(one));
    JavaPairRDD<Integer, Fit> fitted =
        values.areWhole()
            ? pieces.mapValues(whole -> how.value().fit(whole))
            : ByKey.reduce(parts, Distribution::merge, partitions)
                .mapToPair(one -> new Tuple2<>(one._1(), how.value().fit(one._1(), one._2())));
    Map<Integer, Fit> fits = Parcels.reduce(fitted, (one, other) -> one);
    // The quantiles of a series in pieces may take further passes.
    for (Map<Integer, RankSearch> open = searches(fits); !open.isEmpty(); open = searches(fits)) {
      Shared<Map<Integer, RankSearch>> shared = workspace.share(open);
      SerializableFunction<Integer, RankSearch> search =
          id -> requireNonNull(shared.value().get(id));
      JavaPairRDD<Integer, Histogram> near =
          pieces
              .filter(piece -> shared.value().containsKey(piece._1()))
              .mapValues(piece -> Histogram.of(piece, search.apply(piece.series())::accepts));
      JavaPairRDD<Integer, RankSearch> narrowed =
          ByKey.reduce(near, Histogram::merge, partitions)
              .mapToPair(one -> new Tuple2<>(one._1(), search.apply(one._1()).narrow(one._2())));
      Parcels.reduce(narrowed, (one, other) -> one)
          .forEach((id, own) -> fits.computeIfPresent(id, (same, fit) -> fit.after(own)));
    }
    return fits;
  }

  private static Map<Integer, RankSearch> searches(Map<Integer, Fit> fits) {
    Map<Integer, RankSearch> open = new HashMap<>();
    fits.forEach((id, fit) -> open.computeIfAbsent(id, unused -> fit.search()));
    return open;
  }
}
