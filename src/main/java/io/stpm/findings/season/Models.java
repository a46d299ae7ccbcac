package io.stpm.findings.season;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.ModelFit;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Track;
import io.stpm.model.series.Tracks;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * The model of every subject of a run. Each is fitted and tested once, where its series lies, and
 * is kept there. Whatever reads a model later meets it in that partition, with no shuffle.
 */
public final class Models {
  /** A subject's model, with what was read off it. */
  @DefaultSerializer(RecordSerializer.class)
  public record Fitted(int id, SeriesTests tests, SeriesModel model) implements Serializable {
    public boolean isOfNumbers() {
      return !tests.subject().isState();
    }
  }

  /** What is made of a subject's model and its readings. */
  @FunctionalInterface
  public interface Reader<T> extends Serializable {
    T read(Subject subject, SeriesModel model, Residuals residuals);
  }

  /**
   * What is made of a whole series, by tick, and its model or that of one of its states, if any.
   */
  @FunctionalInterface
  public interface TickReader<T> extends Serializable {
    Iterator<T> read(TickValues values, Optional<Fitted> fitted);
  }

  private final Tracks tracks;
  private final Broadcast<FitContext> context;
  private final JavaRDD<Fitted> fitted;

  public Models(Workspace workspace, Tracks tracks, FitContext given) {
    this.tracks = tracks;
    Broadcast<FitContext> shared = workspace.broadcast(given);
    context = shared;
    fitted =
        workspace.keepSerialized(
            tracks
                .of(series -> true)
                .flatMap(track -> fit(track, shared.value()).stream().iterator()),
            "models");
  }

  private static Optional<Fitted> fit(Track track, FitContext context) {
    Bookkeeping bookkeeping =
        track.subject().isState()
            ? Bookkeeping.NONE
            : Bookkeeping.of(track.signal(), context, track.counter());
    return ModelFit.of(track.signal(), bookkeeping, context)
        .map(
            fit ->
                new Fitted(
                    track.id(),
                    SeriesTests.of(track.subject(), fit, context.asked()),
                    fit.model()));
  }

  public Tracks tracks() {
    return tracks;
  }

  public FitContext context() {
    return context.value();
  }

  public JavaRDD<SeriesTests> tests() {
    return fitted.map(Fitted::tests);
  }

  /** For the subjects of these series, which must be few. */
  public <T> JavaRDD<T> read(Set<String> series, Reader<T> reader) {
    Set<String> wanted = Set.copyOf(series);
    double tick = context().tick();
    return tracks
        .of(wanted::contains)
        .zipPartitions(
            fitted.filter(one -> wanted.contains(one.tests.subject().series())),
            (own, models) -> {
              Map<Subject, SeriesModel> bySubject = new HashMap<>();
              models.forEachRemaining(one -> bySubject.put(one.tests.subject(), one.model));
              return Lazily.flatMap(
                  own,
                  track ->
                      Stream.ofNullable(bySubject.get(track.subject()))
                          .map(
                              model ->
                                  reader.read(
                                      track.subject(),
                                      model,
                                      new Residuals(model, track.signal(), tick)))
                          .iterator());
            });
  }

  /** For every series of a layout of readings. */
  public <T> JavaRDD<T> readTicks(TickReader<T> reader) {
    return tracks
        .whole()
        .zipPartitions(
            fitted,
            (own, models) -> {
              Map<Integer, Fitted> byId = new HashMap<>();
              models.forEachRemaining(one -> byId.put(one.id, one));
              return Lazily.flatMap(
                  own,
                  values -> reader.read(values, Optional.ofNullable(byId.get(values.series()))));
            });
  }
}
