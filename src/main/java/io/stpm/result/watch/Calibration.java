package io.stpm.result.watch;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Counts;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Parcels.Shared;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.Findings;
import io.stpm.findings.SeriesTests;
import io.stpm.findings.Survey;
import io.stpm.findings.TestedSeason;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.fit.Bookkeeping;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Adjustments;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import io.stpm.model.series.Tracks;
import io.stpm.model.stats.Samples;
import io.stpm.result.ResultFolder;
import io.stpm.result.watch.DepartureFinder.Surprising;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Runs the watch over a run's own history, on the executors. That gives each series its {@link
 * Monitor}, the run its rates of alarms and of hits, and the reader what was most unusual.
 */
public final class Calibration {
  /** The alerts of the history that are told. */
  private static final int MOST_TOLD = 10;

  /** The series' own stretches that each task offers for those. */
  private static final int MOST_OFFERED = 50;

  /** The common moves that are told. Each brings a departure of many keys to the driver. */
  private static final int MOST_COMMON = 5;

  /**
   * What one task leaves.
   *
   * @param pack its monitors, as they are stored
   * @param largest the largest surprise under way in each slot
   */
  @DefaultSerializer(RecordSerializer.class)
  record Part(byte[] pack, double[] largest, List<Departure> departures, List<Cues.Spelled> spells)
      implements Serializable {}

  /** One subject's history, as the filter has scored it. */
  private record Past(
      Models.Fitted<SeriesTests> fit,
      Smoothing smoothing,
      LevelFilter readings,
      double lastReading) {
    static Past of(Tracks.Track track, Models.Fitted<SeriesTests> fit, Slots slots) {
      SeriesModel model = fit.model();
      Bookkeeping kept = model.bookkeeping();
      Signal read = track.signal();
      double[] amounts =
          slots.spread(
              kept.amounts(read, slots.step() / (double) slots.width())
                  .between(kept.opens(), kept.incomplete()));
      Expectation calendar = Expectation.of(model, slots.times());
      double level = model.level().values()[0];
      Smoothing smoothing = Smoothing.of(calendar, amounts, level, slots.lasting());
      LevelFilter.State first =
          new LevelFilter.State(level, 1, smoothing.spread(), smoothing.memory());
      boolean reachesEnd = read.times()[read.size() - 1] == slots.time(slots.count() - 1);
      return new Past(
          fit,
          smoothing,
          new LevelFilter(calendar, amounts, smoothing, first, slots.lasting()),
          reachesEnd ? read.values()[read.size() - 1] : Double.NaN);
    }
  }

