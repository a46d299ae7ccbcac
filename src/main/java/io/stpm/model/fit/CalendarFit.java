package io.stpm.model.fit;

import io.stpm.model.calendar.Anchor;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Feast;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.fit.Decomposition.Layer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The calendar's components of one series, as in MSTL (Bandara, Hyndman and Bergmeir, 2021): each
 * time scale is fitted to what the faster ones leave, against a baseline that holds the slower
 * ones. It departs from MSTL in that effects must earn their place, follow the calendar and not a
 * fixed period, and may multiply. Days and longer cycles are fitted to daily means.
 *
 * @param layers the components, the fastest first
 * @param rest what the components leave, by day if there are enough days for a week's effect
 * @param upheavals those that the fit of the year has found
 */
record CalendarFit(List<Layer> layers, Remainder rest, Upheavals upheavals) {

  /** A fit with no component yet. */
  CalendarFit(Remainder readings) {
    this(List.of(), readings, Upheavals.NONE);
  }

  static CalendarFit of(Remainder readings, FitContext context) {
    CalendarFit none = new CalendarFit(readings);
    if (!context.hasClock()) {
      return none;
    }
    boolean fine = context.isFinerThanDays(readings.signal());
    return fine ? none.with(Cycle.HOUR).withDaysOfHours(context) : none.withDays(context);
  }

  /** Adds one more cycle, which is fitted against its own moving average. */
  CalendarFit with(Cycle cycle) {
    return ProfileFit.phases(cycle, rest.signal())
        .map(phases -> ProfileFit.of(rest, Deviations.of(rest, cycle.length()), phases))
        .map(term -> with(Layer.of(term)))
        .orElse(this);
  }

  CalendarFit with(Layer layer) {
    return followedBy(new CalendarFit(List.of(layer), rest.without(layer.component()), upheavals));
  }

  CalendarFit followedBy(CalendarFit slower) {
    List<Layer> all = Stream.concat(layers.stream(), slower.layers.stream()).toList();
    return new CalendarFit(all, slower.rest, slower.upheavals);
  }

  private CalendarFit withDays(FitContext context) {
    CalendarFit fit = this;
    // In weeks, a holiday would otherwise pass for a time of the month.
    if (!Signal.isDailyOrFiner(rest.signal().spacing())) {
      fit = HolidayRegression.of(rest, context.anchors().runs()).map(this::with).orElse(this);
    }
    for (Layer layer : DayEffectsFit.of(fit.rest, context.anchors())) {
      fit = fit.with(layer);
    }
    return ProfileFit.phases(Cycle.YEAR, rest.signal()).map(fit::withYear).orElse(fit);
  }

  private CalendarFit withYear(PhaseBins phases) {
    YearlyDeviations year = YearlyDeviations.of(rest);

    Layer layer = Layer.of(ProfileFit.of(rest, year.deviations(), phases));
    return new CalendarFit(layers, rest, year.upheavals()).with(layer);
  }

  /**
   * Adds the day's shape and all that is slower. Daily means need the day's shape, for days that
   * lack some hours, and the shape needs the days' effects, which step at midnight. So a plain
   * shape comes first, and is then replaced.
   */
  private CalendarFit withDaysOfHours(FitContext context) {
    Optional<PhaseBins> hours = ProfileFit.phases(Cycle.DAY, rest.signal());
    if (hours.isEmpty()) {
      return this;
    }
    double[] times = rest.signal().times();
    double[] means = rest.dailyMeans().interpolated(times);
    boolean multiplies = Deviations.scalesWith(means, rest, 1);
    List<CalendarEffect> plain =
        ProfileFit.plain(rest, Deviations.fromDays(rest, means, multiplies), hours.get());
    Remainder flat = rest.without(new Component(multiplies, plain, List.of()));
    Remainder daily = flat.byDay();
    CalendarFit days = new CalendarFit(daily).withDays(context);
    Deviations deviations = Deviations.fromDays(rest, baseline(flat, daily, days), multiplies);
    CalendarFit all = with(Layer.of(ProfileFit.of(rest, deviations, hours.get())));
    return days.layers.isEmpty() ? all : all.followedBy(days);
  }

  /**
   * The baseline for the day's shape: lines through the daily means. The days' effects step at
   * midnight, unless the readings glide from day to day: a wrong choice would leave each weekday a
   * ramp that looks like a shape of its own.
   */
  private static double[] baseline(Remainder flat, Remainder daily, CalendarFit days) {
    double[] times = flat.signal().times();
    double[] gliding = daily.signal().interpolated(times);
    Optional<Layer> layer = days.layers.stream().filter(one -> !one.terms().isEmpty()).findFirst();
    Component ofDays = layer.map(Layer::component).orElse(Component.NONE);
    if (ofDays.isEmpty()) {
      return gliding;
    }
    double[] stepping = daily.without(ofDays).signal().interpolated(times);
    ofDays.applyTo(stepping, times);
    return flat.distanceFrom(stepping) < flat.distanceFrom(gliding) ? stepping : gliding;
  }

  /** The remainder for each reading, where {@link #rest} may have one for each day. */
  Remainder restOf(Remainder readings) {
    if (rest.signal().size() == readings.signal().size()) {
      return rest;
    }
    Remainder left = readings;
    for (Layer layer : layers) {
      left = left.without(layer.component());
    }
    return left;
  }

  /**
   * The week, if it has an effect, and the lunar year, if one of its feasts has. What they leave
   * lies at their harmonics, and is no cycle of its own.
   */
  List<Cycle> cyclesOfDays() {
    List<Cycle> cycles = new ArrayList<>();
    if (!componentOf(Cycle.WEEK).isEmpty()) {
      cycles.add(Cycle.WEEK);
    }
    Stream<RuleEffect> rules = layers.stream().flatMap(layer -> layer.component().rules().stream());
    Stream<Anchor> anchors = rules.map(effect -> effect.rule().anchor());
    if (anchors.anyMatch(one -> one instanceof Anchor.AfterFeast day && day.feast().isIslamic())) {
      cycles.add(Cycle.ofDays(12 * Feast.LUNATION));
    }
    return cycles;
  }

  /** The first component that has an effect of a cycle, or else an empty one. */
  Component componentOf(Cycle cycle) {
    Predicate<CalendarEffect> isOfCycle = effect -> effect.binning().cycle().equals(cycle);
    return layers.stream()
        .map(Layer::component)
        .filter(component -> component.effects().stream().anyMatch(isOfCycle))
        .findFirst()
        .orElse(Component.NONE);
  }

  double freedom() {
    return layers.stream().mapToDouble(layer -> layer.component().freedom()).sum();
  }
}
