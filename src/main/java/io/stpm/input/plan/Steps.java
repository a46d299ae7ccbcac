package io.stpm.input.plan;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.StampEnd;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Grid;
import io.stpm.core.time.Micros;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Chooses the ticks: their step, and how early a stamp may be for its tick. */
record Steps(RewrittenTable input, TimeSurvey survey, Sample sample) {
  private static final double NEARLY_ALL = 0.9;
  private static final double SOME = 0.1;

  /**
   * The ticks of the given step, or else of the usual one. Only readings on a schedule can be
   * early.
   */
  Ticks ticks(Supplier<Span> usualStep, boolean scheduled) {
    StampReader time = survey.time();
    Amount step = input.settings().find(Options.STEP).orElse(null);
    if (time.hasClock() && step instanceof Amount.Count) {
      throw Refusal.of("--step %s needs a unit, as in 15min, 1h or 1d.", step);
    } else if (!time.hasClock() && step instanceof Amount.Lasting) {
      String form = "say how its times are written, as with --time-format decimal-years";
      String fix = time.form() == Form.ROWS ? "name the time column with --time" : form;
      throw Refusal.of(
          "--step %s is a duration, but the data has no clock. Give a number, or %s.", step, fix);
    } else if (!time.hasClock()) {
      long size = step instanceof Amount.Count count ? count.count() : gaps().commonest();
      return new Ticks.Count(time.form() == Form.ROWS ? 0 : survey.extent().first(), size);
    }
    Span span = step instanceof Amount.Lasting lasting ? lasting.span() : usualStep.get();
    Optional<Long> given = input.settings().find(Options.JITTER).map(Steps::micros);
    long jitter = given.orElseGet(() -> scheduled ? jitter(span) : 0);
    long shift = input.has(Options.STAMPS, StampEnd.END) ? -1 - jitter : jitter;
    Grid grid = Grid.from(survey.extent().first() + shift, span, time.zone(), weekStart(shift));
    return new Ticks.Clock(grid, shift);
  }

  /**
   * The first day of a week. Weekly readings keep their weekday, unless one is off it and could
   * slip into another's tick.
   */
  private DayOfWeek weekStart(long shift) {
    ZoneId zone = survey.time().zone();
    LongStream stamps = Arrays.stream(survey.extent().outermost());
    Stream<Instant> moved = stamps.mapToObj(at -> Micros.instant(at + Math.max(0, shift)));
    List<DayOfWeek> days = moved.map(at -> at.atZone(zone).getDayOfWeek()).distinct().toList();
    Set<Long> gaps = gaps().counts().keySet();
    boolean weekly = gaps.stream().allMatch(gap -> Math.round((double) gap / Span.DAY) % 7 == 0);
    return weekly && days.size() == 1 ? days.get(0) : DayOfWeek.MONDAY;
  }

  private static long micros(Amount jitter) {
    if (jitter instanceof Amount.Count count && count.count() > 0) {
      throw Refusal.of("--jitter %s needs a unit, as in 30s or 5min.", jitter);
    }
    return jitter instanceof Amount.Lasting lasting ? lasting.span().micros() : 0;
  }

  private Gaps gaps() {
    return survey.census().gaps();
  }

  Span usual() {
    Span plain = gaps().usualStep();
    Predicate<Span> longer = step -> 2 * step.micros() > 3 * plain.micros();
    Optional<Span> other = partOfMonths().or(() -> gaps().longestKeptStep().filter(longer));
    if (other.isPresent()) {
      String uneven = "came more often at some times than over most of their span";
      String why = other.get().partsOfMonth() > 0 ? "follow the days of the month" : uneven;
      input.notes().assume("The readings " + why + ", so the step is " + other.get(), "--step");
    }
    return other.orElse(plain);
  }

