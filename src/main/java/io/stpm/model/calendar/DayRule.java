package io.stpm.model.calendar;

import io.stpm.core.Gather;
import io.stpm.model.calendar.Anchor.InMonth;
import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.stats.Samples;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run of days around an anchor, such as Good Friday to Easter Monday. Each day of the run is a
 * bin.
 *
 * @param first how many days after the anchor the run begins, and {@code last} ends
 * @param grain the ticks of the readings. In weeks or months, the rule's usual time is the ticks
 *     that hold most of each run.
 */
public record DayRule(Anchor anchor, int first, int last, Grain grain)
    implements Binning, UsualTime {
  public static final DayRule RAMADAN =
      new DayRule(new Anchor.AfterFeast(Feast.EID_AL_FITR, 0), -29, -1);

  /** The most days by which a run may reach from its anchor. */
  public static final int REACH = 45;

  /** The number of cycles within which a next run is sought; a leap day can take eight. */
  private static final int CYCLES_AHEAD = 8;

  public DayRule(Anchor anchor, int first, int last) {
    this(anchor, first, last, Grain.DAYS);
  }

  public DayRule in(Grain ticks) {
    return new DayRule(anchor, first, last, ticks);
  }

  @Override
  public Cycle cycle() {
    return anchor.cycle();
  }

  @Override
  public int bins() {
    return last - first + 1;
  }

  @Override
  public int[] binsOf(double[] times) {
    int[] bins = new int[times.length];
    Arrays.fill(bins, -1);
    for (int day : anchorsNear(times)) {
      for (int bin = 0; bin < (grain.isCoarse() ? 1 : bins()); bin++) {
        Window days = grain.isCoarse() ? run(day) : days(day, first + bin, first + bin);
        for (int i = firstFrom(times, days); i < times.length && times[i] < days.end(); i++) {
          bins[i] = bin;
        }
      }
    }
    return bins;
  }

  private static int firstFrom(double[] times, Window days) {
    return Samples.below(times, days.start() - 1e-7);
  }

  /** For the tick at each of these ascending times, the share of its days that are the rule's. */
  public double[] sharesOf(double[] times) {
    return sharesOf(times, anchorsNear(times));
  }

  /** As {@link #sharesOf(double[])}, where the anchor's days near those times are known. */
  public double[] sharesOf(double[] times, int[] anchors) {
    double[] shares = new double[times.length];
    for (int day : anchors) {
      Window days = days(day, first, last);
      for (Window tick : ticks(days)) {
        for (int i = firstFrom(times, tick); i < times.length && times[i] < tick.end(); i++) {
          shares[i] += days.overlap(tick) / grain.length();
        }
      }
    }
    return shares;
  }

  /** The last date of a rule that falls on the same dates each year. */
  public Optional<InMonth> lastFixedDate() {
    if (!(anchor instanceof InMonth date && date.isFixedDate())) {
      return Optional.empty();
    }
    int leapYear = (int) LocalDate.of(2000, 1, 1).toEpochDay();
    int day = date.daysBetween(leapYear, leapYear + 366)[0] + last;
    return Optional.of(new InMonth(12, Days.month(day), Days.ofMonth(day) + 1, InMonth.ALL_DAYS));
  }

  private Window days(int day, int from, int to) {
    return new Window(anchor.plus(day, from), anchor.through(day, to) + 1);
  }

  private List<Window> ticks(Window days) {
    List<Window> ticks = new ArrayList<>();
    for (double day = days.start(); day < days.end(); day = ticks.get(ticks.size() - 1).end()) {
      ticks.add(grain.tickAt(Days.of(day)));
    }
    return ticks;
  }

  /** The run of one of the anchor's days: the ticks that hold at least half as much as any. */
  private Window run(int day) {
    Window days = days(day, first, last);
    if (!grain.isCoarse()) {
      return days;
    }
    List<Window> ticks = ticks(days);
    double most = ticks.stream().mapToDouble(days::overlap).max().orElseThrow();
    ticks.removeIf(tick -> days.overlap(tick) < most / 2);
    return new Window(ticks.get(0).start(), ticks.get(ticks.size() - 1).end());
  }

  private int[] anchorsNear(double[] times) {
    return times.length == 0 ? new int[0] : anchorsNear(times[0], times[times.length - 1]);
  }

  private int[] anchorsNear(double from, double to) {
    int reach = REACH + bins() + (int) grain.length();
    return anchor.daysBetween(Days.of(from) - reach, Days.of(to) + reach);
  }

  /** The whole of each run that reaches between two times. Runs that touch are joined. */
  public List<Window> runsBetween(double from, double to) {
    List<Window> runs = new ArrayList<>();
    for (int day : anchorsNear(from, to)) {
      Window run = run(day);
      if (!runs.isEmpty() && runs.get(runs.size() - 1).end() >= run.start()) {
        run = new Window(runs.remove(runs.size() - 1).start(), run.end());
      }
      if (run.end() > from && run.start() < to) {
        runs.add(run);
      }
    }
    return runs;
  }

  /** The noons of the rule's days in the runs that reach between two times. */
  public double[] noonsBetween(double from, double to) {
    Stream<Window> runs = runsBetween(from, to).stream();
    IntStream days = runs.flatMapToInt(run -> IntStream.range((int) run.start(), (int) run.end()));
    double[] noons = days.mapToDouble(day -> day + 0.5).toArray();
    // A run of business days skips the weekends within it.
    int[] bins = binsOf(noons);
    return Gather.of(noons, IntStream.range(0, noons.length).filter(i -> bins[i] >= 0).toArray());
  }

  /**
   * The noons of the seven runs after the data, which between them fall on most weekdays. If no run
   * is to come, the noons of the runs within the data.
   */
  public double[] typicalDays(double start, double end) {
    double[] next = noonsBetween(end, end + 7 * cycle().length());
    return next.length > 0 ? next : noonsBetween(start, end);
  }

  @Override
  public double share() {
    return Math.max(bins(), grain.length()) / cycle().length();
  }

  @Override
  public double longestShare() {
    return share();
  }

  /**
   * The next whole run, after what is left of a current one; for a named holiday, all runs within a
   * year. There is no window if a named holiday has no date left.
   */
  @Override
  public List<Window> windowsFrom(double time) {
    List<Window> windows = new ArrayList<>();
    for (Window run : runsAhead(time)) {
      boolean sawWhole = !windows.isEmpty() && windows.get(windows.size() - 1).start() > time;
      if (!sawWhole || (anchor instanceof Anchor.Named && run.start() < time + 365)) {
        windows.add(new Window(Math.max(time, run.start()), run.end()));
      }
      // A run that begins just as the data ends is whole too.
      if (run.start() == time && !(anchor instanceof Anchor.Named)) {
        break;
      }
    }
    return windows;
  }

  /** The start of the next run, or NaN if a named holiday has no date left. */
  @Override
  public double nextStart(double time) {
    DoubleStream starts = runsAhead(time).stream().mapToDouble(Window::start);
    return starts.filter(start -> start >= time).findFirst().orElse(Double.NaN);
  }

  private List<Window> runsAhead(double time) {
    return runsBetween(time, time + CYCLES_AHEAD * cycle().length());
  }

  /**
   * The share of this rule's days that another rule has too. It is counted over the 28 cycles
   * before 2030, since dates run through all weekdays in 28 years.
   */
  @Override
  public double shareIn(UsualTime other) {
    if (!(other instanceof DayRule rule)) {
      return 0;
    }
    if (rule.anchor.equals(anchor) && !grain.isCoarse()) {
      return Math.max(0, Math.min(last, rule.last) - Math.max(first, rule.first) + 1.0) / bins();
    }
    double to = Days.firstOfMonth(12 * 60);
    double from = to - 28 * cycle().length();
    List<Window> others = rule.runsBetween(from, to);
    double own = Double.MIN_NORMAL;
    double shared = 0;
    for (Window run : runsBetween(from, to)) {
      own += run.end() - run.start();
      shared += others.stream().mapToDouble(run::overlap).sum();
    }
    return shared / own;
  }
}
