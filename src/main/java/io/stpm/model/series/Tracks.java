package io.stpm.model.series;

import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SearchSettings;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.DenseValues;
import io.stpm.core.values.TickValues;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Tracks.Track;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Turns a run's series into tracks, on the executors, as often as they are needed.
 *
 * @param partitions the number of partitions into which series in pieces are shuffled; it is fixed,
 *     so that a series always meets its model
 */
public record Tracks(SeriesValues values, TrackMaker maker, int partitions) {
  /**
   * A subject over time, as its model is fitted to it.
   *
   * @param id the id of the subject's series, as the input numbers it
   * @param binned whether its values are cut into bins that the user has not named
   */
  public record Track(int id, Subject subject, Signal signal, boolean binned) {}

  static Tracks of(Workspace workspace, SeriesValues values, Settings settings, Axis axis) {
    InputPlan plan = values.plan();
    // Only what was asked for counts here, so that a repeat fits the same models.
    Adjustments how = Adjustments.of(plan, SearchSettings.of(settings));
    JavaPairRDD<Integer, DenseValues> each =
        values.pieces().keyBy(TickValues::series).mapValues(TrackMaker::sketch);
    Map<Integer, DenseValues> sketches =
        values.areWhole() ? Map.of() : Parcels.reduce(each, TrackMaker::sketch);
    boolean intervals = plan.layout().isAlwaysObserved();
    TrackMaker maker =
        new TrackMaker(
            workspace.share(how),
            workspace.share(sketches),
            settings.isGiven(Options.SERIES) ? Map.of() : FieldNames.hints(plan.series().fields()),
            workspace.share(axis),
            intervals ? (double) axis.width() / (double) plan.range().ticks().unit() : 0);
    return new Tracks(
        values, maker, workspace.partitions(Math.max(plan.size(), maker.slotsOfPieces())));
  }

  public Shared<Axis> axis() {
    return maker.axis();
  }

  public TickTimes times() {
    return TickTimes.of(values.plan());
  }

  /** What the settings ask of each series. */
  public Shared<Adjustments> adjustments() {
    return maker.how();
  }

  /** Every series in one piece, in the partition of its tracks. */
  SeriesValues whole() {
    return values.whole(partitions);
  }

  /** The tracks of the series whose ids pass a test. */
  public JavaRDD<Track> of(SerializableFunction<Integer, Boolean> wanted) {
    TrackMaker own = maker;
    SeriesValues some = values.only(wanted);
    // Of a series in pieces, whichever is smaller travels: a few long intervals, or the sums of
    // many values.
    if (some.areWhole() || some.plan().size() < own.slotsOfPieces()) {
      JavaRDD<List<TickValues>> series =
          some.areWhole()
              ? some.pieces().map(List::of)
              : ByKey.groups(some.pieces(), TickValues::series, partitions);
      return series.flatMap(pieces -> own.tracks(pieces).iterator());
    }
    return ByKey.reduce(some.pieces().flatMapToPair(own::sumsById), SlotSums::merge, partitions)
        .flatMap(one -> own.tracks(one._1(), one._2()).iterator());
  }

  /** The fields of which some series are not tested, sorted by name. */
  public List<String> untested() {
    TrackMaker own = maker;
    SeriesIds ids = values.plan().series();
    if (ids.fields().stream().noneMatch(own::mayBeUntested)) {
      return List.of();
    }
    int fields = ids.fields().size();
    JavaRDD<TickValues> untested = values.pieces().filter(piece -> own.kindOf(piece).isEmpty());
    JavaPairRDD<Integer, Boolean> found =
        untested.mapToPair(piece -> new Tuple2<>(piece.series() % fields, true));
    Set<Integer> some = Parcels.reduce(found, Boolean::logicalOr).keySet();
    return some.stream().map(field -> ids.fieldOf(field).name()).sorted().toList();
  }
}
