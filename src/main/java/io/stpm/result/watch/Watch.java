package io.stpm.result.watch;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Parcels.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Amount;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.TickValues;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.plan.InputPlan;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.series.SeriesValues;
import io.stpm.result.watch.DepartureFinder.Surprising;
import java.io.Serializable;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Holds new readings against a result's models, on the executors. Nothing is fitted or searched,
 * and each slot is judged by those before it alone.
 *
 * @param since the time by which an alert must not have ended, or a duration before the input's
 *     end; empty for the result's end
 * @param falseAlarms the time between false alarms; empty for the usual
 */
public record Watch(Optional<String> since, Optional<Amount> falseAlarms) {
  public static final String SINCE = "since";
  public static final String FALSE_ALARMS = "false-alarms";

  /**
   * A series with its monitors, one for each subject, and its new readings. Either may be empty.
   */
  @DefaultSerializer(RecordSerializer.class)
  record Paired(String series, List<Monitor> monitors, List<TickValues> pieces)
      implements Serializable {}

  /**
   * What a task finds. {@code unknown} are the ids of the series that have readings and no model.
   */
  @DefaultSerializer(RecordSerializer.class)
  record Found(
      List<Departure> departures,
      List<Cues.Spelled> spells,
      List<Integer> unknown,
      Set<String> knownKeys,
      int known)
      implements Serializable {}

  /**
   * What every task needs. {@code told} are the common moves that are alerts, by group of peers.
   */
  private record Task(
      NewReadings fresh,
      Map<String, CommonMove> moves,
      Map<String, List<Surprising>> told,
      Cues cues,
      double threshold)
      implements Serializable {
    Found run(Iterator<Paired> all) {
      List<Departure> departures = new ArrayList<>();
      List<Cues.Spelled> spells = new ArrayList<>();
      List<Integer> unknown = new ArrayList<>();
      Set<String> knownKeys = new HashSet<>();
      int known = 0;
      while (all.hasNext()) {
        Paired series = all.next();
        if (series.monitors.isEmpty()) {
          unknown.add(series.pieces.get(0).series());
        } else {
          knownKeys.add(series.monitors.get(0).subject().key());
          known += series.pieces.isEmpty() ? 0 : 1;
        }
        for (Monitor monitor : series.monitors) {
          LevelFilter readings = monitor.follow(fresh.of(monitor, series.pieces), fresh.slots());
          departures.addAll(departures(monitor, readings));
          spells.addAll(cues.spells(monitor.subject(), readings));
        }
      }
      return new Found(departures, spells, unknown, knownKeys, known);
    }

    private List<Departure> departures(Monitor monitor, LevelFilter readings) {
      DepartureFinder finder =
          new DepartureFinder(monitor, readings, fresh.slots(), fresh.slots().count());
      List<Departure> all = finder.silences(fresh.kept(), fresh.given());
      if (!monitor.subject().isState()) {
        CommonMove common = moves.get(Peers.of(monitor.subject()));
        List<Surprising> own =
            surprising(
                Stretch.in(common == null ? readings.scores : common.leftOf(readings.scores)),
                monitor.rarity()::surprise,
                threshold);
        all.addAll(
            finder.in(own, told.getOrDefault(Peers.of(monitor.subject()), List.of()), common));
      }
      return all;
    }
  }

  /** Reads the texts of the two options. One that is not valid is refused before any work. */
  public static Watch of(Optional<String> since, Optional<String> falseAlarms) {
    return new Watch(
        since.map(String::strip),
        falseAlarms.map(
            text ->
                Amount.parse(text)
                    .filter(one -> !(one instanceof Amount.Share) && !one.equals(Amount.of(0)))
                    .orElseThrow(
                        () ->
                            Refusal.of(
                                "--%s %s is not valid. Give the time between false alarms, such as"
                                    + " 30d or 1y.",
                                FALSE_ALARMS, Words.quote(text)))));
  }

