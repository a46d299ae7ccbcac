package io.stpm.model.fit;

import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.calendar.PhaseByContext.Context;
import io.stpm.model.fit.CrossValidation.Smoothings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fits the seasonal profile of one cycle by forward selection, the simplest effect first: one shape
 * for all days, then what the kind of day, the weekday and the time of year add to it, and last its
 * drift. Each is kept only if it predicts what those before it leave.
 */
final class ProfileFit {
  /** Each kernel is this much narrower than the one before; finer steps predict no better. */
  private static final double NARROWING = 1.6;

  /** A fit is repeated if this share of the weight moves. In normal noise less does. */
  private static final double REWEIGHTING = 0.002;

  private final Remainder rest;
  private final Deviations deviations;
  private final PhaseBins phases;
  private final double[] residuals;
  private final List<CalendarEffect> effects = new ArrayList<>();
  private double[] weights;

  private ProfileFit(Remainder rest, Deviations deviations, PhaseBins phases) {
    this.rest = rest;
    this.deviations = deviations;
    this.phases = phases;
    residuals = deviations.signal().values().clone();
    weights = rest.huber(deviations.weights(), residuals);
  }

  /** The bins for a cycle, if the signal covers it and has readings within it. */
  static Optional<PhaseBins> phases(Cycle cycle, Signal signal) {
    return PhaseBins.fitting(cycle, signal.spacing())
        .filter(phases -> CrossValidation.covers(signal, PhaseByContext.plain(phases)));
  }

  static Term of(Remainder rest, Deviations deviations, PhaseBins phases) {
    ProfileFit fit = new ProfileFit(rest, deviations, phases);
    Deviations robust = deviations.withWeights(fit.weights);
    List<Context> contexts =
        switch (phases.cycle().unit()) {
          case DAY -> List.of(Context.values());
          case WEEK -> List.of(Context.NONE, Context.TIME_OF_YEAR);
          default -> List.of(Context.NONE);
        };
    List<Runnable> drifts = new ArrayList<>();
    for (Context context : contexts) {
      PhaseByContext binning = new PhaseByContext(phases, context);
      if (CrossValidation.covers(deviations.signal(), binning)) {
        CrossValidation validation = fit.validation(binning);
        boolean kept = fit.addSteady(validation, context);
        // A week or a day may turn its shape round, but a month's that has no mean is none.
        boolean mayDrift =
            context == Context.NONE
                ? kept || !phases.cycle().equals(Cycle.MONTH)
                : kept && context == Context.KIND_OF_DAY;
        if (mayDrift) {
          drifts.add(() -> fit.addDrift(validation, context));
        }
      }
    }
    drifts.forEach(Runnable::run);
    return new Term(phases, fit.effects, robust, fit.residuals, 0, false);
  }

  /** Fits one shape for all days, and nothing else. */
  static List<CalendarEffect> plain(Remainder rest, Deviations deviations, PhaseBins phases) {
    ProfileFit fit = new ProfileFit(rest, deviations, phases);
    fit.addSteady(fit.validation(PhaseByContext.plain(phases)), Context.NONE);
    return fit.effects;
  }

  private CrossValidation validation(PhaseByContext binning) {
    return new CrossValidation(binning, binning.period(), deviations.signal());
  }

  /**
   * Adds a steady effect, and tells whether there was one. If the first fit shows other outliers,
   * it is repeated once, as in iteratively reweighted least squares.
   */
  private boolean addSteady(CrossValidation validation, Context context) {
    Optional<CalendarEffect> effect = validation.steady(residuals, weights, smoothings(context));
    double[] before = weights;
    if (add(effect, validation)
        && MathArrays.distance1(before, weights) / before.length > REWEIGHTING) {
      validation.add(effects.remove(effects.size() - 1), 1, residuals);
      return add(validation.steady(residuals, weights, smoothings(context)), validation);
    }
    return effect.isPresent();
  }

  private void addDrift(CrossValidation validation, Context context) {
    add(validation.drift(residuals, weights, smoothings(context)), validation);
  }

  private boolean add(Optional<CalendarEffect> found, CrossValidation validation) {
    if (found.isEmpty() || isRounding(found.get())) {
      return false;
    }
    effects.add(found.get());
    validation.add(found.get(), -1, residuals);
    weights = rest.huber(deviations.weights(), residuals);
    return true;
  }

  private boolean isRounding(CalendarEffect effect) {
    return Arrays.stream(effect.latest()).noneMatch(one -> Math.abs(one) > deviations.rounding());
  }

  /**
   * The kernels to try. They run round the year for a shape by the time of year, and else round the
   * cycle.
   */
  private Smoothings smoothings(Context context) {
    boolean byYear = context == Context.TIME_OF_YEAR;
    int length = byYear ? context.count() : phases.bins();
    double spacing = byYear ? 1 : Math.max(1, deviations.signal().spacing() / phases.width() - 0.1);
    // The week's days and the day's hours are known so well that wide kernels never win.
    double widest = length / (phases.cycle().equals(Cycle.DAY) && !byYear ? 12.0 : 4.0);
    IntArrayList halfWidths = new IntArrayList();
    for (double width = widest; width >= Math.max(2, spacing); width /= NARROWING) {
      halfWidths.add((int) width);
    }
    if (halfWidths.isEmpty() || halfWidths.topInt() > Math.ceil(spacing)) {
      halfWidths.add((int) Math.ceil(spacing));
    }
    return new Smoothings(length, byYear ? phases.bins() : 1, halfWidths.toIntArray());
  }
}
