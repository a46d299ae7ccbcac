package io.stpm.input.plan;

import io.stpm.core.settings.Options;
import io.stpm.core.time.Span;
import java.util.Optional;

/** A typical meteorological year has each of its months from another year. It is read as one. */
final class TypicalYear {
  /**
   * A typical year's rows fill this share of one year's ticks, and at most {@link #SPARSE} of their
   * own span's.
   */
  private static final double FULL = 0.95;

  private static final double SPARSE = 0.6;
  private static final double YEAR = 365.0 * Span.DAY;

  private TypicalYear() {}

  /** The reader that puts all rows in one year, if they fill it and no two meet there. */
  static Optional<StampReader> of(RewrittenTable input, StampReader time, TimeCensus all) {
    double step = (double) all.gaps().usualStep().micros();
    double span = (double) all.extent().last() - (double) all.extent().first();
    double filled = step * (double) all.extent().rows() / Math.max(1, all.spans().size());
    StampReader moved = time.inYear(TimeReaders.PLAIN_YEAR);
    String claim = "Months of several years make one typical year, and are put in " + moved.year();
    boolean open = time.hasClock() && input.leavesOpen(Options.YEAR) && step <= Span.DAY;
    boolean fills = filled >= FULL * YEAR && filled <= Math.min(YEAR / FULL, SPARSE * span);
    if (open && fills && (double) Schedule.of(input.table(), moved).times() * step >= FULL * YEAR) {
      input.notes().assume(claim, "--year 0");
      return Optional.of(moved);
    }
    return Optional.empty();
  }
}
