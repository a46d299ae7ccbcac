package io.stpm.model.series;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Holiday;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Tracks.Track;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * The model of every subject of a run. Each is fitted once, where its series lies, and is kept
 * there. Whatever reads a model later meets it in that partition, with no shuffle.
 *
 * @param <T> what is read off each fit while its details are at hand, such as its tests
 */
public record Models<T>(Tracks tracks, Broadcast<FitContext> shared, JavaRDD<Fitted<T>> fitted) {
  /** The model of one subject of the series with this id. */
  @DefaultSerializer(RecordSerializer.class)
  public record Fitted<T>(int id, Subject subject, SeriesModel model, T tests)
      implements Serializable {}

  /** Reads something off a fit, given the cycles that were asked for. */
  public interface Tester<T> extends Serializable {
    T test(Track track, Decomposition fit, List<Cycle> asked);
  }

  /** Makes something of a subject's model and its readings. */
  public interface Reader<R> extends Serializable {
    R read(Subject subject, SeriesModel model, Residuals residuals);
  }

  /** Makes something of a whole series, by tick, and its model or that of one of its states. */
  public interface TickReader<R> extends Serializable {
    Iterator<R> read(TickValues values, Optional<Fitted<?>> fitted);
  }

  /** Fits the cycles that are asked for, or with none, those that each series has. */
  public static <T> Models<T> fit(
      Workspace workspace,
      SeriesValues series,
      Settings settings,
      List<Cycle> asked,
      Tester<T> tester) {
    List<Holiday> holidays = NamedHolidays.of(workspace.storage(), series.plan(), settings);
    Axis axis = Axis.ofTicks(series.plan(), asked);
    Tracks tracks = Tracks.of(workspace, series, settings, axis);
    AnchorCatalog anchors =
        axis.hasClock() && Signal.isDailyOrFiner(axis.step())
            ? AnchorCatalog.of(Days.of(axis.times()[0]), Days.of(axis.end()) + 1, holidays)
            : AnchorCatalog.NONE;
    Broadcast<FitContext> context =
        workspace.broadcast(
            new FitContext(axis.hasClock(), tracks.times().length(), asked, anchors));
    JavaRDD<Fitted<T>> fitted =
        tracks.of(id -> true).flatMap(one -> fit(one, context.value(), tester).iterator());
    return new Models<>(tracks, context, workspace.keepSerialized(fitted, "models"));
  }

  private static <T> Stream<Fitted<T>> fit(Track track, FitContext context, Tester<T> tester) {
    Subject subject = track.subject();
    Signal signal = track.signal();
    Bookkeeping kept = subject.isState() ? Bookkeeping.NONE : Bookkeeping.of(signal, context);
    List<Cycle> asked = context.asked();
    return ModelFit.of(signal, kept, context).stream()
        .map(fit -> new Fitted<>(track.id(), subject, fit.model(), tester.test(track, fit, asked)));
  }

  public FitContext context() {
    return shared.value();
  }

  public JavaRDD<T> tests() {
    return fitted.map(Fitted::tests);
  }

  /** Reads the subjects of the series with these names, which must be few. */
  public <R> JavaRDD<R> read(Set<String> series, Reader<R> reader) {
    Set<String> wanted = Set.copyOf(series);
    Shared<Adjustments> how = tracks.adjustments();
    double tick = context().tick();
    JavaRDD<Track> named = tracks.of(id -> wanted.contains(how.value().ids().name(id)));
    return named.zipPartitions(
        fitted.filter(one -> wanted.contains(one.subject.series())),
        (own, models) -> {
          Map<Subject, SeriesModel> modelOf = new HashMap<>();
          models.forEachRemaining(one -> modelOf.put(one.subject, one.model));
          return Lazily.stream(own)
              .filter(track -> modelOf.containsKey(track.subject()))
              .map(one -> read(one, requireNonNull(modelOf.get(one.subject())), tick, reader))
              .iterator();
        });
  }

  private static <R> R read(Track track, SeriesModel model, double tick, Reader<R> reader) {
    return reader.read(track.subject(), model, new Residuals(model, track.signal(), tick));
  }

  /** Reads every series of a layout of readings. */
  public <R> JavaRDD<R> readTicks(TickReader<R> reader) {
    JavaRDD<TickValues> series = tracks.whole().pieces();
    return series.zipPartitions(
        fitted,
        (own, models) -> {
          Map<Integer, Fitted<?>> byId = new HashMap<>();
          models.forEachRemaining(one -> byId.put(one.id, one));
          return Lazily.flatMap(
              own, one -> reader.read(one, Optional.ofNullable(byId.get(one.series()))));
        });
  }
}
