package io.stpm.model.symbol;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Aggregate;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.series.SeriesValues;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Fits each series' method to its tick values, exactly. */
final class Fitter {
  /** What tasks need to tell each series its method. */
  @DefaultSerializer(RecordSerializer.class)
  record Methods(SeriesIds ids, SymbolRules rules, Map<String, SymbolMethod> chosen)
      implements Serializable {
    SymbolMethod of(int series) {
      String name = ids.name(series);
      Field field = ids.fieldOf(series);
      SymbolMethod method = chosen.getOrDefault(name, rules.of(name, field.name()));
      return method.kind() == SymbolMethod.Kind.AUTO && field.aggregate() == Aggregate.DIRECTION
          ? SymbolMethod.COMPASS
          : method;
    }

    Fit fit(int series, Distribution distribution) {
      Field field = ids.fieldOf(series);
      return field.isText()
          ? Fit.ofText(distribution, field.dictionary())
          : Fit.ofNumbers(ids.name(series), distribution, of(series));
    }

    Tuple2<Integer, Distribution> distribution(TickValues values) {
      return new Tuple2<>(values.series(), Distribution.of(values, of(values.series())));
    }
  }

  /** The quantile searches that need another pass, by ascending series. */
  @DefaultSerializer(RecordSerializer.class)
  record Searches(int[] series, List<RankSearch> searches) implements Serializable {
    boolean has(int id) {
      return Arrays.binarySearch(series, id) >= 0;
    }

    RankSearch of(int id) {
      return searches.get(Arrays.binarySearch(series, id));
    }
  }

  private Fitter() {}

  /** The fit of each series that has readings. */
  static SortedMap<Integer, Fit> fit(
      Workspace workspace,
      InputPlan plan,
      SeriesValues values,
      Map<String, SymbolMethod> chosenCuts) {
    Broadcast<Methods> methods =
        workspace.broadcast(new Methods(plan.series(), plan.symbols(), chosenCuts));
    int partitions = workspace.partitions(plan.size() / 4);
    JavaRDD<Tuple2<Integer, Fit>> fitted =
        values.areWhole()
            ? values
                .pieces()
                .map(whole -> new Tuple2<>(whole.series(), fitWhole(whole, methods.value())))
            : ByKey.reduce(
                    values.pieces().mapToPair(piece -> methods.value().distribution(piece)),
                    Distribution::merge,
                    partitions)
                .map(
                    series ->
                        new Tuple2<>(series._1(), methods.value().fit(series._1(), series._2())));
    SortedMap<Integer, Fit> fits = new TreeMap<>();
    fitted.collect().forEach(series -> fits.put(series._1(), series._2()));
    while (fits.values().stream().anyMatch(fit -> fit.search() != null)) {
      narrow(workspace, values.pieces(), fits, partitions);
    }
    return fits;
  }

  private static Fit fitWhole(TickValues whole, Methods methods) {
    return methods.fit(whole.series(), methods.distribution(whole)._2()).finish(whole);
  }

  private static void narrow(
      Workspace workspace,
      JavaRDD<TickValues> pieces,
      SortedMap<Integer, Fit> fits,
      int partitions) {
    int[] open =
        fits.entrySet().stream()
            .filter(series -> series.getValue().search() != null)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    Broadcast<Searches> shared =
        workspace.broadcast(
            new Searches(
                open, fits.values().stream().map(Fit::search).filter(Objects::nonNull).toList()));
    pieces
        .filter(piece -> shared.value().has(piece.series()))
        .mapToPair(
            piece ->
                new Tuple2<>(
                    piece.series(),
                    Histogram.of(piece, shared.value().of(piece.series())::accepts)))
        .reduceByKey(Histogram::merge, partitions)
        .map(
            series -> new Tuple2<>(series._1(), shared.value().of(series._1()).narrow(series._2())))
        .collect()
        .forEach(series -> fits.computeIfPresent(series._1(), (id, fit) -> fit.after(series._2())));
    workspace.release(shared);
  }
}