  private static List<Surprising> surprising(
      List<Stretch> stretches, ToDoubleFunction<Stretch> surprise, double threshold) {
    return stretches.stream()
        .map(one -> new Surprising(one, surprise.applyAsDouble(one)))
        .filter(one -> one.surprise() >= threshold)
        .toList();
  }

  /** The alerts in some series, which were read with these settings and notes. */
  public Alerts run(
      Workspace workspace,
      StoredModels models,
      SeriesValues series,
      Settings settings,
      List<String> warnings) {
    Watchlist index = models.index;
    InputPlan plan = series.plan();
    long sinceTick = sinceTick(plan.range(), index);
    NewReadings fresh = NewReadings.of(index, plan, settings, sinceTick);
    Slots slots = fresh.slots();
    double between =
        falseAlarms
            .map(
                time ->
                    (double)
                            time.inUnits(
                                0,
                                slots.ticks().micros(),
                                RoundingMode.CEILING,
                                "--" + FALSE_ALARMS)
                        / (double) slots.width())
            .orElse(Watchlist.usualBetween(slots));
    double threshold = index.rates().threshold(between);
    Shared<NewReadings> shared = Parcels.share(workspace, fresh);
    JavaRDD<Paired> paired = workspace.keep(paired(workspace, models, series, shared), "monitors");
    Map<String, CommonMove> moves = commonMoves(workspace, index, paired, shared);
    Map<String, List<Surprising>> told = new HashMap<>();
    moves.forEach(
        (group, move) ->
            told.put(
                group,
                surprising(
                    move.stretches(),
                    one -> move.surprise(one, index.peers().in(group)),
                    threshold)));
    Shared<Task> task =
        Parcels.share(workspace, new Task(fresh, moves, told, new Cues(index.cues()), threshold));
    JavaRDD<Found> found =
        workspace.keep(
            paired.mapPartitions(own -> List.of(task.value().run(own)).iterator()), "departures");
    List<Found> all =
        found
            .map(one -> new Found(one.departures, List.of(), one.unknown, one.knownKeys, one.known))
            .collect();
    List<Departure> departures = new ArrayList<>();
    all.forEach(one -> departures.addAll(one.departures));
    if (!index.cues().isEmpty()) {
      departures.addAll(
          Cues.byKey(found.flatMap(one -> one.spells.iterator()))
              .flatMap(own -> task.value().cues.due(own, shared.value().slots(), 0).iterator())
              .collect());
    }
    long ended = Math.max(slots.tick(fresh.kept()), sinceTick);
    AlertWords words = new AlertWords(Sentences.of(plan, settings), slots, index);
    List<String> notes = new ArrayList<>(warnings);
    if (fresh.given() > fresh.kept()) {
      notes.add(
          "The input has no rows for "
              + words.during(fresh.kept(), fresh.given())
              + ", so that time is not watched.");
    }
    notes.addAll(unwatched(all, plan.series(), index));
    String watched =
        fresh.end() == fresh.kept()
            ? "The input has no readings after " + words.moment(fresh.kept() - 1)
            : "Watched "
                + Words.count(all.stream().mapToLong(Found::known).sum(), "series")
                + ", "
                + words.during(fresh.given(), fresh.end());
    return new Alerts(
        Alert.of(departures, slots).stream().filter(one -> slots.tick(one.to()) > ended).toList(),
        words,
        watched,
        CalendarWords.lasting(between * slots.step(), slots.ticks() instanceof Ticks.Clock)
            .replaceFirst("^1 ", "a "),
        notes);
  }

  private long sinceTick(TickRange range, Watchlist index) {
    try {
      Optional<Amount> duration =
          since.filter(text -> text.matches("\\d+[a-z]+")).flatMap(Amount::parse);
      return duration.isPresent()
          ? range.last()
              + 1
              - duration
                  .get()
                  .inUnits(0, range.ticks().micros(), RoundingMode.CEILING, "--" + SINCE)
          : NewReadings.tick(range.ticks(), since.orElse(index.next()));
    } catch (DateTimeException | NumberFormatException e) {
      throw new Refusal(
          "--%s %s is not valid. Give a time such as %s, or a duration such as 1d."
              .formatted(SINCE, Words.quote(since.orElse("")), Words.shortTime(index.next())),
          e);
    }
  }

