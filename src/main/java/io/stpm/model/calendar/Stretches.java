package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** Stretches of a cycle, by their first bins, on all days or on some. */
public record Stretches(PhaseBins phases, List<Stretch> stretches, Condition condition)
    implements UsualTime {
  private static final int MOST_WINDOWS = 1000;
  private static final double ROUNDING = 1e-9;

  /** Neighbouring bins, which may wrap round the end of the cycle. */
  public record Stretch(int first, int length) implements Serializable {}

  /** The runs of the bins that are marked as inside. Some bin must be outside. */
  public static Stretches of(PhaseBins phases, boolean[] inside, Condition condition) {
    return new Stretches(phases, runs(inside), condition);
  }

  /** The runs of true values round a circle. */
  public static List<Stretch> runs(boolean[] inside) {
    List<Stretch> runs = new ArrayList<>();
    for (int first = 0; first < inside.length; first++) {
      if (inside[first] && !inside[(first == 0 ? inside.length : first) - 1]) {
        int length = 1;
        while (inside[(first + length) % inside.length]) {
          length++;
        }
        runs.add(new Stretch(first, length));
      }
    }
    return List.copyOf(runs);
  }

  @Override
  public Cycle cycle() {
    return phases.cycle();
  }

  /** A mark for each bin that lies in a stretch. */
  public boolean[] inside() {
    boolean[] inside = new boolean[phases.bins()];
    for (Stretch stretch : stretches) {
      for (int i = 0; i < stretch.length; i++) {
        inside[(stretch.first + i) % inside.length] = true;
      }
    }
    return inside;
  }

  /** The stretches' share of the cycle, on the days on which the condition holds. */
  public double shareOfCycle() {
    return stretches.stream().mapToDouble(Stretch::length).sum() / phases.bins();
  }

  @Override
  public double share() {
    return shareOfCycle() * condition.share();
  }

  public Stretch longest() {
    return Collections.max(stretches, Comparator.comparingInt(Stretch::length));
  }

  @Override
  public double longestShare() {
    return (double) longest().length / phases.bins();
  }

  @Override
  public double shareIn(UsualTime other) {
    if (!(other instanceof Stretches others)) {
      return 0;
    }
    double shared = 0;
    for (Stretch own : stretches) {
      shared += others.covers(own, phases.bins());
    }
    return shared * condition.and(others.condition).share() / share();
  }

  /** Whether the middle of each of these windows is inside. */
  public boolean holdsAll(List<Window> windows) {
    boolean[] inside = inside();
    return windows.stream()
        .allMatch(window -> inside[phases.binAt((window.start() + window.end()) / 2)]);
  }

  /** The least share of any one stretch that lies within other stretches. */
  public double leastShareIn(Stretches others) {
    double least = 1;
    for (Stretch own : stretches) {
      least = Math.min(least, others.covers(own, phases.bins()) * phases.bins() / own.length);
    }
    return least;
  }

  /**
   * The share of the cycle that lies both in these stretches and in another, whose cycle has {@code
   * bins} bins.
   */
  private double covers(Stretch other, double bins) {
    Window theirs = new Window(other.first / bins, (other.first + other.length) / bins);
    double shared = 0;
    for (Stretch own : stretches) {
      for (int turn = -1; turn <= 1; turn++) {
        double from = turn + (double) own.first / phases.bins();
        shared += theirs.overlap(new Window(from, from + (double) own.length / phases.bins()));
      }
    }
    return shared;
  }

  @Override
  public List<Window> windowsFrom(double time) {
    long cell = phases.cell(time);
    double cycleOn = phases.start(cell + phases.bins()) + time - phases.start(cell);
    double end = condition.isAlways() ? cycleOn : time + (condition.limitsMonths() ? 365 : 7);
    return between(time, end).stream()
        .map(whole -> new Window(Math.max(time, whole.start()), Math.min(end, whole.end())))
        .filter(part -> part.end() - part.start() > ROUNDING)
        .limit(MOST_WINDOWS)
        .toList();
  }

  @Override
  public double nextStart(double time) {
    double ahead = condition.limitsMonths() ? Cycle.YEAR.length() : Cycle.WEEK.length();
    double end = time + 2 * (condition.isAlways() ? cycle().length() : ahead);
    DoubleStream starts = between(time, end).stream().mapToDouble(Window::start);
    return starts.filter(start -> start > time - ROUNDING).findFirst().orElse(time);
  }

  /** The windows of all cycles that reach between two times. */
  private List<Window> between(double from, double to) {
    List<Window> windows = new ArrayList<>();
    long first = Math.floorDiv(phases.cell(from), phases.bins()) - 1;
    long last = Math.floorDiv(phases.cell(to), phases.bins());
    for (long number = first; number <= last; number++) {
      for (Stretch stretch : stretches) {
        Window whole = window(number, stretch);
        if (condition.isAlways()) {
          windows.add(whole);
        } else {
          addDayByDay(whole, windows);
        }
      }
    }
    return windows;
  }

  private void addDayByDay(Window whole, List<Window> windows) {
    for (int day = Days.of(whole.start() + ROUNDING); day < whole.end() - ROUNDING; day++) {
      if (condition.holdsAt(day)) {
        double start = Math.max(whole.start(), day);
        if (!windows.isEmpty() && windows.get(windows.size() - 1).end() > start - ROUNDING) {
          start = windows.remove(windows.size() - 1).start();
        }
        windows.add(new Window(start, Math.min(whole.end(), day + 1.0)));
      }
    }
  }

  /** The times of a stretch in the cycle with a given number. */
  public Window window(long number, Stretch stretch) {
    long first = number * phases.bins() + stretch.first;
    return new Window(phases.start(first), phases.start(first + stretch.length));
  }

  /**
   * The bin opposite the longest stretch. Cycles are parted there, so that a winter is one season.
   */
  public int oppositeBin() {
    return (longest().first() + (longest().length() + phases.bins()) / 2) % phases.bins();
  }

  public static boolean[] complement(boolean[] inside) {
    boolean[] outside = new boolean[inside.length];
    for (int bin = 0; bin < inside.length; bin++) {
      outside[bin] = !inside[bin];
    }
    return outside;
  }
}
