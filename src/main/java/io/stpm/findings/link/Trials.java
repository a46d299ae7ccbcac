package io.stpm.findings.link;

import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One search's pairs, and what each must show. The error rate is shared out by Bonferroni's
 * correction. Where two fields are linked in all keys together, that is one discovery, after which
 * each key is tested within that family alone (Benjamini and Bogomolov, 2014).
 *
 * @param pairs the ordered pairs of one group
 * @param groups the number of groups, such as keys
 * @param budget the search's share of the run's error rate
 * @param pooled the links of all keys together, by their {@linkplain Link#fields fields}
 * @param tellsAll whether indirect and alike links may be told too, as where a series is asked
 *     about
 */
public record Trials(
    List<LagGrid> scales,
    double pairs,
    long groups,
    double budget,
    Map<List<String>, Link> pooled,
    boolean tellsAll)
    implements Serializable {
  static final double ALPHA = 0.05;

  double q(Subject leader, Subject follower, double pValue) {
    double own = Math.max(Double.MIN_NORMAL, pValue) * groups * scales.size();
    Link family = pooled.get(Link.fields(leader, follower));
    return Math.min(
        1, Math.min(own * pairs / budget, family == null ? 1 : Math.max(family.q(), own)));
  }

  /** The largest p-value of a leader beside others, which was chosen among those of its group. */
  double levelBesideOthers() {
    return ALPHA / pairs;
  }
}
