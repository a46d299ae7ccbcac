package io.stpm.result.watch;

import io.stpm.core.Counts;
import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Findings;
import io.stpm.findings.SeriesTests;
import io.stpm.findings.Survey;
import io.stpm.findings.TestedSeason;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.Tracks;
import io.stpm.result.ResultFolder;
import io.stpm.result.watch.Cues.Spelled;
import io.stpm.result.watch.Replay.Part;
import io.stpm.result.watch.Replay.Seen;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Runs the watch over a run's own history, on the executors. That gives each series its {@link
 * Monitor}, the run its rates of alarms and of hits, and the reader what was most unusual.
 */
public final class Calibration {
  /** The alerts of the history that are told. */
  private static final int MOST_TOLD = 10;

  private final Watchlist index;
  private final JavaRDD<Part> parts;
  private final List<String> underWay;
  private final List<String> mostUnusual;

  /** Calibrates a run of readings, given the usual time between the rows of each of its inputs. */
  public Calibration(Workspace workspace, Findings findings, Sentences words, List<Long> spacings) {
    Survey survey = findings.survey();
    Tracks tracks = survey.models().tracks();
    SeriesIds ids = tracks.values().plan().series();
    Slots slots = Slots.of(survey.axis(), tracks.times().ticks());
    Peers peers = Peers.of(survey, ids);
    double[] largest = new double[slots.count()];
    Map<String, double[]> medians =
        peers.count() > 0 ? medians(workspace, survey, peers, slots) : Map.of();
    CommonMoves moves = CommonMoves.learnt(medians, peers, slots, largest);
    Adjustments how = tracks.adjustments().value();
    Cues tried =
        new Cues(findings.claims().stream().flatMap(one -> Cue.of(one, slots, how)).toList());
    Stream<Field> filled = ids.fields().stream().filter(one -> one.aggregate().fillsWithZeros());
    Set<String> zeros = filled.map(Field::name).collect(Collectors.toSet());
    // A surprise below the logarithm of the series' number comes in some series in every slot.
    double least = Math.log((double) survey.numericSeries() + 1) + 1;
    Shared<Replay> replay = workspace.share(new Replay(slots, moves, tried, zeros, least));
    parts = workspace.keep(replayed(survey, replay), "monitors");

    Seen seen =
        Parcels.summarize(parts, own -> own.next().seen(), Seen::plus)
            .plus(new Seen(largest, List.of()));
    List<Departure> departures = new ArrayList<>(seen.departures());
    Cues cues = tried.all().isEmpty() ? tried : borneOut(replay, departures);
    long next = slots.tick(slots.count());
    index =
        new Watchlist(
            slots.ticks().label(next),
            slots.time(0) + tracks.times().at(next) - tracks.times().at(slots.firstTick()),
            slots.width(),
            slots.step(),
            slots.lasting(),
            slots.kept(),
            spacings,
            peers,
            moves.norms(),
            AlarmRates.of(seen.largest()),
            cues.all());

    double threshold = index.rates().threshold(slots.usualBetween());
    departures.removeIf(one -> one.surprise() < threshold);
    List<Alert> alerts = Alert.of(departures, slots);
    AlertWords wording = new AlertWords(words, slots, index);
    underWay = alerts.stream().filter(one -> one.goesOn(slots.count())).map(wording::of).toList();
    mostUnusual =
        alerts.stream()
            .filter(one -> one.surprise() >= threshold)
            .sorted(Comparator.comparingDouble(one -> -one.surprise()))
            .limit(MOST_TOLD)
            .map(wording::of)
            .toList();
  }

  private static Map<String, double[]> medians(
      Workspace workspace, Survey survey, Peers peers, Slots slots) {
    Shared<Adjustments> how = survey.models().tracks().adjustments();
    Shared<Slots> shared = workspace.share(slots);
    JavaPairRDD<String, double[]> scores =
        survey
            .models()
            .beside(id -> peers.samples(how.value().ids(), id))
            .filter(one -> !one.subject().isState())
            .mapToPair(
                one ->
                    new Tuple2<>(
                        Peers.of(one.subject()), Past.of(one, shared.value()).readings().scores));
    return CommonMoves.medians(workspace, scores);
  }

  private static JavaRDD<Part> replayed(Survey survey, Shared<Replay> replay) {
    SerializableFunction<SeriesTests, List<TestedSeason>> claimsOf = survey.claimsOf();
    JavaRDD<Modelled<SeriesTests>> all = survey.models().beside(id -> true);
    return all.mapPartitions(own -> List.of(replay.value().run(own, claimsOf)).iterator());
  }

  /**
   * The cues that the history bears out. What they make due at its end is added to the departures.
   */
  private Cues borneOut(Shared<Replay> replay, List<Departure> departures) {
    JavaRDD<List<Spelled>> byKey = Cues.byKey(parts.flatMap(part -> part.spells().iterator()));
    long[] counts =
        Parcels.summarize(
            byKey, own -> replay.value().cues().counts(own, replay.value().slots()), Counts::sum);
    Cues cues = replay.value().cues().borneOut(counts);
    if (!cues.all().isEmpty()) {
      int end = replay.value().slots().count();
      departures.addAll(
          Parcels.collect(byKey.flatMap(own -> cues.due(own, replay.value().slots(), end))));
    }
    return cues;
  }

  /** What is under way or due at the data's end, in words. */
  public List<String> underWay() {
    return underWay;
  }

  /** The history's most unusual stretches, in words. */
  public List<String> mostUnusual() {
    return mostUnusual;
  }

  /** The models as a later watch would read them from the folder. */
  public StoredModels models() throws IOException {
    return new StoredModels(
        ModelFiles.index(ModelFiles.text(index)),
        parts.flatMap(part -> ModelFiles.unpack(new ByteArrayInputStream(part.pack()))));
  }

  public void write(Workspace workspace, Path folder) throws IOException {
    PartFiles.write(
        workspace, parts, folder, "json.gz", (own, out) -> out.write(own.next().pack()));
    Path file = new Path(folder, ResultFolder.MODELS_INDEX);
    workspace.storage().writeText(file, ModelFiles.text(index));
  }
}
