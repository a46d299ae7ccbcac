package io.stpm.model.fit;

import static io.stpm.model.stats.Samples.mean;

import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.stream.Stream;

/**
 * A series' usual value at a season's usual time and outside it, in the series' own units. Every
 * size that a run tells, in the summary, the tables or the report, is worked out here.
 *
 * @param level the level at which they are told
 * @param lastYearsLevel the mean level of the data's last year
 */
public record UsualValues(
    double inside, double outside, boolean nonNegative, double level, double lastYearsLevel)
    implements Serializable {
  /** A move of the level by this share would make a reader doubt a figure. */
  private static final double NOTABLE_MOVE = 0.15;

  /** The shares of the time in which something holds, which have no level. */
  public static UsualValues ofShares(double inside, double outside) {
    return new UsualValues(inside, outside, true, 0, 0);
  }

  /**
   * The values of a season of one component's profile.
   *
   * @param days some days on which the season holds; none if it holds on all
   * @param within the mean of the component's effects at the usual time, and {@code without} at
   *     others
   */
  public static UsualValues ofProfile(
      SeriesModel model, Component component, double[] days, double within, double without) {
    double level = level(model);
    double[] slower = Samples.map(days, any -> level);
    Stream<Component> before = model.components().stream().takeWhile(one -> !one.equals(component));
    before.forEachOrdered(one -> one.applyTo(slower, days));
    double base = days.length == 0 ? level : mean(slower);

    double inside = model.bounded(component.combine(base, within));
    double outside = model.bounded(component.combine(base, without));
    return new UsualValues(inside, outside, model.nonNegative(), level, model.lastYearsLevel());
  }

  /**
   * The values of a holiday or another rule in the coming years. It is held against its own days as
   * they would be without it, so the weekday and the time of year are alike on both sides.
   */
  public static UsualValues ofRule(SeriesModel model, Component component, RuleEffect rule) {
    Signal level = model.level();
    double[] days = rule.core().typicalDays(level.times()[0], level.lastTime());
    return ofRule(model, component, rule, days);
  }

  /** The values of a rule on some of its days. */
  public static UsualValues ofRule(
      SeriesModel model, Component component, RuleEffect rule, double[] days) {
    double with = mean(component.at(days));
    return ofProfile(model, component, days, with, mean(component.without(rule).at(days)));
  }

  /**
   * The level at which sizes are told: the latest, unless the data is too short to part it from the
   * time of year, in which case December's would stand for all months.
   */
  private static double level(SeriesModel model) {
    return model.levelHoldsYear() ? model.lastYearsLevel() : model.latestLevel();
  }

  public double difference() {
    return inside - outside;
  }

  /** The difference as a share of the value outside; NaN or infinite where that says nothing. */
  public double share() {
    return nonNegative ? inside / outside - 1 : Double.NaN;
  }

  /**
   * Whether the level has moved so far that the last year's readings would not bear the values out.
   */
  public boolean isAtNewLevel() {
    // Where the values cross 0, a share of the level says nothing.
    double lesser = Math.min(Math.abs(level), Math.abs(lastYearsLevel));
    double scale = Math.max(lesser, nonNegative ? 0 : Math.abs(difference()));
    return Math.abs(level - lastYearsLevel) > NOTABLE_MOVE * scale;
  }
}
