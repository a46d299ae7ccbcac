package io.stpm.input.plan;

import io.stpm.config.Names;
import io.stpm.config.Options;
import io.stpm.config.SeriesRule;
import io.stpm.config.Settings;
import io.stpm.config.TimeFormat;
import io.stpm.input.table.Table;
import io.stpm.time.Amount;
import io.stpm.time.Span;
import io.stpm.time.Ticks;
import io.stpm.values.Aggregate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** States a plan as the settings that would give it again with no guessing. */
public final class PlanSettings {
  private PlanSettings() {}

  /** The given settings, with the columns, series and ticks of the plan. */
  public static Settings of(InputPlan plan, Table table, Settings given) {
    Settings settings = given.with(Options.LAYOUT, plan.roles().layout());
    if (plan.rows() instanceof InputPlan.ReadingRows rows) {
      return withTime(
          withColumns(withAggregates(settings, plan), plan, table),
          plan,
          table,
          rows.time(),
          rows.time().columns());
    }
    if (plan.rows() instanceof InputPlan.IntervalRows rows) {
      int[] columns = {rows.start().columns()[0], rows.end().columns()[0]};
      return withTime(withColumns(settings, plan, table), plan, table, rows.start(), columns);
    }
    return settings;
  }

  /** With a rule for each field whose aggregate was found, and not given. */
  private static Settings withAggregates(Settings given, InputPlan plan) {
    List<SeriesRule<Aggregate>> rules = given.all(Options.AGGREGATE);
    List<String> written = rules.stream().flatMap(rule -> rule.series().stream()).toList();
    Names fields = new Names(plan.series().fieldNames(), "series");
    Set<String> named = Set.copyOf(fields.select(fields.known(written), Options.AGGREGATE));
    Stream<SeriesRule<Aggregate>> found =
        plan.series().fields().stream()
            .filter(
                field -> Set.of(Aggregate.DIRECTION, Aggregate.TOTAL).contains(field.aggregate()))
            .filter(field -> !named.contains(field.name()) && SeriesRule.general(rules).isEmpty())
            .map(field -> SeriesRule.of(field.name(), field.aggregate()));
    return given.withAll(Options.AGGREGATE, Stream.concat(rules.stream(), found).toList());
  }

  private static Settings withColumns(Settings given, InputPlan plan, Table table) {
    Roles roles = plan.roles();
    Settings settings =
        given
            .withAll(Options.KEY, orNoColumn(names(table, roles.key())))
            .withAll(Options.NAME_COLUMN, names(table, roles.name()))
            .withAll(Options.VALUE_COLUMN, names(table, roles.value()));
    // A table's columns are part of its shape, but the names in a long one come and go.
    return roles.isWide() ? settings.withAll(Options.SERIES, plan.series().fieldNames()) : settings;
  }

  private static Settings withTime(
      Settings given, InputPlan plan, Table table, StampReader time, int[] columns) {
    Ticks ticks = plan.range().ticks();
    Settings settings =
        given
            .withAll(Options.TIME, orNoColumn(names(table, columns)))
            .with(Options.STEP, ticks.step());
    if (ticks instanceof Ticks.Clock clock) {
      long reach = clock.jitter() < 0 ? -1 - clock.jitter() : clock.jitter();
      Amount jitter = reach == 0 ? Amount.of(0) : Amount.of(Span.ofMicros(reach));
      settings = settings.with(Options.ZONE, time.zone()).with(Options.JITTER, jitter);
    }
    if (time.year() > 0) {
      settings = settings.with(Options.YEAR, time.year());
    }
    return given.has(Options.TIME_FORMAT) || !hadChoice(time, table)
        ? settings
        : settings.with(Options.TIME_FORMAT, time.format());
  }

  /** Whether the times could have been read in another way. */
  private static boolean hadChoice(StampReader time, Table table) {
    if (time.parts().isEmpty()) {
      return false;
    }
    StampReader.Part first = time.parts().get(0);
    if (first.role() != StampReader.Role.DATE) {
      return time.parts().stream().anyMatch(part -> part.role() == StampReader.Role.WEEK);
    }
    return time.form() != TimeFormat.Form.TEXT
        || table.column(first.column()).profile().dates().unordered() > 0;
  }

  private static List<String> names(Table table, int... columns) {
    return Arrays.stream(columns)
        .filter(column -> column != Roles.NONE)
        .mapToObj(table.names()::get)
        .toList();
  }

  private static List<String> orNoColumn(List<String> names) {
    return names.isEmpty() ? List.of(Options.NO_COLUMN) : names;
  }
}
