package io.stpm.input.plan;

import static java.time.ZoneOffset.UTC;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.time.Grid;
import io.stpm.core.time.Span;
import io.stpm.core.time.Stamping;
import io.stpm.core.time.TickRange;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.plan.InputPlan.ReadingRows;
import io.stpm.input.table.Missing;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Inputs of different shapes, on one calendar and at the coarsest of their steps.
 *
 * @param plan the plan of all series together; each table is read by that of its part
 */
public record Join(InputPlan plan, List<Part> parts) {
  /**
   * One input of a join.
   *
   * @param plan the input's own plan, on the ticks of the whole
   * @param keys for each of its keys, the keys of the join that it serves
   * @param fields for each of its fields, the index of the join's field
   */
  public record Part(InputPlan plan, int[][] keys, int[] fields) {}

  /**
   * Joins inputs that have passed {@link #checkJoinable}, given their names and the run's settings.
   */
  public static Join of(List<String> names, List<Inferred> inputs, Settings run, Notes notes) {

    Inferred lead = Collections.max(inputs, Comparator.comparingLong(Join::step));
    // The zone is that given for all, or else the first other than UTC that an input has.
    Stream<ZoneId> zones = inputs.stream().map(input -> rows(input).time().zone());
    ZoneId found = zones.filter(one -> !one.equals(UTC)).findFirst().orElse(UTC);
    ZoneId zone = run.isGiven(Options.ZONE) ? run.get(Options.ZONE) : found;
    boolean ofDays = step(lead) >= Span.DAY;
    List<ReadingRows> rows = Lists.map(inputs, one -> ofDays ? rows(one) : in(zone, one));
    long first = rows.stream().mapToLong(ReadingRows::first).min().orElseThrow();
    List<InputPlan> plans = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      // Days are each input's own: Monday in one place is joined with Monday in another.
      ZoneId own = ofDays ? rows.get(i).time().zone() : zone;
      plans.add(inputs.get(i).plan().on(rows.get(i), ticks(lead, first, own, inputs.get(i))));
    }
    JoinedSeries series = new JoinedSeries(names, plans, notes);
    Ticks ticks = ticks(lead, first, zone, lead);
    long start = plans.stream().mapToLong(one -> one.range().first()).min().orElseThrow();
    long end = plans.stream().mapToLong(one -> one.range().last()).max().orElseThrow();
    TickRange range = new TickRange(ticks, start, end);
    Roles roles = Roles.wide(Optional.empty());
    SymbolRules rules = series.symbolRules(run);
    // Expected values are stamped as the coarsest input is.
    ReadingRows stamped = rows(lead).joinedOn(ticks, haveWholeKeys(inputs));
    long gaps = plans.stream().mapToLong(InputPlan::gaps).sum();
    note(ticks, plans, notes);
    InputPlan plan =
        new InputPlan(
            roles, series.ids(), rules, Missing.USUAL, stamped, range, series.size(), gaps);
    return new Join(plan, IntStream.range(0, plans.size()).mapToObj(series::part).toList());
  }

  /** Refuses an input that cannot be joined with the first, which may be itself. */
  public static void checkJoinable(Inferred input, Inferred first) {
    if (!(input.plan().rows() instanceof ReadingRows rows) || rows.time().parts().isEmpty()) {
      throw Refusal.of(
          "%s has other columns than the rest, and no readings with a time to be joined on. Name"
              + " its time as in --time INPUT=COL, or leave it out.",
          input.table().name());
    } else if (rows.time().hasClock() != rows(first).time().hasClock()) {
      throw Refusal.of(
          "%s and %s cannot be joined, since only one has dates. Say how the other's times are"
              + " written, as in --time-format INPUT=FORMAT.",
          first.table().name(), input.table().name());
    }
  }

  private static ReadingRows rows(Inferred input) {
    return (ReadingRows) input.plan().rows();
  }

  private static long step(Inferred input) {
    Ticks ticks = input.plan().range().ticks();
    return ticks instanceof Ticks.Count count ? count.size() : ticks.micros();
  }

  /** An input's rows, with stamps that have no zone of their own put on the clock of the run. */
  private static ReadingRows in(ZoneId zone, Inferred input) {
    ReadingRows rows = rows(input);
    boolean local = rows.stamping().type() != Stamping.Type.INSTANT;
    boolean unzoned = local && rows.time().zone().equals(UTC);
    return unzoned && !input.settings().isGiven(Options.ZONE) ? rows.in(zone) : rows;
  }

  /**
   * The ticks of the coarsest input, from the first stamp of all on, with an input's own jitter.
   */
  private static Ticks ticks(Inferred lead, long first, ZoneId zone, Inferred input) {
    Ticks ticks = lead.plan().range().ticks();
    if (ticks instanceof Ticks.Count count) {
      return new Ticks.Count(count.origin() + count.tick(first) * count.size(), count.size());
    }
    Grid grid = ((Ticks.Clock) ticks).grid().reaching(first);
    long jitter = ((Ticks.Clock) input.plan().range().ticks()).jitter();
    return new Ticks.Clock(new Grid(grid.span(), zone, grid.origin()), jitter);
  }

  private static boolean haveWholeKeys(List<Inferred> inputs) {
    List<Inferred> keyed = Lists.filter(inputs, one -> one.plan().series().hasKeys());
    return !keyed.isEmpty() && keyed.stream().allMatch(one -> rows(one).hasWholeKeys());
  }

  private static void note(Ticks ticks, List<InputPlan> plans, Notes notes) {
    long from = plans.stream().mapToLong(one -> one.range().first()).max().orElseThrow();
    long to = plans.stream().mapToLong(one -> one.range().last()).min().orElseThrow();
    String joined = "The inputs are joined on time, at a step of " + ticks.step() + " (--step).";
    if (from > to) {
      notes.add(joined);
      notes.warn("There is no time at which all the inputs have readings.");
    } else {
      String start = Words.shortTime(ticks.label(from));
      notes.add("%s They overlap from %s to %s.", joined, start, Words.shortTime(ticks.label(to)));
    }
  }
}
