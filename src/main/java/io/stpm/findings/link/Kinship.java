package io.stpm.findings.link;

import static io.stpm.findings.link.Anomalies.doubles;

import io.stpm.core.Words;
import io.stpm.input.table.Lexicon;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;

/** Whether two series that move together are two things. */
public enum Kinship {
  NONE,
  /**
   * They measure nearly one thing, as a minimum and a maximum do, or two gauges of one rainfall.
   */
  ALIKE,
  /** One is worked out from the other: a total, a ratio, a running mean or a copy. */
  ARITHMETIC;

  // The correlations of their scores from which two series are alike, by what else they have in
  // common. They were set on public weather and energy files, to make a temperature and its dew
  // point alike, but not it and the demand for heat.
  private static final double WITH_ONE_NAME = 0.15;
  private static final double WITH_ONE_SCALE = 0.8;
  private static final double WITH_MORE_IN_COMMON = 0.45;

  /** The correlation from which the values of two series, with their seasons, agree. */
  private static final double AGREEING_VALUES = 0.85;

  /** Series on one scale differ in their spread by less than this factor. */
  private static final double LIKE_SPREADS = 2.5;

  /** Whether two series rise together and are, by their names or their values, of one kind. */
  static boolean areAlike(Subject one, Anomalies ofOne, Subject other, Anomalies ofOther) {
    double[] scores = doubles(ofOne.scores(), 0);
    double[] others = doubles(ofOther.scores(), 0);
    double squares = Samples.dot(scores, scores) * Samples.dot(others, others);
    double correlation = Samples.dot(scores, others) / Math.sqrt(squares);
    if (correlation <= WITH_ONE_NAME) {
      return false;
    }
    if (Lexicon.stem(one.field()).equals(Lexicon.stem(other.field()))) {
      return true;
    }
    double larger = Math.max(ofOne.unit(), ofOther.unit());
    boolean unlikeSpreads = larger > LIKE_SPREADS * Math.min(ofOne.unit(), ofOther.unit());
    if (one.isState() || other.isState() || correlation <= WITH_MORE_IN_COMMON || unlikeSpreads) {
      return false;
    }
    double[] values = doubles(ofOne.values(), Double.NaN);
    double reach = 2 * Math.max(larger, Samples.deviation(values));
    return Math.abs(ofOne.usual() - ofOther.usual()) <= reach
        && (correlation > WITH_ONE_SCALE
            || firstWord(one).equals(firstWord(other))
            || Samples.correlation(values, doubles(ofOther.values(), Double.NaN))
                > AGREEING_VALUES);
  }

  private static String firstWord(Subject subject) {
    return Words.plainName(subject.field()).replaceFirst(" .*", "");
  }
}
