package io.stpm.input.plan;

import static io.stpm.core.time.Micros.wallClock;

import io.stpm.core.time.Span;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Periods;
import io.stpm.input.table.TimeText;

/** A chain, judged by the times that it gives to a table of so many rows. */
record Trial(Chain chain, Schedule times, long rows) {
  /** The weights in a score: of having a time for each row, and of even gaps. */
  private static final double FINE = 0.5;

  private static final double EVEN = 0.25;

  /** The bonuses of names, so that a name decides between two good times. */
  private static final double NAMED_THE_TIME = 0.5;

  private static final double NAMED_A_TIME = 0.4;

  /** The share of usual gaps that plain numbers need to be a time; business days have 0.8. */
  private static final double LEAST_EVEN = 0.6;

  private static final int FEWEST_TIMES = 8;

  boolean isBorneOut() {
    boolean even = times.times() >= FEWEST_TIMES && times.gaps().shareOfUsual() >= LEAST_EVEN;
    return !chain.isDoubtful() || (times.unreadable() == 0 && even && !isAnotherKindOfNumber());
  }

  private boolean isAnotherKindOfNumber() {
    Column column = chain.column();
    // Serial numbers are even too.
    boolean unlikely = times.withinDays() && !TimeForms.isPlain(chain.form(), column.profile());
    boolean serial = times.gaps().commonest() <= Span.SECOND || unlikely;
    // Months that were read as weeks would fill a quarter of each year.
    boolean partial = times.coverage(true) < LEAST_EVEN && times.gaps().shareOfUsual() < 0.95;
    boolean oneYear = wallClock(times.last()).getYear() == wallClock(times.first()).getYear();
    boolean impossibleDays = times.rows() < chain.last().column().profile().numbers();
    return (chain.form().isEpoch() && serial)
        || (Periods.FORMS.contains(chain.form())
            && (partial || (oneYear && chain.first().unnamed())))
        || (chain.has(Role.DATE) && chain.has(Role.DAY) && impossibleDays)
        // Amounts near 2000 fill every year in between.
        || (chain.clues().size() == 1 && TimeText.isYear(column.max()) && !column.isOrdered());
  }

  double score() {
    double fine = Math.log((double) Math.max(1, times.times())) / Math.log((double) rows + 1);
    // Two times are last resorts: a file's name, and stamps within one day, which may be those
    // of loading.
    double lastResort = chain.column().isFileName() ? 2 : (times.span() < Span.DAY ? 1 : 0);
    boolean namedParts = !chain.first().unnamed() && chain.has(Role.DAY, Role.DAY_OF_YEAR);
    boolean named = chain.has(Role.DATE) ? chain.column().isNamed(Lexicon.TIME) : namedParts;
    double bonus = named ? NAMED_A_TIME : 0;
    bonus = chain.column().isNamed(Lexicon.THE_TIME) ? NAMED_THE_TIME : bonus;
    return FINE * fine + EVEN * times.gaps().shareOfUsual() + bonus - lastResort;
  }
}