  private static JavaRDD<Paired> paired(
      Workspace workspace, StoredModels models, SeriesValues series, Shared<NewReadings> fresh) {
    JavaPairRDD<String, TickValues> pieces =
        series
            .pieces()
            .map(piece -> fresh.value().fresh(piece))
            .filter(piece -> piece.size() > 0)
            .keyBy(piece -> fresh.value().how().ids().name(piece.series()));
    int partitions =
        Math.max(models.monitors.getNumPartitions(), workspace.partitions(series.plan().size()));
    return models
        .monitors
        .keyBy(monitor -> monitor.subject().series())
        .cogroup(pieces, partitions)
        .map(
            one ->
                new Paired(
                    one._1(),
                    Lazily.stream(one._2()._1().iterator()).toList(),
                    Lazily.stream(one._2()._2().iterator()).toList()));
  }

  private static Map<String, CommonMove> commonMoves(
      Workspace workspace, Watchlist index, JavaRDD<Paired> paired, Shared<NewReadings> fresh) {
    Map<String, CommonMove> moves = new HashMap<>();
    if (!index.norms().isEmpty()) {
      Peers peers = index.peers();
      JavaPairRDD<String, double[]> scores =
          paired.flatMapToPair(
              series ->
                  series.monitors.stream()
                      .filter(
                          one ->
                              !one.subject().isState()
                                  && peers.samples(one.subject().key(), one.subject().field()))
                      .map(
                          one ->
                              new Tuple2<>(
                                  Peers.of(one.subject()),
                                  one.follow(
                                          fresh.value().of(one, series.pieces),
                                          fresh.value().slots())
                                      .scores))
                      .iterator());
      Map<String, double[]> medians = CommonMove.medians(workspace, scores);
      index
          .norms()
          .forEach(
              (group, norm) ->
                  moves.put(group, new CommonMove(requireNonNull(medians.get(group)), norm)));
    }
    return moves;
  }

  /**
   * Notes on the keys and the series that have readings and no model. An input with no others is
   * refused.
   */
  private static List<String> unwatched(List<Found> all, SeriesIds ids, Watchlist index) {
    Set<String> knownKeys =
        all.stream().flatMap(one -> one.knownKeys.stream()).collect(Collectors.toSet());
    Map<Boolean, List<Integer>> ofKnownKeys =
        all.stream()
            .flatMap(one -> one.unknown.stream())
            .sorted()
            .collect(
                Collectors.partitioningBy(id -> knownKeys.contains(ids.keys().get(ids.keyOf(id)))));
    List<String> keys =
        ofKnownKeys.getOrDefault(false, List.of()).stream()
            .map(id -> ids.keys().get(ids.keyOf(id)))
            .distinct()
            .toList();
    List<String> series =
        ofKnownKeys.getOrDefault(true, List.of()).stream().map(ids::name).toList();
    if (all.stream().allMatch(one -> one.known == 0) && !(keys.isEmpty() && series.isEmpty())) {
      List<String> has = keys.isEmpty() ? series : keys;
      throw Refusal.of(
          "The input has %s, and the result has %s. Give rows of the table that was mined.",
          Words.some(has),
          Words.some(
              new TreeSet<>(keys.isEmpty() ? index.peers().keysByField().keySet() : knownKeys)));
    }
    List<String> notes = new ArrayList<>();
    if (!keys.isEmpty()) {
      notes.add(
          "Not watched until the next mining: "
              + Words.count(keys.size(), "new key")
              + ", "
              + Words.some(keys)
              + ".");
    }
    if (!series.isEmpty()) {
      notes.add("Not watched, for want of a model: " + Words.some(series) + ".");
    }
    return notes;
  }
}
