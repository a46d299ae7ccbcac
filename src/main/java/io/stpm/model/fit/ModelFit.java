package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.dot;
import static io.stpm.model.stats.Samples.mean;
import static org.apache.commons.math3.util.MathArrays.ebeMultiply;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Decomposition.Layer;
import io.stpm.model.fit.PeriodCandidates.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Fits a {@link SeriesModel}: bookkeeping is taken out, then the calendar's components, and the
 * level is fitted to the rest. Any other period competes with the calendar: it is fitted first, the
 * calendar is fitted again to what it leaves, and the better of the two models is kept.
 *
 * <p>The cost is linear in the readings, but for one periodogram.
 */
public final class ModelFit {
  /** Periods up to this many days are sought in the readings, and longer ones in daily means. */
  private static final double LONGEST_BY_HOUR = 4;

  private final FitContext context;
  private final Remainder readings;

  /** The fit of the borrowed cycles, and of the periods that are not the calendar's. */
  private CalendarFit periods;

  /** The fit of those periods with the calendar. */
  private CalendarFit whole;

  private ModelFit(Remainder readings, FitContext context, List<Loan> loans) {
    this.context = context;
    this.readings = readings;
    periods = new CalendarFit(readings);
    loans.forEach(loan -> periods = periods.with(loan.layer(periods.rest())));
    context.asked().stream()
        .filter(cycle -> !cycle.isCalendar() || cycle.equals(Cycle.QUARTER))
        .forEach(cycle -> periods = periods.with(cycle));
    whole = withCalendar(periods);
    if (context.asked().isEmpty()) {
      seekPeriods();
    }
  }

  /** Fits a series. It has no model if the bookkeeping leaves no reading. */
  public static Optional<Decomposition> of(
      Signal signal, Bookkeeping bookkeeping, FitContext context) {
    return of(signal, bookkeeping, context, List.of());
  }

  /** Fits a series that takes the shapes of some cycles from other keys. */
  public static Optional<Decomposition> of(
      Signal signal, Bookkeeping bookkeeping, FitContext context, List<Loan> loans) {
    Signal amounts = bookkeeping.adjusted(signal, context.tick());
    if (amounts.size() == 0) {
      return Optional.empty();
    }
    Remainder readings = Remainder.of(amounts);
    // The stairs of a setting, or of a column that holds the year, are all level.
    if (amounts.isMonotone()) {
      return Optional.of(decomposition(new CalendarFit(readings), readings, bookkeeping, 0, false));
    }
    ModelFit fit = new ModelFit(readings, context, loans);
    Decomposition first = fit.decomposition(bookkeeping);
    if (DataEnd.mayBeShort(first.model(), amounts, fit.whole.rest(), context)) {
      Bookkeeping shorter = bookkeeping.withIncomplete(amounts.lastTime());
      Optional<Decomposition> without = of(signal, shorter, context, loans);
      if (without.isPresent() && DataEnd.isShort(without.get().model(), signal, context.tick())) {
        return without;
      }
    }
    if (!DataEnd.hasLeftItsLevel(first.model())) {
      return Optional.of(first);
    }
    Decomposition multiplied =
        new ModelFit(readings.multiplying(), context, loans).decomposition(bookkeeping);
    double error = DataEnd.error(first.model(), signal, context.tick());
    double multipliedError = DataEnd.error(multiplied.model(), signal, context.tick());
    return Optional.of(error < multipliedError ? first : multiplied);
  }

  /** Fits one cycle and a level and nothing else, to a signal that is no series of the input. */
  public static Decomposition ofCycle(Signal signal, Cycle cycle) {
    Remainder readings = Remainder.of(signal);
    CalendarFit fit = new CalendarFit(readings).with(cycle);
    return decomposition(fit, readings, Bookkeeping.NONE, cycle.length(), false);
  }

  private CalendarFit withCalendar(CalendarFit first) {
    return first.followedBy(CalendarFit.of(first.rest(), context));
  }

