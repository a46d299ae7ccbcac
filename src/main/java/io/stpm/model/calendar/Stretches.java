package io.stpm.model.calendar;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Stretches of a cycle, by their first bins, on all days or on some. */
public record Stretches(PhaseBins phases, List<Stretch> stretches, Condition condition)
    implements UsualTime {
  private static final int MOST_WINDOWS = 1000;
  private static final double ROUNDING = 1e-9;

  /** Neighbouring bins, which may wrap round the end of the cycle. */
  public record Stretch(int first, int length) implements Serializable {}

  /** The runs of bins that are inside, of which some must be outside. */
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

  /** For each bin, whether it is inside. */
  public boolean[] inside() {
    boolean[] inside = new boolean[phases.bins()];
    for (Stretch stretch : stretches) {
      for (int i = 0; i < stretch.length; i++) {
        inside[(stretch.first + i) % inside.length] = true;
      }
    }
    return inside;
  }

  /** Its share of the cycle, on the days on which it holds. */
  public double shareOfCycle() {
    double bins = 0;
    for (Stretch stretch : stretches) {
      bins += stretch.length;
    }
    return bins / phases.bins();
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

  /** The least share that any one stretch has in others. */
  public double leastShareIn(Stretches others) {
    double least = 1;
    for (Stretch own : stretches) {
      least = Math.min(least, others.covers(own, phases.bins()) * phases.bins() / own.length);
    }
    return least;
  }

  /** How much of the cycle lies both in this and in a stretch among so many bins. */
  private double covers(Stretch other, double bins) {
    double shared = 0;
    for (Stretch own : stretches) {
      for (int turn = -1; turn <= 1; turn++) {
        double from = turn + (double) own.first / phases.bins();
        double to = from + (double) own.length / phases.bins();
        shared +=
            Math.max(
                0,
                Math.min(to, (other.first + other.length) / bins)
                    - Math.max(from, other.first / bins));
      }
    }
    return shared;
  }

  @Override
  public List<Window> windowsFrom(double time) {
    long cell = phases.cell(time);
    double end = phases.start(cell + phases.bins()) + time - phases.start(cell);
    if (!condition.isAlways()) {
      end = time + (condition.limitsMonths() ? 365 : 7);
    }
    List<Window> windows = new ArrayList<>();
    for (Window whole : between(time, end)) {
      Window part = new Window(Math.max(time, whole.start()), Math.min(end, whole.end()));
      if (part.end() - part.start() > ROUNDING && windows.size() < MOST_WINDOWS) {
        windows.add(part);
      }
    }
    return windows;
  }

  @Override
  public double nextStart(double time) {
    double ahead = condition.limitsMonths() ? Cycle.YEAR.length() : Cycle.WEEK.length();
    return between(time, time + 2 * (condition.isAlways() ? cycle().length() : ahead)).stream()
        .mapToDouble(Window::start)
        .filter(start -> start > time - ROUNDING)
        .findFirst()
        .orElse(time);
  }

  /** The windows of all cycles that reach between two times. */
  private List<Window> between(double from, double to) {
    List<Window> windows = new ArrayList<>();
    long last = Math.floorDiv(phases.cell(to), phases.bins());
    for (long number = Math.floorDiv(phases.cell(from), phases.bins()) - 1;
        number <= last;
        number++) {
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

  /** A stretch in the cycle of this number. */
  public Window window(long number, Stretch stretch) {
    long first = number * phases.bins() + stretch.first;
    return new Window(phases.start(first), phases.start(first + stretch.length));
  }

  /** Where cycles are parted, so that a winter is one season: opposite the longest stretch. */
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