  private Optional<Span> partOfMonths() {
    Gaps gaps = gaps();
    boolean fixed = Math.max(gaps.shareOfDays(14, 14), gaps.shareOfDays(15, 15)) >= 1 - SOME;
    if (gaps.shareOfDays(13, 17) >= NEARLY_ALL && gaps.shareOfDays(16, 17) >= SOME && !fixed) {
      return Optional.of(Span.of("1semimonth"));
    }
    boolean tens = gaps.shareOfDays(8, 11) >= NEARLY_ALL && gaps.shareOfDays(10, 10) >= 0.5;
    return Optional.of(Span.of("1dekad")).filter(one -> tens && gaps.shareOfDays(11, 11) >= SOME);
  }

  private long jitter(Span step) {
    ZoneId zone = survey.time().zone();
    long[] times = sample.rows().stream().mapToLong(row -> row.wallClockIn(zone)).toArray();
    long reach = step.followsMonths() ? inMonths(step, times) : 0;
    reach = reach == 0 ? aroundBorders(step, times) : reach;
    if (reach > 0) {
      String rule = "one up to " + Span.ofMicros(reach) + " early counts as on time";
      input.notes().add("Stamps jitter around the ticks; %s (--jitter).", rule);
    }
    return reach;
  }

  /**
   * How early a stamp may be for its month. Retail periods of 4, 4 and 5 weeks start around the
   * 1st, and half months may start on the 15th.
   */
  private long inMonths(Span step, long[] times) {
    TreeSet<Integer> days = new TreeSet<>();
    Arrays.stream(times).forEach(time -> days.add(Micros.wallClock(time).getDayOfMonth()));
    if (step.partsOfMonth() == 2) {
      return days.equals(Set.of(1, 15)) ? Span.DAY : 0;
    }
    boolean straddle = days.size() > 2 && days.first() <= 7 && days.last() >= 22;
    boolean ofWeeks = days.subSet(13, 19).isEmpty() && gaps().shareOfDays(28, 42) >= NEARLY_ALL;
    return step.months() == 1 && straddle && ofWeeks ? 14 * Span.DAY : 0;
  }

  /**
   * How early a stamp may be for its tick. That is about a quarter of a step if stamps scatter
   * closely on both sides of the ticks' borders: an early one would otherwise fall into the tick
   * before, and leave its own empty. Local midnights scatter so too, if their offset changes in
   * summer.
   */
  private long aroundBorders(Span step, long[] times) {
    long length = Math.min(step.micros(), Span.DAY);
    if (step.micros() != gaps().usualStep().micros() || Span.DAY % length != 0) {
      return 0;
    }
    long reach = length / 4;
    List<Long> phases = Arrays.stream(times).mapToObj(time -> Math.floorMod(time, length)).toList();
    long early = phases.stream().filter(phase -> phase >= length - reach).count();
    long onTime = phases.stream().filter(phase -> phase < reach).count();
    Set<Long> hours = Set.copyOf(phases);
    // Only a zone's summer time moves a daily stamp between these two.
    if (hours.equals(Set.of(22 * Span.HOUR, 23 * Span.HOUR))) {
      return 2 * Span.HOUR;
    } else if (length == Span.DAY && mayBeMidnights(hours)) {
      Span rest = Span.ofMicros(Span.DAY - Collections.min(hours));
      String doubt = "If they are midnights of a zone further east, each day is read one too early";
      input
          .notes()
          .warn("The stamps are up to %s before midnight. %s: add --jitter %s.", rest, doubt, rest);
    }
    boolean close = 10 * onTime >= times.length && 20 * (early + onTime) >= 19L * times.length;
    return early > 0 && close ? reach : 0;
  }

  /**
   * Whether the times of daily stamps are those that UTC shows at the midnights of some zone. Noon
   * more often stands for the whole day.
   */
  private boolean mayBeMidnights(Set<Long> times) {
    boolean inUtc =
        survey.extent().withOffset().equals(List.of(ZoneOffset.UTC)) && !survey.zoneGiven();
    long earliest = (inUtc ? 11 : 22) * Span.HOUR;
    return times.size() <= 2
        && !times.equals(Set.of(12 * Span.HOUR))
        && times.stream().allMatch(time -> time >= earliest && time % (Span.HOUR / 4) == 0);
  }
}