  private void seekPeriods() {
    boolean fine = context.isFinerThanDays(readings.signal());
    double longest = fine ? LONGEST_BY_HOUR : Double.MAX_VALUE;
    Supplier<Remainder> residuals = () -> whole.restOf(readings);
    List<Cycle> explained = whole.cyclesOfDays();
    PeriodCandidates.in(readings, residuals, longest, context.hasClock(), explained)
        .forEach(this::compete);
    if (fine) {
      Supplier<Remainder> daily = () -> residuals.get().byDay();
      PeriodCandidates.in(periods.rest().byDay(), daily, Double.MAX_VALUE, true, explained)
          .forEach(this::compete);
    }
  }

  /** Adds a period if the model with it, and with the calendar fitted again, is the better one. */
  private void compete(Candidate candidate) {
    CalendarFit alone = new CalendarFit(periods.rest()).with(candidate.cycle());
    if (alone.layers().isEmpty() || alone.layers().get(0).component().isEmpty()) {
      return;
    }
    CalendarFit first =
        periods.with(Layer.of(alone.layers().get(0).terms().get(0).picked(candidate.pValue())));
    CalendarFit rival = withCalendar(first);
    double window = 3 * candidate.cycle().length();
    if (schwarz(rival, window) < schwarz(whole, window)) {
      periods = first;
      whole = rival;
    }
  }

  /**
   * The Bayesian information criterion (Schwarz, 1978) for Laplace noise around a moving average.
   */
  private double schwarz(CalendarFit fit, double window) {
    Remainder rest = fit.restOf(readings);
    double[] average = rest.average(window).values(false);
    double sizes = rest.distanceFrom(average) + Double.MIN_NORMAL;
    return 2 * average.length * Math.log(sizes) + fit.freedom() * Math.log(average.length);
  }

  private Decomposition decomposition(Bookkeeping bookkeeping) {
    double window = readings.signal().span() / 3;
    window = context.hasClock() ? Math.min(window, Cycle.YEAR.length()) : window;
    for (Layer layer : whole.layers()) {
      for (Term term : layer.terms()) {
        window = term.effects().isEmpty() ? window : Math.max(window, term.cycle().length());
      }
    }
    return decomposition(whole, readings, bookkeeping, window, context.hasClock());
  }

  /** Fits the level to what the components leave. Times are days if they are {@code dated}. */
  private static Decomposition decomposition(
      CalendarFit fit, Remainder readings, Bookkeeping bookkeeping, double window, boolean dated) {
    LevelFit level = LevelFit.of(fit, window);
    List<Layer> layers = new ArrayList<>(fit.layers());
    Collections.reverse(layers);
    double optimism = 0;

    for (Layer layer : layers) {

      for (Term term : layer.terms()) {
        // Daily means have only a part of the readings' variance, so this is a guess from below.
        optimism += term.optimism() * term.residuals().length / readings.signal().size();
      }
    }
    List<Component> components = layers.stream().map(Layer::component).toList();
    boolean holdsYear =
        dated
            && readings.signal().span() > Cycle.YEAR.length() / 2
            && ProfileFit.phases(Cycle.YEAR, fit.rest().signal()).isEmpty()
            && components.stream().noneMatch(Component::borrowed);
    Signal corners = level.corners();
    boolean nonNegative = readings.nonNegative();
    SeriesModel model =
        new SeriesModel(
            bookkeeping, corners, level.wander(), components, nonNegative, holdsYear, optimism);
    return new Decomposition(model, layers, variance(readings, model));
  }

  private static double variance(Remainder readings, SeriesModel model) {
    boolean multiplies = model.multiplies();
    double[] level = model.level().interpolated(readings.signal().times());
    Deviations deviations = Deviations.of(readings, level, multiplies);
    // The weight is squared too, so that a spike counts as no more than its bound.
    double[] values = ebeMultiply(deviations.weights(), deviations.signal().values());
    double scale = multiplies ? model.latestLevel() / mean(deviations.weights()) : 1;
    return dot(values, values) / values.length * scale * scale;
  }
}
