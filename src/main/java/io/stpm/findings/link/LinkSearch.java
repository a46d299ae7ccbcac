package io.stpm.findings.link;

import static io.stpm.findings.link.LinkParameters.AR_ORDER;
import static io.stpm.findings.link.LinkParameters.LEAST_CORRELATION;
import static io.stpm.findings.link.LinkParameters.MOST_SLOW_STEPS;
import static io.stpm.findings.link.LinkParameters.ROUNDING_SHARE;
import static io.stpm.findings.link.LinkParameters.SURVIVING_SHARE;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Gather;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.model.calendar.Condition;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.ForwardSelection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds how some series stand to each other: the fields of one key, or one field of several keys. A
 * link is dropped if third series explain it, by partial correlation as in the PC algorithm
 * (Spirtes and Glymour, 1991). Those are the series that lead both, or are more closely tied to
 * each.
 */
public final class LinkSearch {
  /**
   * Two subjects that were tried.
   *
   * @param redundant whether they measure one thing
   */
  @DefaultSerializer(RecordSerializer.class)
  public record Pair(Subject first, Subject second, boolean redundant, List<Link> links)
      implements Serializable {
    public double pValue() {
      return links.isEmpty() ? 1 : links.get(0).pValue();
    }
  }

  /** A lag within a day is told in place of a link on the same day, if it is this strong. */
  private static final double LEAST_QUICK_CORRELATION = 0.15;

  private final List<ResidualSeries> all;
  private final Map<List<Integer>, List<Link>> links = new HashMap<>();

  private LinkSearch(List<ResidualSeries> series) {
    long end = series.stream().mapToLong(ResidualSeries::end).max().orElseThrow();
    long first = series.stream().mapToLong(ResidualSeries::first).min().orElseThrow();
    long from = Math.max(first, end - MOST_SLOW_STEPS);
    all = series.stream().map(one -> one.over(from, end)).toList();
    CrossCorrelation test = new CrossCorrelation(all.get(0));
    for (int i = 0; i < all.size(); i++) {
      for (int j = i + 1; j < all.size(); j++) {
        links.put(List.of(i, j), test.between(all.get(i), all.get(j)));
      }
    }
  }

