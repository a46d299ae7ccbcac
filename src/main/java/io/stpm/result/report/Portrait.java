package io.stpm.result.report;

import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.findings.Course;
import io.stpm.findings.HeatMap;
import io.stpm.findings.Survey;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.Residuals;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import io.stpm.result.watch.LatestModel;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The numbers behind the charts of one subject's model: a few thousand, however long the series is.
 *
 * @param whole the readings over the run, in the bins of a {@link Course}; null for a stored model
 * @param latest the last readings one by one, and the steps after them; null if readings are few
 * @param heat the deviations from the level, for each cycle that has a calendar effect
 * @param week the usual value in each hour of a week; empty unless the time of day has an effect
 */
record Portrait(
    Subject subject,
    SeriesModel model,
    @Nullable View whole,
    @Nullable View latest,
    List<Folded> heat,
    double[] week)
    implements Serializable {
  private static final int LATEST_STEPS = 200;
  private static final int STEPS_AHEAD = 50;

  /** Readings with the model's fit, band and level, from one time to another. */
  record View(
      double from,
      double to,
      Course readings,
      double[] fit,
      double[] low,
      double[] high,
      double[] level)
      implements Serializable {}

  record Folded(Cycle cycle, HeatMap map, String unit) implements Serializable {}

  /** The portraits of the subjects of these series. */
  static List<Portrait> of(Survey survey, Set<String> series) {
    Shared<Axis> axis = survey.models().tracks().axis();
    JavaRDD<Portrait> drawn = survey.models().named(series).map(own -> of(own, axis.value()));
    return series.isEmpty() ? List.of() : Parcels.collect(drawn);
  }

  private static Portrait of(Modelled<?> own, Axis axis) {
    Subject subject = own.subject();
    SeriesModel model = own.model();
    Residuals residuals = new Residuals(model, own.track().signal(), own.tick());
    Signal readings = residuals.amounts();

    List<Folded> heat = folded(subject, model, readings);
    View latest =
        readings.size() > 2 * LATEST_STEPS
            ? latest(model, readings, LATEST_STEPS, residuals::band)
            : null;
    double[] week = model.cycles().contains(Cycle.DAY) ? week(model, readings) : new double[0];
    return new Portrait(subject, model, whole(model, residuals, axis), latest, heat, week);
  }

  /** The portrait of a stored model, which knows only its last readings. */
  static Portrait of(LatestModel stored) {
    View latest = latest(stored.model(), stored.readings(), stored.readings().size(), stored::band);
    return new Portrait(stored.subject(), stored.model(), null, latest, List.of(), new double[0]);
  }

  /** The model without the effects of faster cycles. */
  static SeriesModel asSlowAs(SeriesModel model, Cycle cycle) {
    Predicate<CalendarEffect> isSlow =
        effect -> effect.binning().cycle().length() >= cycle.length();
    Stream<Component> slow =
        model.components().stream()
            .map(
                one ->
                    new Component(
                        one.multiplies(),
                        one.effects().stream().filter(isSlow).toList(),
                        one.rules()));
    return new SeriesModel(
        model.bookkeeping(),
        model.level(),
        model.wander(),
        slow.toList(),
        model.nonNegative(),
        false,
        0);
  }

  /**
   * The deviations from the level, cycle by cycle. Faster cycles are taken out, or they would show
   * as stripes.
   */
  private static List<Folded> folded(Subject subject, SeriesModel model, Signal readings) {
    double[] times = readings.times();
    double[] level = model.level().interpolated(times);
    double[] left = MathArrays.ebeSubtract(readings.values(), model.expected(times));
    boolean inPercent = model.multiplies() && Samples.min(level) > 0;
    List<Folded> heat = new ArrayList<>();
    for (Cycle cycle : model.cycles()) {
      double[] slow = asSlowAs(model, cycle).expected(times);
      IntToDoubleFunction deviation =
          i -> (left[i] + slow[i] - level[i]) * (inPercent ? 100 / level[i] : 1);
      Signal shown =
          subject.isState() ? readings : readings.with(Samples.tabulate(times.length, deviation));
      heat.add(new Folded(cycle, HeatMap.of(shown, cycle), inPercent ? "%" : ""));
    }
    return heat;
  }

  private static View whole(SeriesModel model, Residuals residuals, Axis axis) {
    Signal readings = residuals.amounts();
    Residuals.Band band = residuals.band(readings.times());
    Function<double[], Course> course = values -> Course.of(readings.with(values), axis);
    return new View(
        axis.times()[0],
        axis.times()[axis.times().length - 1],
        course.apply(readings.values()),
        course.apply(band.expected()).mean(),
        course.apply(band.low()).mean(),
        course.apply(band.high()).mean(),
        course.apply(model.level().interpolated(readings.times())).mean());
  }

  private static View latest(
      SeriesModel model, Signal readings, int steps, Function<double[], Residuals.Band> bandAt) {
    double step = readings.spacing();
    double from = readings.times()[readings.size() - 1] - (steps - 1) * step;
    double[] times = Samples.tabulate(steps + STEPS_AHEAD, i -> from + i * step);
    double[] values =
        Samples.map(
            times,
            time -> Samples.mean(readings.between(time - step / 2, time + step / 2).values()));
    Residuals.Band band = bandAt.apply(times);
    double to = times[times.length - 1];
    Course course = new Course(values, values, values);
    double[] level = model.level().interpolated(times);
    return new View(from, to, course, band.expected(), band.low(), band.high(), level);
  }

  /**
   * The usual value in each hour of a week: the median of 13 weeks all round the next year, so that
   * no time of year or holiday decides it.
   */
  private static double[] week(SeriesModel model, Signal readings) {
    int today = Days.of(readings.end());
    int monday = today - Days.weekday(today) + (model.bookkeeping().hasClosed() ? -364 : 7);
    int perHour = (int) Math.max(1, Math.min(12, Math.rint(1 / readings.spacing() / 24)));
    double[][] weeks = new double[13][];
    for (int i = 0; i < weeks.length; i++) {
      int start = monday + 28 * i;
      IntStream steps = IntStream.range(0, 168 * perHour);
      weeks[i] =
          model.expected(steps.mapToDouble(at -> start + (at + 0.5) / perHour / 24).toArray());
    }
    double[] week = new double[168];
    Arrays.fill(week, Double.NaN);
    // An hour that has no readings stays empty.
    int[] hours = new PhaseBins(Cycle.WEEK, 168).binsOf(readings.times());
    for (int hour : Arrays.stream(hours).distinct().toArray()) {
      ToDoubleFunction<double[]> mean =
          one -> Samples.mean(one, hour * perHour, (hour + 1) * perHour);
      week[hour] = Samples.median(Arrays.stream(weeks).mapToDouble(mean).toArray());
    }
    return week;
  }

  Optional<Folded> heat(Cycle cycle) {
    return heat.stream().filter(one -> one.cycle.isLike(cycle)).findFirst();
  }
}
