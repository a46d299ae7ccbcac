package io.stpm.findings;

import io.stpm.core.time.Span;
import io.stpm.core.time.Timeline;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.SeasonRules;
import io.stpm.model.calendar.Cycle;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ticks by which a series is shifted to break its ties to others, and yet keep its calendar.
 *
 * @param kinds groups of shifts: first a week or two, which keeps the hour, the weekday and the
 *     season; then those that keep what a week does not, such as dates, holidays and tides
 * @param needed the number of kinds, from the first on, that must leave enough of the data
 * @param cluster the number of granules that are taken to hang together, as the days of one heat
 *     wave do
 * @param window the ticks within which all events of an occurrence start
 */
record Shifts(List<long[]> kinds, int needed, int cluster, long window) implements Serializable {
  /** A year keeps the date, and 52 weeks keep the weekday of a holiday. */
  private static final List<Integer> DAYS_OF_YEARS = List.of(364, 365);

  /** The cycles outside the calendar that get shifts of their own. It bounds the cost. */
  private static final int MOST_PERIODS = 2;

  /**
   * The share of a granule within which spells must start. The granule was chosen to be twice their
   * lags, and all time beyond those only lets in chance.
   */
  private static final double WINDOW_OF_SPELLS = 2.0 / 3;

  /** The shifts for a search, given the cycles that its series are claimed to have. */
  static Shifts of(Patterns mined, List<Cycle> cycles) {
    SeasonRules rules = mined.rules();
    Timeline timeline = rules.timeline();
    double granule = rules.cycleTicks() / rules.cycle().granules();
    // With no clock, a granule stands in for the week.
    double perUnit =
        timeline.hasClock()
            ? Span.DAY / (double) timeline.ticks().micros()
            : (double) timeline.ticks().unit();
    double week = timeline.hasClock() ? Cycle.WEEK.length() * perUnit : granule;
    // Readings that are further apart than a week keep their season only if they move by years.
    double step = timeline.hasClock() && week < 0.99 ? Cycle.YEAR.length() * perUnit : week;
    List<long[]> kinds = new ArrayList<>();
    kinds.add(onceAndTwice(step));
    if (timeline.hasClock() && step == week) {
      DAYS_OF_YEARS.forEach(
          days -> kinds.add(new long[] {Math.round(days * perUnit), -Math.round(days * perUnit)}));
    }
    // No shift short of a year keeps the day of the month.
    int needed = cycles.contains(Cycle.MONTH) || cycles.contains(Cycle.QUARTER) ? kinds.size() : 1;
    cycles.stream()
        .filter(cycle -> !cycle.isCalendar())
        .limit(MOST_PERIODS)
        .map(cycle -> cycle.length() * perUnit)
        .forEach(period -> kinds.add(onceAndTwice(period * Math.ceil(week / period))));
    int cluster = (int) Math.max(2, Math.round(2 * week / granule));
    return new Shifts(
        kinds, needed, cluster, Math.round(granule * (mined.ofSpells() ? WINDOW_OF_SPELLS : 1)));
  }

  private static long[] onceAndTwice(double ticks) {
    return IntStream.of(2, -2, 1, -1).mapToLong(times -> Math.round(times * ticks)).toArray();
  }
}