  /**
   * Tests every pair of some subjects.
   *
   * @param subjects the residuals of each subject on each scale, that of days or slower first
   * @param ofKeys whether the subjects are keys of one field. Between keys only a lag is a link,
   *     since all that they share comes at once.
   */
  public static List<Pair> among(List<List<ResidualSeries>> subjects, boolean ofKeys) {
    List<LinkSearch> scales =
        IntStream.range(0, subjects.get(0).size())
            .mapToObj(i -> new LinkSearch(subjects.stream().map(one -> one.get(i)).toList()))
            .toList();
    List<Subject> names = subjects.stream().map(one -> one.get(0).subject()).toList();
    int count = subjects.size();
    boolean[][] redundant =
        ofKeys ? new boolean[count][count] : scales.get(scales.size() - 1).redundant();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (int j = i + 1; j < count; j++) {
        List<Link> told = List.of();
        for (LinkSearch scale : redundant[i][j] ? List.<LinkSearch>of() : scales) {
          told = sharper(told, scale.direct(i, j, redundant));
        }
        told = told.stream().filter(link -> !ofKeys || link.lag() > 0).toList();
        pairs.add(new Pair(names.get(i), names.get(j), redundant[i][j], told));
      }
    }
    return pairs;
  }

  /** The links by day, unless there are none or a link within the day finds the hour of one. */
  private static List<Link> sharper(List<Link> slow, List<Link> quick) {
    if (slow.isEmpty() || quick.isEmpty()) {
      return slow.isEmpty() ? quick : slow;
    }
    Link byDay = slow.get(0);
    Link within = quick.get(0);
    boolean findsTheHour =
        byDay.lag() == 0
            && within.lag() > 0
            && within.rises() == byDay.rises()
            && Math.abs(within.correlation()) > LEAST_QUICK_CORRELATION;
    return findsTheHour ? quick : slow;
  }

  private List<Link> between(int one, int other) {
    return links.getOrDefault(List.of(Math.min(one, other), Math.max(one, other)), List.of());
  }

  private boolean[][] redundant() {
    boolean[][] redundant = new boolean[all.size()][all.size()];
    List<List<Integer>> terms = Redundancy.terms(all);
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; j < i; j++) {
        ResidualSeries one = all.get(i);
        ResidualSeries other = all.get(j);
        List<Link> found = between(i, j);
        redundant[i][j] =
            terms.get(i).contains(j)
                || terms.get(j).contains(i)
                || Redundancy.moveAsOne(one, other)
                || found.stream().anyMatch(LinkSearch::isACopy)
                || (!found.isEmpty()
                    && (Redundancy.runsOver(one, other) || Redundancy.runsOver(other, one)));
        redundant[j][i] = redundant[i][j];
      }
    }
    return redundant;
  }

  /**
   * Whether the follower is a delayed copy, such as a column with yesterday's value. Prewhitening
   * the two apart leaves a little more than rounding does.
   */
  private static boolean isACopy(Link link) {
    return link.condition().isAlways() && 1 - Math.pow(link.correlation(), 2) < 5 * ROUNDING_SHARE;
  }

  /** The links of a pair that no third series explains. */
  private List<Link> direct(int one, int other, boolean[][] redundant) {
    List<Link> direct = new ArrayList<>();
    for (Link link : between(one, other)) {
      int leader = link.leader().equals(all.get(one).subject()) ? one : other;
      int follower = one + other - leader;
      List<double[]> thirds = new ArrayList<>();
      for (int third = 0; third < all.size(); third++) {
        if (third != one && third != other && !redundant[third][one] && !redundant[third][other]) {
          thirds.addAll(explaining(third, leader, follower, link));
        }
      }
      if (thirds.isEmpty() || survives(link, all.get(leader), all.get(follower), thirds)) {
        direct.add(link);
      }
    }
    return direct;
  }

  /**
   * A third series' innovations at each lag at which it could explain a link, aligned with the
   * follower's steps.
   */
  private List<double[]> explaining(int third, int leader, int follower, Link link) {
    if (between(third, leader).isEmpty() || between(third, follower).isEmpty()) {
      return List.of();
    }
    Link withLeader = between(third, leader).get(0);
    Link withFollower = between(third, follower).get(0);
    Subject subject = all.get(third).subject();
    int aheadOfLeader = withLeader.lag() * (withLeader.leader().equals(subject) ? 1 : -1);
    int aheadOfFollower = withFollower.lag() * (withFollower.leader().equals(subject) ? 1 : -1);
    boolean closer =
        Math.min(Math.abs(withLeader.correlation()), Math.abs(withFollower.correlation()))
            > Math.abs(link.correlation());
    if (aheadOfFollower < 0 || !(closer || (aheadOfLeader > 0 && aheadOfFollower > 0))) {
      return List.of();
    }
    double[] innovations = all.get(third).innovations();
    // Each series is prewhitened in its own way, which spreads a link over the lags beside it.
    return IntStream.of(aheadOfFollower, aheadOfLeader + link.lag())
        .flatMap(lag -> IntStream.rangeClosed(lag - 1, lag + AR_ORDER))
        .distinct()
        .mapToObj(lag -> ResidualSeries.later(innovations, lag, innovations.length))
        .toList();
  }

  private static boolean survives(
      Link link, ResidualSeries leader, ResidualSeries follower, List<double[]> thirds) {
    double[] before =
        ResidualSeries.later(leader.innovations(), link.lag(), leader.values().length);
    Condition when = link.condition();
    int[] at =
        IntStream.range(0, before.length)
            .filter(i -> !Double.isNaN(before[i] + follower.innovations()[i]))
            .filter(i -> when.isAlways() || when.holdsAt(leader.timeOf(i - link.lag())))
            .toArray();
    List<double[]> given = thirds.stream().map(third -> Gather.of(third, at)).toList();
    double[] after = Gather.of(follower.innovations(), at);
    double partial = ForwardSelection.partialCorrelation(Gather.of(before, at), after, given);
    return partial * Math.signum(link.correlation())
        >= Math.max(LEAST_CORRELATION, SURVIVING_SHARE * Math.abs(link.correlation()));
  }
}
