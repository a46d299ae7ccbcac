package io.stpm.input.plan;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.Settings;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Span;
import io.stpm.core.time.Ticks;
import io.stpm.core.values.Aggregate;
import io.stpm.input.plan.Inference.Inferred;
import io.stpm.input.plan.StampReader.Part;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** States a plan as the settings that would give it again with no guessing. */
final class PlanSettings {
  private PlanSettings() {}

  static Inferred of(RewrittenTable input, InputPlan plan) {
    Table table = input.table();
    Settings settings = input.settings().with(Options.LAYOUT, plan.layout());
    if (plan.rows() instanceof InputPlan.ReadingRows rows) {
      settings = withAggregates(settings, plan);
      settings = withTime(settings, plan, table, rows.time(), rows.time().columns());
    } else if (plan.rows() instanceof InputPlan.IntervalRows rows) {
      int[] columns = {rows.start().columns()[0], rows.end().columns()[0]};
      settings = withTime(settings, plan, table, rows.start(), columns);
    }
    return new Inferred(table, plan, input.toRecord().apply(settings));
  }

  /** Adds a rule for each field whose aggregate was found, and not given. */
  private static Settings withAggregates(Settings given, InputPlan plan) {
    List<SeriesRule<Aggregate>> rules = given.all(Options.AGGREGATE);
    Stream<SeriesRule<Aggregate>> found =
        plan.series().fields().stream()
            .filter(one -> Set.of(Aggregate.DIRECTION, Aggregate.TOTAL).contains(one.aggregate()))
            .filter(one -> !SeriesRule.covers(rules, one.name()))
            .map(one -> SeriesRule.of(one.name(), one.aggregate()));
    return given.withAll(Options.AGGREGATE, Stream.concat(rules.stream(), found).toList());
  }

  private static Settings withTime(
      Settings given, InputPlan plan, Table table, StampReader time, int[] columns) {
    Roles roles = plan.roles();
    Ticks ticks = plan.range().ticks();
    // A wide table's columns are part of its shape, but the names in a long table come and go.
    List<String> series = roles.isWide() ? plan.series().fieldNames() : given.all(Options.SERIES);
    Settings settings =
        given
            .withAll(Options.KEY, orNoColumn(names(table, roles.key())))
            .withAll(Options.NAME_COLUMN, names(table, roles.name()))
            .withAll(Options.VALUE_COLUMN, names(table, roles.value()))
            .withAll(Options.SERIES, series)
            .withAll(Options.TIME, orNoColumn(names(table, columns)))
            .with(Options.STEP, ticks.step());
    if (ticks instanceof Ticks.Clock clock) {
      long reach = clock.jitter() < 0 ? -1 - clock.jitter() : clock.jitter();
      Amount jitter = reach == 0 ? Amount.of(0) : Amount.of(Span.ofMicros(reach));
      settings = settings.with(Options.ZONE, time.zone()).with(Options.JITTER, jitter);
    }
    settings = time.year() > 0 ? settings.with(Options.YEAR, time.year()) : settings;
    boolean chosen = time.parts().stream().anyMatch(part -> hadChoice(part, time, table));
    boolean open = chosen && !given.has(Options.TIME_FORMAT);
    return open ? settings.with(Options.TIME_FORMAT, time.format()) : settings;
  }

  /** Whether a part of the times could have been read in another way. */
  private static boolean hadChoice(Part part, StampReader time, Table table) {
    boolean ordered = table.column(part.column()).profile().unorderedDates().isEmpty();
    boolean plain = time.form() == Form.TEXT && ordered;
    return part.role() == Role.WEEK || (part.role() == Role.DATE && !plain);
  }

  private static List<String> names(Table table, int... columns) {
    return IntStream.of(columns).filter(i -> i != Roles.NONE).mapToObj(table.names()::get).toList();
  }

  private static List<String> orNoColumn(List<String> names) {
    return names.isEmpty() ? List.of(Options.NO_COLUMN) : names;
  }
}
