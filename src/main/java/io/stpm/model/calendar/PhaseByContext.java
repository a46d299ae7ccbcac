package io.stpm.model.calendar;

/** The bins of a cycle once for each context, such as the hours of each weekday. */
public record PhaseByContext(PhaseBins phases, Context context) implements Binning {
  /** A property of the day on which the shape of a cycle may depend. */
  public enum Context {
    NONE(1),
    /** Business days, and weekends. */
    KIND_OF_DAY(2),
    WEEKDAY(7),
    /** Half months. */
    TIME_OF_YEAR(24);

    private final int count;

    Context(int count) {
      this.count = count;
    }

    public int count() {
      return count;
    }

    private int of(int day) {
      return switch (this) {
        case NONE -> 0;
        case KIND_OF_DAY -> Days.isBusinessDay(day) ? 0 : 1;
        case WEEKDAY -> Days.weekday(day);
        case TIME_OF_YEAR -> Days.halfMonth(day);
      };
    }

    /** The first day after this one on which the context may differ. */
    private int endOf(int day) {
      if (this != TIME_OF_YEAR) {
        return day + 1;
      }
      int ofMonth = Days.ofMonth(day);
      return ofMonth < Days.HALF_MONTH
          ? day - ofMonth + Days.HALF_MONTH
          : Days.firstOfMonth(Days.monthsSince1970(day) + 1);
    }

    /** The share of the days under a condition that are in one context. */
    public double share(int context, Condition condition) {
      int weekdays = condition.weekdays();
      return switch (this) {
        case NONE -> 1;
        case KIND_OF_DAY ->
            share(context == 0 ? Condition.BUSINESS_DAYS : Condition.WEEKENDS, weekdays);
        case WEEKDAY -> share(1 << context, weekdays);
        case TIME_OF_YEAR -> share(1 << (context / 2), condition.months()) / 2;
      };
    }

    private static double share(int some, int all) {
      return (double) Integer.bitCount(some & all) / Integer.bitCount(all);
    }
  }

  /** The bins of a cycle that has one shape for all days. */
  public static PhaseByContext plain(PhaseBins phases) {
    return new PhaseByContext(phases, Context.NONE);
  }

  @Override
  public Cycle cycle() {
    return phases.cycle();
  }

  @Override
  public int bins() {
    return context.count * phases.bins();
  }

  /** The time after which all bins have come round. */
  public double period() {
    return switch (context) {
      case NONE -> cycle().length();
      case KIND_OF_DAY, WEEKDAY -> Cycle.WEEK.length();
      case TIME_OF_YEAR -> Cycle.YEAR.length();
    };
  }

  @Override
  public int[] binsOf(double[] times) {
    int[] bins = phases.binsOf(times);
    for (int i = 0; context != Context.NONE && i < times.length; ) {
      int day = Days.of(times[i]);
      int first = context.of(day) * phases.bins();
      double end = context.endOf(day);
      do {
        bins[i] += first;
      } while (++i < times.length && times[i] < end);
    }
    return bins;
  }
}
