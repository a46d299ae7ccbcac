package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.findings.season.SeasonalProfile;
import io.stpm.findings.selection.Course;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sizes;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseByContext;
import io.stpm.model.fit.CalendarEffect;
import io.stpm.model.fit.Component;
import io.stpm.model.fit.RuleEffect;
import io.stpm.model.fit.SeriesModel;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page shows of one model: the readings with the fit, the level, and each effect. */
record ModelCard(Portrait portrait, Charts charts) {
  void write(ObjectNode json) {
    Subject subject = portrait.subject();
    SeriesModel model = portrait.model();
    json.put("name", name(subject, model)).putArray("series").add(subject.series());
    view(portrait.whole(), json.putObject("whole"));
    if (portrait.latest() != null) {
      view(portrait.latest(), json.putObject("latest"));
    }
    double[] level = portrait.whole().level();
    Charts.Range range = Charts.Range.of(level);
    range.write(json.putObject("level").put("values", range.shares(level)), "");
    ArrayNode shapes = json.putArray("shapes");
    ArrayNode grids = json.putArray("grids");
    ArrayNode days = json.putArray("days");
    if (portrait.week().length > 0) {
      List<String> weekdays = Stream.of(DayOfWeek.values()).map(Charts::brief).toList();
      grid(
          "The usual week, hour by hour",
          Cycle.DAY,
          weekdays,
          portrait.week(),
          "",
          grids.addObject());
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

  static String name(Subject subject, SeriesModel model) {
    if (subject.isState()) {
      return subject.series() + " = " + subject.symbol();
    }
    return (model.bookkeeping().counter() ? "the rise of " : "") + subject.series();
  }

  private static String contents(SeriesModel model) {
    List<String> parts =
        model.components().stream()
            .flatMap(component -> component.effects().stream())
            .map(effect -> "every " + CalendarWords.length(effect.binning().cycle()))
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    if (!model.rules().isEmpty()) {
      parts.add(Words.count(model.rules().size(), "special day"));
    }
    return parts.isEmpty() ? ", and no calendar effect" : "; " + String.join("; ", parts);
  }

  /** The few wildest bins do not set the scale. */
  private void view(Portrait.View view, ObjectNode json) {
    Course readings = view.readings();
    Charts.Range range =
        Charts.Range.of(
            new double[] {
              Samples.quantile(readings.low(), 0.01),
              Samples.quantile(readings.high(), 0.99),
              Samples.min(view.low()),
              Samples.max(view.high())
            });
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

  /** Shares of the level as percentages. */
  private static double[] shown(Component component, double[] values) {
    return Arrays.stream(values)
        .map(value -> component.multiplies() ? 100 * value : value)
        .toArray();
  }

  private static String unit(Component component) {
    return component.multiplies() ? "%" : "";
  }

  private static void shape(Component component, List<CalendarEffect> effects, ObjectNode json) {
    Cycle cycle = effects.get(0).binning().cycle();
    double[] heights = shown(component, SeasonalProfile.of(effects, Condition.ALWAYS).heights());
    Charts.Range range =
        Charts.Range.of(DoubleStream.concat(DoubleStream.of(0), Arrays.stream(heights)).toArray());
    boolean drifts = effects.stream().anyMatch(CalendarEffect::isDrift);
    range.write(json, unit(component));
    json.put("title", "Every " + CalendarWords.length(cycle) + (drifts ? ", as it is lately" : ""))
        .put("values", range.shares(heights))
        .put("zero", range.share(0));
    Charts.labels(cycle, json.putArray("labels"));
  }

  private static void byMonth(Component component, List<CalendarEffect> effects, ObjectNode json) {
    Cycle cycle = effects.get(0).binning().cycle();
    double[] cells =
        IntStream.range(0, 12)
            .mapToObj(
                month ->
                    SeasonalProfile.of(
                        effects, new Condition(Condition.ALWAYS.weekdays(), 1 << month)))
            .flatMapToDouble(profile -> Arrays.stream(shown(component, profile.heights())))
            .toArray();
    List<String> months = Stream.of(Month.values()).map(Charts::brief).toList();
    grid(
        "The " + CalendarWords.noun(cycle) + "'s shape, month by month",
        cycle,
        months,
        cells,
        unit(component),
        json);
  }

  private static void grid(
      String title, Cycle cycle, List<String> rows, double[] cells, String unit, ObjectNode json) {
    Charts.Range range = Charts.Range.of(cells);
    range.write(json, unit);
    json.put("title", title)
        .put("columns", cells.length / rows.size())
        .put("cells", range.shares(cells));
    rows.forEach(json.putArray("rows")::add);
    Charts.labels(cycle, json.putArray("labels"));
  }

  private void day(Component component, RuleEffect rule, ObjectNode json) {
    Signal level = portrait.model().level();
    double size =
        Samples.mean(component.at(rule.core().typicalDays(level.times()[0], charts.words().end())));
    size *= component.multiplies() ? 100 : 1;
    json.put("name", charts.words().when(rule.core()).replaceFirst("^every year, ", ""))
        .put("size", size)
        .put("label", (size > 0 ? "+" : "") + Sizes.rounded(size, size) + unit(component));
  }
}
