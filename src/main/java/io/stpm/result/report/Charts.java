package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.findings.HeatMap;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.PatternWords;
import io.stpm.findings.wording.Sentences;
import io.stpm.findings.wording.Sizes;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.calendar.UsualTime;
import io.stpm.model.stats.Samples;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.Month;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The numbers behind the page's charts, at one character a bin: from '0' up, or '.' for none. */
record Charts(Sentences words) {
  static final int STEPS = 72;

  private static final int TIME_LABELS = 5;

  /**
   * The share of a heat map's cells that lie beyond its scale, so that a few do not pale the rest.
   */
  private static final double WILD_CELLS = 0.02;

  /** The values that a chart spans from its bottom to its top. */
  record Range(double bottom, double top) {
    static Range of(double... values) {
      double bottom = Samples.min(values);
      double top = Samples.max(values);
      double room = Math.max(1e-3 * Math.abs(top), 1e-9);
      if (top < bottom) {
        return new Range(0, 1);
      }
      return top - bottom < room ? new Range(bottom - room, top + room) : new Range(bottom, top);
    }

    double share(double value) {
      return (value - bottom) / (top - bottom);
    }

    String shares(double[] values) {
      return Charts.shares(values, value -> Math.rint(share(value) * STEPS) / STEPS);
    }

    void write(ObjectNode json, String unit) {
      json.put("bottom", Sizes.rounded(bottom, top - bottom) + unit)
          .put("top", Sizes.rounded(top, top - bottom) + unit);
    }
  }

  /**
   * Encodes shares from 0 to 1. They round up, so that a single occurrence in a large bin still
   * shows.
   */
  static String shares(double[] values, DoubleUnaryOperator share) {
    StringBuilder text = new StringBuilder(values.length);
    for (double value : values) {
      double scaled = share.applyAsDouble(value);
      int step = Math.max(0, Math.min(STEPS, (int) Math.ceil(scaled * STEPS - 1e-9)));
      text.append(Double.isFinite(scaled) ? (char) ('0' + step) : '.');
    }
    return text.toString();
  }

  /**
   * Encodes values around 0 as shares around a half. The largest, up to the share {@code ignored},
   * do not set the scale.
   */
  static String deviations(double[] values, double ignored) {
    double largest = largest(values, ignored);
    return new Range(-largest, largest).shares(values);
  }

  private static double largest(double[] values, double ignored) {
    return Math.max(
        Double.MIN_NORMAL, Samples.quantile(Samples.map(values, Math::abs), 1 - ignored));
  }

  void times(double from, double to, ArrayNode json) {
    Cycle whole = Cycle.ofDays(to - from);
    IntStream.range(0, TIME_LABELS)
        .mapToDouble(i -> from + (to - from) * i / (TIME_LABELS - 1))
        .mapToObj(time -> words.moment(whole.length() >= 7 ? Math.floor(time) : time, whole))
        .forEach(json::add);
  }

  /** The short name of a month or weekday, such as "Jan" or "Mon". */
  static String brief(Enum<?> constant) {
    return CalendarWords.name(constant).substring(0, 3);
  }

  /** The labels along a cycle, each at its share of the way. */
  static void labels(Cycle cycle, ArrayNode json) {
    ObjDoubleConsumer<String> label = (text, at) -> json.addArray().add(text).add(at);
    switch (cycle.unit()) {
      case YEAR ->
          Stream.of(Month.values())
              .forEach(
                  month -> label.accept(brief(month), (month.firstDayOfYear(false) - 1) / 365.0));
      case WEEK -> evenly(7, i -> brief(DayOfWeek.of(i + 1)), label);
      case MONTH ->
          IntStream.of(0, 7, 14, 21, 28).forEach(i -> label.accept("" + (i + 1), i / 31.0));
      case DAY -> evenly(8, i -> LocalTime.of(3 * i, 0).toString(), label);
      case HOUR -> evenly(6, i -> ":" + i + "0", label);
      case QUARTER -> evenly(3, i -> "month " + (i + 1), label);
      case DAYS, TICKS -> evenly(4, i -> 25 * i + "%", label);
    }
  }

  private static void evenly(int count, IntFunction<String> text, ObjDoubleConsumer<String> label) {
    IntStream.range(0, count).forEach(i -> label.accept(text.apply(i), (double) i / count));
  }

  /** The stretches of a usual time, as shares of its cycle. */
  void stretches(UsualTime usual, ArrayNode json) {
    if (usual instanceof Stretches time) {
      double bins = time.phases().bins();
      time.stretches()
          .forEach(one -> json.addArray().add(one.first() / bins).add(one.length() / bins));
      return;
    }
    // A rule is drawn where it next falls.
    usual
        .windowsFrom(words.end())
        .forEach(one -> stretch(usual.cycle(), one.start(), one.end(), json));
  }

  /** Adds a window of time, as its start and its length in shares of a cycle. */
  static void stretch(Cycle cycle, double start, double end, ArrayNode json) {
    PhaseBins phases = PhaseBins.fitting(cycle, cycle.length() / 365).orElseThrow();
    json.addArray()
        .add((float) phases.binAt(start) / phases.bins())
        .add((float) ((end - start) / cycle.length()));
  }

  /** The intervals of a typical occurrence, as shares of its length. */
  static void diagram(PatternWords shape, ObjectNode json) {
    double length = Samples.max(shape.ends());
    ArrayNode bars =
        json.put("length", CalendarWords.lasting(length, shape.hasClock())).putArray("bars");
    for (int i = 0; i < shape.names().size(); i++) {
      double start = shape.starts()[i];
      double end = shape.ends()[i];
      ObjectNode bar = bars.addObject().put("name", shape.names().get(i));
      bar.put("lasts", CalendarWords.lasting(end - start, shape.hasClock()));
      bar.put("start", start / length).put("end", end / length);
    }
  }

  void heat(HeatMap heat, Cycle cycle, boolean ofShares, ObjectNode json) {
    String cells =
        ofShares ? shares(heat.cells(), share -> share) : deviations(heat.cells(), WILD_CELLS);
    double largest = largest(heat.cells(), WILD_CELLS);
    json.put("largest", largest > Double.MIN_NORMAL ? Sizes.rounded(largest, largest) : "0");
    json.put("columns", heat.columns()).put("cyclesPerRow", heat.cyclesPerRow());
    json.put("ofShares", ofShares).put("cells", cells);
    labels(cycle, json.putArray("labels"));
    int length = cycle.equals(Cycle.YEAR) ? 4 : Integer.MAX_VALUE;
    Arrays.stream(heat.starts())
        .mapToObj(start -> words.moment(start, cycle.equals(Cycle.DAY) ? Cycle.WEEK : cycle))
        .map(label -> label.substring(0, Math.min(length, label.length())))
        .forEach(json.putArray("rows")::add);
  }
}
