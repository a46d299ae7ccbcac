package io.stpm.input.plan;

import static io.stpm.input.plan.KeyDetection.ONCE;
import static io.stpm.input.plan.KeyDetection.SHARED;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.time.Span;
import io.stpm.input.table.Column;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.stream.Stream;

/** Tells a log, whose entries are orders, incidents or tickets, from a table of readings. */
final class LogLayout {
  private static final int FEWEST_ROWS = 30;

  /** A key of a log needs this many entries; a customer with a few orders is none. */
  private static final int FEWEST_ROWS_OF_A_KEY = 100;

  /**
   * The regularity below which rows are a log's entries. As readings, they would be mostly gaps and
   * means of a few rows.
   */
  private static final double LEAST_SCHEDULE = 0.6;

  /** The rows per time from which they are entries, and not readings that were sent twice. */
  private static final double CROWDED = 3;

  /**
   * The steps that a log may get: the shortest with about an entry in every other tick is taken.
   */
  private static final List<Span> STEPS = Stream.of("1h", "1d", "1w", "1mo").map(Span::of).toList();

  private LogLayout() {}

  /**
   * The table with its rows counted as entries, if they keep less of a schedule than readings
   * would; else the wide layout.
   */
  static Cast orWide(KeyDetection rows, List<Column> keys) {
    RewrittenTable input = rows.input();
    Sample sample = rows.sample();
    Cast wide = Cast.wide(input, sample, keys);
    boolean asked = input.has(Options.LAYOUT, Layout.EVENTS);
    if (asked && !sample.time().hasClock()) {
      throw Refusal.of(
          "--layout events needs a date or a time for each row of %s. Name its column with --time.",
          input.table().name());
    }
    List<Column> all = Lists.filter(Lists.concat(rows.known(), keys), sample::has);
    double perTime = sample.rowsPerTime(all);
    // Keys that share their times report on a schedule.
    boolean panel = sample.rowsPerTime(List.of()) >= SHARED && perTime <= ONCE;
    if (!asked && (panel || !sample.time().hasClock() || !isOpen(input))) {
      return wide;
    }
    Cast cast = withoutRareKeys(wide);
    EntryCounts log = new EntryCounts(cast.input(), cast.key(), cast.sample());
    if (!asked && !log.hasColumnsOfALog() && perTime < CROWDED) {
      return wide;
    }
    Schedule times = schedule(cast);
    // A schedule also gives most times the usual number of rows.
    RowPartitions byTime = cast.sample().times().and(cast.series());
    double evenness = byTime.meanSize() < SHARED ? 1 : byTime.shareOfUsualSize();
    double schedule = Math.min(times.gaps().regularity(), evenness);
    List<Proposal<Boolean>> both =
        List.of(
            new Proposal<>(false, schedule, "each row holds readings", "--layout wide"),
            new Proposal<>(true, LEAST_SCHEDULE, "each row is an event", "--layout events"));
    boolean isLog = asked || Proposal.best(both, input.notes()).orElseThrow();
    return isLog ? cast.with(log.counted(step(times))) : wide;
  }

  private static boolean isOpen(RewrittenTable input) {
    Names columns = input.table().knownNames();
    return input.table().rows() >= FEWEST_ROWS
        && input.leavesOpen(Options.LAYOUT, Options.NAME_COLUMN, Options.VALUE_COLUMN)
        && !input.selectsColumns()
        && SeriesRule.within(input.all(Options.AGGREGATE), columns).isEmpty()
        && SeriesRule.within(input.all(Options.SYMBOLIZE), columns).isEmpty();
  }

  private static Cast withoutRareKeys(Cast cast) {
    Sample sample = cast.sample();
    int keys = cast.key().filter(sample::has).map(key -> sample.cells(key).count()).orElse(0);
    boolean rare = keys > cast.input().table().rows() / FEWEST_ROWS_OF_A_KEY;
    boolean open = cast.input().leavesOpen(Options.KEY);
    return rare && open ? Cast.wide(cast.input(), sample, List.of()) : cast;
  }

  /** The schedule of the first key, or of all rows if there is no key. */
  private static Schedule schedule(Cast cast) {
    Table table = cast.input().table();
    if (cast.key().isEmpty()) {
      return Schedule.of(table, cast.time());
    }
    String first = cast.key().get().distinct().stream().findFirst().orElse("");
    return Schedule.of(table, cast.time(), cast.key().get(), List.of(first)).get(0);
  }

  private static Span step(Schedule times) {
    if (times.withinDays() && times.span() < 2.0 * Span.DAY) {
      return Span.of("1min");
    }
    long shortest = times.gaps().counts().keySet().stream().min(Long::compare).orElse(0L);
    long finest = times.withinDays() ? 0 : shortest * 9 / 10;
    double least = Math.max((double) finest, 0.4 * times.span() / (double) times.gaps().rows());
    Stream<Span> longEnough = STEPS.stream().filter(step -> (double) step.micros() >= least);
    return longEnough.findFirst().orElse(STEPS.get(STEPS.size() - 1));
  }
}
