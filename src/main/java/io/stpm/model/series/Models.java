package io.stpm.model.series;

import static java.util.stream.Collectors.toMap;

import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.model.calendar.AnchorCatalog;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.Holiday;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.Decomposition;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.Loan;
import io.stpm.model.fit.ModelFit;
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
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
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
    Shared<FitContext> shared,
    JavaRDD<Fitted<T>> fitted,
    CollectionAccumulator<String> unfit) {
  /** The model of one subject of the series with this id. */
  public record Fitted<T>(int id, Subject subject, SeriesModel model, T tests)
      implements Serializable {}

  /** Reads something off a fit, given the cycles that were asked for. */
  public interface Tester<T> extends Serializable {
    T test(Track track, Decomposition fit, List<Cycle> asked);
  }

  /** A subject's track beside its fit. */
  public record Modelled<T>(Track track, Subject subject, SeriesModel model, T tests, double tick) {
    /** The values that the model speaks of, while the series was open. */
    public Signal amounts() {
      return model.bookkeeping().whileOpen(track.signal(), tick);
    }

    /** The values that the model was fitted to. */
    public Signal adjusted() {
      return model.bookkeeping().adjusted(track.signal(), tick);
    }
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
    Shared<FitContext> context = workspace.share(own);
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
  public Models<T> with(
      Workspace workspace, SerializableFunction<Modelled<T>, List<Loan>> lender, Tester<T> tester) {
    Shared<FitContext> context = shared;
    SerializableFunction<Modelled<T>, Fitted<T>> refit =
        own -> {
          List<Loan> loans = lender.apply(own);
          Fitted<T> alone = new Fitted<>(own.track.id(), own.subject, own.model, own.tests);
          return loans.isEmpty()
              ? alone
              : fit(own.track, context.value(), loans, tester, any -> {}).orElse(alone);
        };
    JavaRDD<Fitted<T>> again = beside(id -> true).map(refit::apply);
    long size = tracks.values().plan().size();
    return new Models<>(tracks, shared, workspace.keepMany(again, "borrowed models", size), unfit);
  }

  /** Each subject's track with its fit, for the series whose ids pass a test. */
  public JavaRDD<Modelled<T>> beside(SerializableFunction<Integer, Boolean> wanted) {
    JavaRDD<Fitted<T>> models = fitted.filter(one -> wanted.apply(one.id));
    double tick = context().tick();
    return tracks.of(wanted).zipPartitions(models, (own, fits) -> meet(own, fits, tick));
  }

  /** The subjects of the series with these names, which must be few. */
  public JavaRDD<Modelled<T>> named(Set<String> series) {
    Shared<Adjustments> how = tracks.adjustments();
    Set<String> wanted = Set.copyOf(series);
    return beside(id -> wanted.contains(how.value().ids().name(id)));
  }

  private static <T> Iterator<Modelled<T>> meet(
      Iterator<Track> tracks, Iterator<Fitted<T>> fits, double tick) {
    Map<Subject, Fitted<T>> fitOf = Lazily.stream(fits).collect(toMap(Fitted::subject, one -> one));
    Function<Track, Iterator<Modelled<T>>> withFit =
        track ->
            Stream.ofNullable(fitOf.get(track.subject()))
                .map(fit -> new Modelled<>(track, fit.subject, fit.model, fit.tests, tick))
                .iterator();
    return Lazily.flatMap(tracks, withFit);
  }

  public FitContext context() {
    return shared.value();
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
