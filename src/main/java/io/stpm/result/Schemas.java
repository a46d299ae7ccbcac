package io.stpm.result;

import static io.stpm.result.Column.list;
import static io.stpm.result.Column.number;
import static io.stpm.result.Column.text;
import static io.stpm.result.Column.truth;
import static io.stpm.result.Column.whole;

import java.util.List;

/** The columns of every table that stpm writes, which are the same in every format. */
public final class Schemas {
  private static final Column SEASONS_OF_PATTERN =
      list("seasons", whole("first"), whole("last"), whole("density"), text("start"), text("end"));

  public static final List<Column> PATTERNS =
      List.of(
          text("pattern"),
          whole("length"),
          whole("support"),
          number("strength"),
          number("lift"),
          number("p_value"),
          list("events", text("series"), text("symbol")),
          list("relations", whole("left"), whole("right"), text("relation")),
          SEASONS_OF_PATTERN);

  public static final List<Column> OCCURRENCES =
      List.of(
          text("pattern"),
          whole("position"),
          truth("in_season"),
          list("intervals", text("series"), text("symbol"), text("start"), text("end")));

  public static final List<Column> SYMBOLS =
      List.of(text("start"), text("end"), text("series"), text("symbol"));

  public static final List<Column> HIGHLIGHTS =
      List.of(
          text("kind"),
          whole("rank"),
          text("description"),
          text("usual_time"),
          whole("seasons"),
          text("usual_gap"),
          text("next_season"),
          truth("overdue"),
          number("strength"),
          number("lift"),
          whole("support"),
          number("p_value"),
          truth("may_be_chance"),
          text("pattern"),
          list("events", text("series"), text("symbol")),
          list("also", text("series"), text("symbol")),
          whole("also_count"),
          text("cycle"),
          number("cycle_days"),
          list("windows", text("start"), text("end")),
          whole("cycles_held"),
          whole("cycles_seen"),
          number("share_inside"),
          number("share_outside"),
          number("q_value"),
          number("lag_days"),
          text("evidence"),
          text("condition"),
          number("mean_inside"),
          number("mean_outside"),
          text("status"),
          number("explained"),
          whole("times_seen"),
          number("times_expected"));

  /** The number of columns that {@code highlights.csv} has in each format, from format 1 on. */
  static final List<Integer> HIGHLIGHTS_BY_FORMAT = List.of(14, 27, 34, HIGHLIGHTS.size());

  public static final List<Column> SEASONS =
      List.of(
          text("key"),
          text("series"),
          text("symbol"),
          text("cycle"),
          number("cycle_days"),
          text("usual_time"),
          text("condition"),
          list("windows", text("start"), text("end")),
          text("next_season"),
          text("status"),
          number("mean_inside"),
          number("mean_outside"),
          number("explained"),
          whole("cycles_held"),
          whole("cycles_seen"),
          number("share_inside"),
          number("share_outside"),
          number("q_value"),
          number("status_p_value"));

  public static final List<Column> LINKS =
      List.of(
          text("key"),
          text("leader"),
          text("follower"),
          text("symbol"),
          number("lag_days"),
          number("lag_from_days"),
          number("lag_to_days"),
          number("effect"),
          number("effect_low"),
          number("effect_high"),
          Column.of("months", Column.Kind.WHOLES),
          number("correlation"),
          truth("direct"),
          Column.of("through", Column.Kind.TEXTS),
          truth("alike"),
          whole("keys_held"),
          whole("keys_tried"),
          number("q_value"));

  public static final List<Column> ALERTS =
      List.of(
          text("kind"),
          text("description"),
          text("series"),
          whole("also_count"),
          text("start"),
          text("end"),
          truth("open"),
          number("actual"),
          number("expected"),
          number("p_value"),
          number("hit_rate"),
          Column.of("also", Column.Kind.TEXTS),
          whole("alert"));

  public static final List<Column> DEPARTURES =
      List.of(
          whole("alert"),
          text("kind"),
          text("key"),
          text("series"),
          text("start"),
          text("end"),
          number("actual"),
          number("expected"));

  public static final List<Column> PAIRS =
      List.of(
          text("x"), text("y"), number("nmi_xy"), number("nmi_yx"), number("mu"), truth("kept"));

  private Schemas() {}

  static List<Column> expected(RunRecord.Types types) {
    return List.of(
        Column.of("key", types.key()),
        text("series"),
        new Column("time", types.time(), List.of(), types.zone()),
        number("level"),
        number("expected"),
        number("low"),
        number("high"),
        number("actual"));
  }
}
