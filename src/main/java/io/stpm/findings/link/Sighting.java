package io.stpm.findings.link;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A link as its follower alone sees it, on one scale of time.
 *
 * @param foresight how well the leader's past foretells the follower, as a correlation
 */
public record Sighting(Link link, double foresight) implements Serializable {
  /** The indirect links that a follower keeps. */
  static final int MOST_INDIRECT = 5;

  /** The two series, in the order of their names. */
  public String pair() {
    String one = link.leader().series();
    String other = link.follower().series();
    return one.compareTo(other) < 0 ? one + '\0' + other : other + '\0' + one;
  }

  private double step() {
    return link.response().step();
  }

  private boolean isAtOnce() {
    return link.response().from() == 0;
  }

  /** The links of one pair: those of one scale, with one leader for what moves at once. */
  public static List<Link> settled(List<Sighting> pair, Trials trials) {
    List<Sighting> all =
        pair.stream().sorted(Comparator.comparing(Sighting::link, Link.STRONGEST_FIRST)).toList();
    for (Sighting one : all) {
      if (!one.link.isRow()) {
        return List.of(one.link);
      }
    }
    double step =
        all.stream().filter(Sighting::isAtOnce).mapToDouble(Sighting::step).max().orElse(0);
    // What is at once by days may show its order by hours.
    Stream<Sighting> telling =
        all.stream().filter(one -> one.isAtOnce() || (one.link.isDirect() && one.step() < step));
    String cause = telling.min(likeliestFirst(trials)).map(Sighting::cause).orElse("");
    List<Link> links =
        all.stream()
            .filter(one -> !one.isAtOnce() || one.link.leader().series().equals(cause))
            .map(Sighting::link)
            .sorted(Comparator.comparing(link -> !link.isDirect()))
            .toList();
    return links.isEmpty() ? links : onOneScale(links);
  }

  /**
   * Orders the two sightings of what moves at once. The leader is that of all keys together, or
   * else the one that has precedence, or whose response takes time, or that nothing accounts for,
   * or that foretells the other better. A follower's own effects account for much, and its causes
   * for less.
   */
  private static Comparator<Sighting> likeliestFirst(Trials trials) {
    return Comparator.comparing((Sighting one) -> !trials.pooled().containsKey(one.link.fields()))
        .thenComparingInt(one -> one.link.precedence())
        .thenComparing(one -> one.link.response().peak() == 0)
        .thenComparing(one -> !one.link.isDirect())
        .thenComparingDouble(one -> -one.foresight);
  }

  /** The likelier cause, which is the follower if that has precedence. */
  private String cause() {
    return (link.precedence() > 0 ? link.follower() : link.leader()).series();
  }

  /** The links on the scale of the first, unless it has no lag and a finer scale finds one. */
  private static List<Link> onOneScale(List<Link> links) {
    Link first = links.get(0);
    Link chosen =
        links.stream()
            .filter(one -> first.response().peak() == 0 && one.response().peak() > 0)
            .filter(one -> one.isDirect() && one.response().step() < first.response().step())
            .filter(one -> one.leader().equals(first.leader()))
            .filter(one -> one.correlation() * first.correlation() > 0)
            .findFirst()
            .orElse(first);
    return links.stream().filter(one -> one.response().step() == chosen.response().step()).toList();
  }

  /** Of one follower's links, the direct ones and the strongest of the others. */
  public static List<Link> kept(List<Link> own) {
    List<Link> sorted = own.stream().sorted(Link.STRONGEST_FIRST).toList();
    Stream<Link> indirect = sorted.stream().filter(link -> !link.isDirect());
    return Stream.concat(sorted.stream().filter(Link::isDirect), indirect.limit(MOST_INDIRECT))
        .toList();
  }
}
