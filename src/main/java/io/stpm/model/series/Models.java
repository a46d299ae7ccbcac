package io.stpm.model.series;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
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
import io.stpm.model.fit.Loan;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Tracks.Track;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.math3.util.MathUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;

/**
 * The model of every subject of a run. Each is fitted once, where its series lies, and is kept
 * there. Whatever reads a model later meets it in that partition, with no shuffle.
 *
 * @param unfit the names of the series to which no model could be fitted, once the fits have run
 * @param <T> what is read off each fit while its details are at hand, such as its tests
 */
public record Models<T>(
    Tracks tracks,
    Broadcast<FitContext> shared,
    JavaRDD<Fitted<T>> fitted,
    CollectionAccumulator<String> unfit) {
  /** The model of one subject of the series with this id. */
  @DefaultSerializer(RecordSerializer.class)
  public record Fitted<T>(int id, Subject subject, SeriesModel model, T tests)
      implements Serializable {}

  /** Reads something off a fit, given the cycles that were asked for. */
  public interface Tester<T> extends Serializable {
    T test(Track track, Decomposition fit, List<Cycle> asked);
  }

  /** Chooses the loans of a subject, given its fit and the amounts that were fitted. */
  public interface Lender<T> extends Serializable {
    List<Loan> lend(Fitted<T> own, Signal amounts);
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
        axis.hasClock()
            ? AnchorCatalog.of(
                Days.of(axis.times()[0]), Days.of(axis.end()) + 1, axis.step(), holidays)
            : AnchorCatalog.NONE;
    FitContext own = new FitContext(axis.hasClock(), tracks.times().length(), asked, anchors);
    Broadcast<FitContext> context = workspace.broadcast(own);
    CollectionAccumulator<String> unfit = workspace.spark().sc().collectionAccumulator();
    FlatMapFunction<Track, Fitted<T>> fitting =
        track -> fit(track, context.value(), List.of(), tester, unfit::add).stream().iterator();
    JavaRDD<Fitted<T>> fitted = tracks.of(id -> true).flatMap(fitting);
    return new Models<>(
        tracks, context, workspace.keepMany(fitted, "models", series.plan().size()), unfit);
  }

  /** Fits one subject. One on which the arithmetic fails has no model, and stops no other. */
  private static <T> Optional<Fitted<T>> fit(
      Track track, FitContext context, List<Loan> loans, Tester<T> tester, Consumer<String> unfit) {
    Subject subject = track.subject();
    Signal signal = track.signal();
    try {
      MathUtils.checkFinite(Samples.dot(signal.values(), signal.values()) * signal.size());
      Bookkeeping kept = subject.isState() ? Bookkeeping.NONE : Bookkeeping.of(signal, context);
      Optional<Decomposition> fit = ModelFit.of(signal, kept, context, loans);
      fit.ifPresent(one -> MathUtils.checkFinite(one.model().level().values()));
      Function<Decomposition, T> test = one -> tester.test(track, one, context.asked());
      return fit.map(one -> new Fitted<>(track.id(), subject, one.model(), test.apply(one)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException odd) {
      unfit.accept(subject.series());
      return Optional.empty();
    }
  }

  /** These models, with those of the subjects that borrow fitted again. */
  public Models<T> with(Workspace workspace, Lender<T> lender, Tester<T> tester) {
    Broadcast<FitContext> context = shared;
    Function2<Track, Fitted<T>, Fitted<T>> refit =
        (track, own) -> {
          Signal amounts = own.model.bookkeeping().adjusted(track.signal(), context.value().tick());
          List<Loan> loans = lender.lend(own, amounts);
          return loans.isEmpty()
              ? own
              : fit(track, context.value(), loans, tester, any -> {}).orElse(own);
        };
    long size = tracks.values().plan().size();
    JavaRDD<Fitted<T>> again =
        workspace.keepMany(beside(id -> true, refit), "borrowed models", size);
    return new Models<>(tracks, shared, again, unfit);
  }

  /** Makes something of each subject's track and its fit, for the series whose ids pass a test. */
  public <R> JavaRDD<R> beside(
      SerializableFunction<Integer, Boolean> wanted, Function2<Track, Fitted<T>, R> reader) {
    JavaRDD<Fitted<T>> models = fitted.filter(one -> wanted.apply(one.id));
    return tracks.of(wanted).zipPartitions(models, (own, fits) -> meet(own, fits, reader));
  }

  private static <T, R> Iterator<R> meet(
      Iterator<Track> tracks, Iterator<Fitted<T>> fits, Function2<Track, Fitted<T>, R> reader) {
    Map<Subject, Fitted<T>> fitOf = new HashMap<>();
    fits.forEachRemaining(one -> fitOf.put(one.subject, one));
    return Lazily.stream(tracks)
        .filter(track -> fitOf.containsKey(track.subject()))
        .map(one -> Failable.get(() -> reader.call(one, requireNonNull(fitOf.get(one.subject())))))
        .iterator();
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
    return beside(
        id -> wanted.contains(how.value().ids().name(id)),
        (track, own) ->
            reader.read(own.subject, own.model, new Residuals(own.model, track.signal(), tick)));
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
