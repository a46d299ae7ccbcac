package io.stpm.model.fit;

import io.stpm.model.calendar.DayRule;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The effect of a holiday, a month's end or the like.
 *
 * @param core the days of the rule by which it is told
 * @param sign -1 if those days are low, and else 1
 * @param weekdayShares for each day, how much of the weekday's effect remains: none on a day that
 *     is off whatever the weekday
 * @param effects a steady effect, and perhaps its drift. In weeks or months, it is that of a tick
 *     whose days are all the rule's.
 * @param pValue the rule's p-value, allowing for all rules that were tried
 */
public record RuleEffect(
    DayRule rule,
    DayRule core,
    int sign,
    double[] weekdayShares,
    List<CalendarEffect> effects,
    double pValue)
    implements Serializable {
  /**
   * The longest run in days: from before Christmas to after New Year. A longer one is a season of
   * the year.
   */
  public static final int MOST_DAYS = 14;

  RuleEffect latest() {
    return new RuleEffect(rule, core, sign, weekdayShares, CalendarEffect.latestOf(effects), 0);
  }

  /** Turns the effects of ordinary days into those with this rule. */
  void applyTo(double[] values, double[] times) {
    if (rule.grain().isCoarse()) {
      double[] shares = rule.sharesOf(times);
      Arrays.setAll(values, i -> values[i] + shares[i] * effects.get(0).latest()[0]);
      return;
    }
    int[] bins = rule.binsOf(times);
    for (int i = 0; i < bins.length; i++) {
      values[i] *= bins[i] < 0 ? 1 : weekdayShares[bins[i]];
    }
    effects.forEach(effect -> effect.addTo(values, times, bins, 1));
  }
}
