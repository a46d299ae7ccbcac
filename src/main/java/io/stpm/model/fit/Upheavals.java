package io.stpm.model.fit;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.UsualTime.Window;
import io.stpm.model.stats.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The stretches in which a series surges, collapses or shifts, as many did in 2020. They say
 * nothing of the year's season, and no average reaches across them.
 *
 * @param stretches ascending; a shift whose time is known is a stretch with no length
 * @param pilot a rough season of the year, by which a calm stretch shorter than a year gets a level
 */
record Upheavals(List<Window> stretches, Component pilot) {
  static final Upheavals NONE = new Upheavals(List.of(), Component.NONE);

  /** The readings from one index up to another, which are all calm or all within one upheaval. */
  record Part(int from, int to, boolean calm, Remainder rest) {}

  /** Cuts a series at the start and the end of each upheaval. No part is empty. */
  List<Part> parts(Remainder rest) {
    double[] times = rest.signal().times();
    List<Double> cuts = new ArrayList<>();
    stretches.forEach(stretch -> Collections.addAll(cuts, stretch.start(), stretch.end()));
    List<Part> parts = new ArrayList<>();
    for (int i = 0, from = 0; i <= cuts.size(); i++) {
      int to = i < cuts.size() ? Samples.below(times, cuts.get(i)) : times.length;
      if (to > from) {
        parts.add(new Part(from, to, i % 2 == 0, rest.slice(from, to)));
      }
      from = to;
    }
    return parts;
  }

  /** A series in which the readings within upheavals have no weight. */
  Remainder calm(Remainder rest) {
    double[] times = rest.signal().times();
    double[] weights = stretches.isEmpty() ? rest.weights() : rest.weights().clone();
    for (Window stretch : stretches) {
      int from = Samples.below(times, stretch.start());
      Arrays.fill(weights, from, Samples.below(times, stretch.end()), 0);
    }
    return rest.withWeights(weights);
  }

  /** The deviations of the calm readings from a yearly moving average within each part. */
  Deviations deviations(Remainder rest) {
    double year = Cycle.YEAR.length();
    double[] baseline = new double[rest.signal().size()];
    for (Part part : parts(rest.without(pilot))) {
      double[] own = part.rest.average(year).values(pilot.multiplies());
      System.arraycopy(own, 0, baseline, part.from, own.length);
    }
    // An amount that was added to a level of 100 cannot be taken from one of 10, so effects
    // multiply unless the calm parts show that they add.
    Remainder calm = calm(rest);
    return Deviations.of(calm, baseline, Deviations.scalesWith(baseline, calm, year, 0));
  }

  /** These upheavals with a shift at a time, unless one of them lasts until then. */
  Upheavals withShift(double time) {
    if (stretches.stream().anyMatch(stretch -> stretch.end() > time)) {
      return this;
    }
    Stream<Window> shift = Stream.of(new Window(time, time));
    return new Upheavals(Stream.concat(stretches.stream(), shift).toList(), pilot);
  }

  boolean holds(double time) {
    return !stretches.isEmpty()
        && stretches.stream().anyMatch(one -> time >= one.start() && time < one.end());
  }
}
