package io.stpm.result.watch;

import io.stpm.core.Lazily;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.storage.Storage;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import io.stpm.result.ResultFolder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.hadoop.fs.Path;

/** A stored model of numbers, with its last readings and the usual scatter of those. */
public record LatestModel(
    Subject subject, SeriesModel model, Signal readings, DoubleUnaryOperator scatterAt) {
  /** The standard deviations within which four fifths of normal noise lie. */
  private static final double FOUR_FIFTHS = 1.28;

  /** Reads the models of one key, or of one series with no key, on the driver. */
  public static List<LatestModel> ofKey(Storage storage, Path folder, String key)
      throws IOException {
    Watchlist index =
        ModelFiles.index(storage.readText(new Path(folder, ResultFolder.MODELS_INDEX)));
    double[] times =
        Samples.tabulate(index.kept(), i -> index.nextTime() - (index.kept() - i) * index.step());
    List<LatestModel> own = new ArrayList<>();
    for (Path part : storage.startingWith(folder, PartFiles.PREFIX)) {
      try (InputStream in = storage.open(part, 0)) {
        Lazily.stream(ModelFiles.unpack(in))
            .filter(one -> one.subject().keyOrSeries().equals(key) && !one.subject().isState())
            .forEach(one -> own.add(of(one, times)));
      }
    }
    own.sort(Comparator.comparing(LatestModel::subject, Subject.BY_NAME));
    return own;
  }

  private static LatestModel of(Monitor one, double[] times) {
    DoubleUnaryOperator scatter = value -> one.state().spread() * one.smoothing().unit(value);
    return new LatestModel(one.subject(), one.model(), new Signal(times, one.latest()), scatter);
  }

  public Residuals.Band band(double[] times) {
    double[] expected = model.expected(times);
    DoubleFunction<double[]> edge =
        side ->
            Samples.map(
                expected, value -> model.bounded(value + side * scatterAt.applyAsDouble(value)));
    return new Residuals.Band(expected, edge.apply(-FOUR_FIFTHS), edge.apply(FOUR_FIFTHS));
  }
}
