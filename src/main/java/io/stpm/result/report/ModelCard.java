package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.findings.Course;
import io.stpm.findings.SeasonalProfile;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sizes;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.UsualValues;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import io.stpm.result.report.Charts.Range;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The page's card for one model: the readings with the fit, the level, and each calendar effect.
 */
record ModelCard(Portrait portrait, Charts charts) {
  void write(ObjectNode json) {
    Subject subject = portrait.subject();
    SeriesModel model = portrait.model();
    json.put("name", name(subject, model)).putArray("series").add(subject.series());
    json.put("key", subject.keyOrSeries());
    if (portrait.whole() != null) {
      view(portrait.whole(), json.putObject("whole"));
      double[] level = portrait.whole().level();
      Range range = Range.of(level);
      range.write(json.putObject("level").put("values", range.shares(level)), "");
    }
    if (portrait.latest() != null) {
      view(portrait.latest(), json.putObject("latest"));
    }
    ArrayNode shapes = json.putArray("shapes");
    ArrayNode grids = json.putArray("grids");
    ArrayNode days = json.putArray("days");
    if (portrait.week().length > 0) {
      List<String> weekdays = Stream.of(DayOfWeek.values()).map(Charts::brief).toList();
      String title = "The usual week, hour by hour";
      grid(title, Cycle.DAY, weekdays, portrait.week(), "", grids.addObject());
    }
    for (Component component : model.components()) {
      for (List<CalendarEffect> effects :
          Groups.by(component.effects(), effect -> effect.binning().cycle())) {
        shape(component, effects, shapes.addObject());
        if (SeasonalProfile.dependsOn(effects, PhaseByContext.Context.TIME_OF_YEAR)) {
          byMonth(component, effects, grids.addObject());
        }
      }
      component.rules().forEach(rule -> day(component, rule, days.addObject()));
    }
    json.put("description", "The level" + contents(model));
  }

  private static String name(Subject subject, SeriesModel model) {
    if (subject.isState()) {
      return subject.series() + " = " + subject.symbol();
    }
    return (model.bookkeeping().counter() ? "the rise of " : "") + subject.series();
  }

  private static String contents(SeriesModel model) {
    Stream<String> cycles =
        effects(model).map(effect -> "every " + CalendarWords.length(effect.binning().cycle()));
    String parts = cycles.distinct().map(cycle -> "; " + cycle).collect(Collectors.joining());
    int days = model.rules().size();
    parts += days == 0 ? "" : "; " + Words.count(days, "special day");
    return parts.isEmpty() ? ", and no calendar effect" : parts;
  }

  static Stream<CalendarEffect> effects(SeriesModel model) {
    return model.components().stream().flatMap(component -> component.effects().stream());
  }

  /**
   * Adds a chart of readings. The wildest hundredth of the bins at either end does not set the
   * scale.
   */
  private void view(Portrait.View view, ObjectNode json) {
    Course readings = view.readings();
    double least = Samples.quantile(readings.low(), 0.01);
    double most = Samples.quantile(readings.high(), 0.99);
    Range range = Range.of(least, most, Samples.min(view.low()), Samples.max(view.high()));
    range.write(json, "");
    json.put("readings", range.shares(readings.mean()))
        .put("least", range.shares(readings.low()))
        .put("most", range.shares(readings.high()))
        .put("fit", range.shares(view.fit()))
        .put("low", range.shares(view.low()))
        .put("high", range.shares(view.high()))
        .put("level", range.shares(view.level()));
    charts.times(view.from(), view.to(), json.putArray("times"));
  }

  /** The values of a calendar effect as they are shown: shares of the level become percentages. */
  private static double[] shown(Component component, double[] values) {
    return component.multiplies() ? Arrays.stream(values).map(one -> 100 * one).toArray() : values;
  }

  private static String unit(Component component) {
    return component.multiplies() ? "%" : "";
  }

  private static void shape(Component component, List<CalendarEffect> effects, ObjectNode json) {
    Cycle cycle = effects.get(0).binning().cycle();
    double[] heights = shown(component, SeasonalProfile.of(effects, Condition.ALWAYS).heights());
    Range range =
        Range.of(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(heights)).toArray());
    boolean drifts = effects.stream().anyMatch(CalendarEffect::isDrift);
    range.write(json, unit(component));
    json.put(
            "title",
            "Every "
                + CalendarWords.length(cycle)
                + (component.borrowed()
                    ? ", borrowed from other keys"
                    : drifts ? ", as it is lately" : ""))
        .put("values", range.shares(heights))
        .put("zero", range.share(0));
    Charts.labels(cycle, json.putArray("labels"));
  }

  private static void byMonth(Component component, List<CalendarEffect> effects, ObjectNode json) {
    Cycle cycle = effects.get(0).binning().cycle();
    double[] cells =
        IntStream.range(0, 12)
            .mapToObj(month -> new Condition(Condition.ALWAYS.weekdays(), 1 << month))
            .map(inMonth -> SeasonalProfile.of(effects, inMonth))
            .flatMapToDouble(profile -> Arrays.stream(shown(component, profile.heights())))
            .toArray();
    List<String> months = Stream.of(Month.values()).map(Charts::brief).toList();
    String title = "The " + CalendarWords.noun(cycle) + "'s shape, month by month";
    grid(title, cycle, months, cells, unit(component), json);
  }

  private static void grid(
      String title, Cycle cycle, List<String> rows, double[] cells, String unit, ObjectNode json) {
    Range range = Range.of(cells);
    range.write(json, unit);
    json.put("title", title).put("columns", cells.length / rows.size());
    json.put("cells", range.shares(cells));
    rows.forEach(json.putArray("rows")::add);
    Charts.labels(cycle, json.putArray("labels"));
  }

  private void day(Component component, RuleEffect rule, ObjectNode json) {
    UsualValues usual = UsualValues.ofRule(portrait.model(), component, rule);
    double size = component.multiplies() ? 100 * usual.share() : usual.difference();
    size = Double.isFinite(size) ? size : 0;
    json.put("name", charts.words().when(rule.core()).replaceFirst("^every year, ", ""))
        .put("size", size)
        .put("label", (size > 0 ? "+" : "") + Sizes.rounded(size, size) + unit(component));
  }
}
