package io.stpm.result.watch;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Amount;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sentences;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.series.SeriesValues;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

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

  /** Reads the texts of the two options. One that is not valid is refused before any work. */
  public static Watch of(Optional<String> since, Optional<String> falseAlarms) {
    return new Watch(since.map(String::strip), falseAlarms.map(Watch::timeBetween));
  }

  private static Amount timeBetween(String text) {
    Amount time = Amount.parse(text).orElse(null);
    if (time == null || time instanceof Amount.Share || time.equals(Amount.of(0))) {
      throw Refusal.of(
          "--%s %s is not valid. Give the time between false alarms, such as 30d or 1y.",
          FALSE_ALARMS, Words.quote(text));
    }
    return time;
  }

  private static int ticksIn(Amount time, Ticks ticks, String option) {
    return time.inUnits(0, ticks.micros(), RoundingMode.CEILING, "--" + option);
  }

  /** The alerts in some series, which were read with these settings and notes. */
  public Alerts run(
      Workspace workspace,
      StoredModels models,
      SeriesValues series,
      Settings settings,
      List<String> warnings) {
    Watchlist index = models.index();
    InputPlan plan = series.plan();
    long sinceTick = sinceTick(plan, index);
    NewReadings fresh = NewReadings.of(index, plan, settings, sinceTick);
    Slots slots = fresh.slots();
    Optional<Integer> asked = falseAlarms.map(time -> ticksIn(time, slots.ticks(), FALSE_ALARMS));
    double between =
        asked.map(ticks -> ticks / (double) slots.width()).orElse(slots.usualBetween());
    double threshold = index.rates().threshold(between);

    Shared<NewReadings> shared = workspace.share(fresh);
    JavaRDD<Paired> paired =
        workspace.keep(Paired.all(workspace, models.monitors(), series, shared), "monitors");
    Peers peers = index.peers();
    JavaPairRDD<String, double[]> scores =
        paired.flatMapToPair(one -> one.sampled(peers, shared.value()));
    CommonMoves moves = CommonMoves.of(workspace, scores, index, threshold);
    Shared<Lookout> lookout =
        workspace.share(new Lookout(fresh, moves, new Cues(index.cues()), threshold));
    JavaRDD<Found> found =
        workspace.keep(
            paired.mapPartitions(own -> List.of(lookout.value().run(own)).iterator()), "alerts");
    List<Found> all = Parcels.collect(found.map(Found::withoutSpells));
    List<Departure> departures = new ArrayList<>();
    all.forEach(one -> departures.addAll(one.departures()));
    if (!index.cues().isEmpty()) {
      JavaRDD<List<Cues.Spelled>> byKey = Cues.byKey(found.flatMap(one -> one.spells().iterator()));
      departures.addAll(
          Parcels.collect(
              byKey.flatMap(own -> lookout.value().cues().due(own, shared.value().slots(), 0))));
    }

    long ended = Math.max(slots.tick(fresh.kept()), sinceTick);
    List<Alert> alerts =
        Alert.of(departures, slots).stream().filter(one -> slots.tick(one.to()) > ended).toList();
    AlertWords words = new AlertWords(Sentences.of(plan, settings), slots, index);
    List<String> notes = new ArrayList<>(warnings);
    if (fresh.given() > fresh.kept()) {
      String gap = words.during(fresh.kept(), fresh.given());
      notes.add("The input has no rows for " + gap + ", so that time is not watched.");
    }
    if (NewReadings.endsEarly(plan)) {
      notes.add(
          "The last " + slots.ticks().step() + " is not over, and is left for the next watch.");
    }
    notes.addAll(Found.unwatched(all, plan.series(), models));
    String known = Words.count(all.stream().mapToLong(Found::known).sum(), "series");
    String watched =
        fresh.end() == fresh.kept()
            ? "The input has no readings after " + words.moment(fresh.kept() - 1)
            : "Watched " + known + ", " + words.during(fresh.given(), fresh.end());
    String time =
        CalendarWords.lasting(between * slots.step(), slots.ticks() instanceof Ticks.Clock);
    return new Alerts(alerts, words, watched, time.replaceFirst("^1 ", "a "), notes);
  }

  private long sinceTick(InputPlan plan, Watchlist index) {
    TickRange range = plan.range();
    try {
      Optional<Amount> duration =
          since.filter(text -> text.matches("\\d+[a-z]+")).flatMap(Amount::parse);
      return duration.isPresent()
          ? NewReadings.endTick(plan) - ticksIn(duration.get(), range.ticks(), SINCE)
          : NewReadings.tick(range.ticks(), since.orElse(index.next()));
    } catch (DateTimeException | NumberFormatException e) {
      throw new Refusal(
          "--%s %s is not valid. Give a time such as %s, or a duration such as 1d."
              .formatted(SINCE, Words.quote(since.orElse("")), Words.shortTime(index.next())),
          e);
    }
  }
}