  /**
   * What every task needs.
   *
   * @param told by group of peers, the common moves that are told
   * @param least the surprise below which no stretch can be an alert
   */
  private record Task(
      Slots slots,
      Map<String, CommonMove> moves,
      Map<String, List<Surprising>> told,
      Cues cues,
      Set<String> zeros,
      double least)
      implements Serializable {
    Part run(Iterator<Past> subjects, Function<SeriesTests, List<TestedSeason>> claimsOf)
        throws IOException {
      Part open =
          new Part(new byte[0], new double[slots.count()], new ArrayList<>(), new ArrayList<>());
      PriorityQueue<Departure> worst =
          new PriorityQueue<>(Comparator.comparingDouble(Departure::surprise));
      byte[] pack =
          ModelFiles.pack(Lazily.map(subjects, past -> monitor(past, claimsOf, open, worst)));
      open.departures.addAll(worst);
      return new Part(pack, open.largest, open.departures, open.spells);
    }

    private Monitor monitor(
        Past past,
        Function<SeriesTests, List<TestedSeason>> claimsOf,
        Part part,
        PriorityQueue<Departure> worst) {
      Subject subject = past.fit.subject();
      LevelFilter readings = past.readings;
      CommonMove common = moves.get(Peers.of(subject));
      List<Stretch> stretches =
          subject.isState()
              ? List.of()
              : Stretch.in(common == null ? readings.scores : common.leftOf(readings.scores));
      Stream<TestedSeason> claims =
          subject.isState() ? Stream.empty() : claimsOf.apply(past.fit.tests()).stream();
      int firstKept = slots.count() - slots.kept();
      Monitor monitor =
          new Monitor(
              subject,
              past.fit.model().latest(),
              zeros.contains(subject.field()),
              past.smoothing,
              readings.before(firstKept),
              Arrays.copyOfRange(readings.values, firstKept, slots.count()),
              past.lastReading,
              Rarity.of(
                  stretches,
                  (int) DoubleStream.of(readings.values).filter(Double::isFinite).count()),
              Monitor.silence(readings.values),
              claims.flatMap(claim -> SeasonOnset.of(claim, readings, slots)).toList());
      List<Surprising> own = new ArrayList<>();
      for (Stretch stretch : stretches) {
        double surprise = monitor.rarity().surprise(stretch);
        AlarmRates.cover(part.largest, stretch, surprise);
        if (surprise >= least) {
          own.add(new Surprising(stretch, surprise));
        }
      }
      DepartureFinder finder =
          new DepartureFinder(monitor, readings, slots, slots.kept() - slots.lasting());
      List<Surprising> shared =
          subject.isState() ? List.of() : told.getOrDefault(Peers.of(subject), List.of());
      for (Departure one : finder.in(own, shared, common)) {
        boolean isCommon = shared.stream().anyMatch(move -> move.surprise() == one.surprise());
        (isCommon || one.to() > firstKept ? part.departures : worst).add(one);
        if (worst.size() > MOST_OFFERED) {
          worst.remove();
        }
      }
      finder.silences(0, 0).stream()
          .filter(one -> one.to() == slots.count() && one.from() > firstKept)
          .forEach(part.departures::add);
      part.spells.addAll(cues.spells(subject, readings));
      return monitor;
    }
  }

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
    Map<String, CommonMove> moves = commonMoves(workspace, survey, peers, slots);
    double[] largest = new double[slots.count()];
    Cues tried =
        new Cues(
            findings.claims().stream()
                .flatMap(one -> Cue.of(one, slots, tracks.adjustments().value()))
                .toList());
    Set<String> zeros =
        ids.fields().stream()
            .filter(field -> field.aggregate().fillsWithZeros())
            .map(Field::name)
            .collect(Collectors.toSet());
    // Stretches of a surprise below the logarithm of the series' number come every slot, in one of
    // them.
    double least = Math.log((double) survey.numericSeries() + 1) + 1;
    Shared<Task> task =
        Parcels.share(
            workspace,
            new Task(slots, moves, told(moves, peers, slots, largest), tried, zeros, least));
    SerializableFunction<SeriesTests, List<TestedSeason>> claimsOf = survey.claimsOf();
    parts =
        workspace.keep(
            survey
                .models()
                .beside(id -> true, (track, fit) -> Past.of(track, fit, task.value().slots))
                .mapPartitions(own -> List.of(task.value().run(own, claimsOf)).iterator()),
            "monitors");
    Part all = Parcels.summarize(parts, own -> withoutPack(own.next()), Calibration::merged);
    Arrays.setAll(largest, slot -> Math.max(largest[slot], all.largest[slot]));
    List<Departure> departures = new ArrayList<>(all.departures);
    Cues cues = tried.all().isEmpty() ? tried : borneOut(task, departures);
    Map<String, CommonMove.Norm> norms = new HashMap<>();
    moves.forEach((group, move) -> norms.put(group, move.norm()));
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
            norms,
            AlarmRates.of(largest),
            cues.all());
    double threshold = index.rates().threshold(Watchlist.usualBetween(slots));
    departures.removeIf(one -> one.surprise() < threshold);
    List<Alert> alerts = Alert.of(departures, slots);
    AlertWords wording = new AlertWords(words, slots, index);
    underWay =
        alerts.stream()
            .filter(
                one ->
                    one.to() >= slots.count()
                        && (one.kind() != Alerts.Kind.DUE || one.to() > slots.count()))
            .map(wording::of)
            .toList();
    mostUnusual =
        alerts.stream()
            .filter(one -> one.surprise() >= threshold)
            .sorted(Comparator.comparingDouble(one -> -one.surprise()))
            .limit(MOST_TOLD)
            .map(wording::of)
            .toList();
  }

  private static Map<String, CommonMove> commonMoves(
      Workspace workspace, Survey survey, Peers peers, Slots slots) {
    Shared<Adjustments> how = survey.models().tracks().adjustments();

    Map<String, CommonMove> moves = new HashMap<>();
    if (peers.count() > 0) {
      Shared<Slots> shared = Parcels.share(workspace, slots);
      JavaRDD<Past> sample =
          survey
              .models()
              .beside(
                  id ->
                      peers.samples(
                          how.value().ids().keys().get(how.value().ids().keyOf(id)),
                          how.value().ids().fieldOf(id).name()),
                  (track, fit) -> Past.of(track, fit, shared.value()));
      CommonMove.medians(
              workspace,
              sample
                  .filter(one -> !one.fit.subject().isState())
                  .mapToPair(one -> new Tuple2<>(Peers.of(one.fit.subject()), one.readings.scores)))
          .forEach((group, medians) -> moves.put(group, CommonMove.learnt(medians)));
      moves.values().removeIf(move -> Double.isNaN(move.norm().spread()));
    }
    return moves;
  }

  /**
   * The most surprising common moves and the latest, by group. All of them raise the largest
   * surprises.
   */
  private static Map<String, List<Surprising>> told(
      Map<String, CommonMove> moves, Peers peers, Slots slots, double[] largest) {
    List<Map.Entry<String, Surprising>> all = new ArrayList<>();
    new TreeMap<>(moves)
        .forEach(
            (group, move) ->
                move.stretches()
                    .forEach(
                        one ->
                            all.add(
                                Map.entry(
                                    group,
                                    new Surprising(one, move.surprise(one, peers.in(group)))))));
    all.sort(Comparator.comparingDouble(one -> -one.getValue().surprise()));
    Map<String, List<Surprising>> told = new HashMap<>();
    for (int rank = 0; rank < all.size(); rank++) {
      Surprising one = all.get(rank).getValue();
      AlarmRates.cover(largest, one.stretch(), one.surprise());
      boolean mayGoOn =
          one.stretch().to() > slots.count() - slots.kept()
              && rank < slots.count() / Watchlist.usualBetween(slots);
      if (rank < MOST_COMMON || mayGoOn) {
        told.computeIfAbsent(all.get(rank).getKey(), any -> new ArrayList<>()).add(one);
      }
    }
    return told;
  }

  private static Part withoutPack(Part part) {
    return new Part(new byte[0], part.largest, part.departures, List.of());
  }

  private static Part merged(Part one, Part other) {
    return new Part(
        one.pack,
        Samples.tabulate(
            one.largest.length, slot -> Math.max(one.largest[slot], other.largest[slot])),
        Stream.concat(one.departures.stream(), other.departures.stream()).toList(),
        List.of());
  }

  /**
   * The cues that the history bears out. What they make due at its end is added to the departures.
   */
  private Cues borneOut(Shared<Task> task, List<Departure> departures) {
    JavaRDD<Iterable<Cues.Spelled>> byKey =
        Cues.byKey(parts.flatMap(part -> part.spells.iterator()));
    int length = 3 * task.value().cues.all().size();
    Cues cues =
        task.value()
            .cues
            .borneOut(
                Parcels.summarize(
                    byKey,
                    some ->
                        Lazily.stream(some)
                            .map(own -> task.value().cues.counts(own, task.value().slots))
                            .reduce(new long[length], Counts::sum),
                    Counts::sum));
    if (!cues.all().isEmpty()) {
      departures.addAll(
          byKey
              .flatMap(
                  own -> cues.due(own, task.value().slots, task.value().slots.count()).iterator())
              .collect());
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
        parts.flatMap(part -> ModelFiles.unpack(new ByteArrayInputStream(part.pack))));
  }

  public void write(Workspace workspace, Path folder) throws IOException {
    PartFiles.write(workspace, parts, folder, "json.gz", (own, out) -> out.write(own.next().pack));
    workspace
        .storage()
        .writeText(new Path(folder, ResultFolder.MODELS_INDEX), ModelFiles.text(index));
  }
}
