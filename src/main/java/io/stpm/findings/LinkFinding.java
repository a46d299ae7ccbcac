package io.stpm.findings;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.values.Event;
import io.stpm.findings.link.Illustration;
import io.stpm.findings.link.Kinship;
import io.stpm.findings.link.Link;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Profile.Kind;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.UsualTime;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link between two fields, in one key or several, or between two keys.
 *
 * @param strongest the link in the key that shows it best; null if the keys show it only together
 * @param pooled the link of all keys together, if they show it so
 * @param keys the first few of the keys that show it alone, and {@code keysHeld} their number
 */
public record LinkFinding(
    @Nullable Link strongest, @Nullable Link pooled, List<String> keys, int keysHeld, int keysTried)
    implements Finding, Serializable {
  /** A row of highlights.csv lists 100 events, two for each key. */
  private static final int MOST_KEYS = 50;

  /** The best of many short keys has up to this many times the correlation of all, by chance. */
  private static final double FAR_STRONGER = 3;

  /** A delay is this many times as much news as two things that happen at once. */
  private static final double WORTH_OF_A_LAG = 1.3;

  // The worth of a link from the likelier cause is 1. One between series of a kind, such as two
  // measures of the weather, has less, and one that runs the other way mostly echoes a third.
  private static final double WORTH_AMONG_LIKE = 0.3;
  private static final double WORTH_BACKWARDS = 0.1;

  private static final Comparator<Link> DIRECT_FIRST =
      Comparator.comparing((Link link) -> !link.isDirect()).thenComparing(Link.STRONGEST_FIRST);

  /** Orders the worthiest first. */
  int byWorth(LinkFinding other) {
    int order = Double.compare(other.worth(), worth());
    return order != 0 ? order : Link.STRONGEST_FIRST.compare(lead(), other.lead());
  }

  /** The findings of one follower. Its two runs of months with one sign count as one. */
  static Stream<LinkFinding> ofFollower(List<Link> own, ToIntFunction<Link> keysTried) {
    List<LinkFinding> all = new ArrayList<>();
    for (Link link : own.stream().sorted(DIRECT_FIRST).toList()) {
      List<String> key = List.of(link.follower().key());
      all.add(new LinkFinding(link, null, key, 1, keysTried.applyAsInt(link)));
    }
    return Groups.by(all, LinkFinding::family).stream().map(family -> family.get(0));
  }

  /** What the links that share a row have in common: their fields and sign, and any two keys. */
  String family() {
    Link link = lead();
    String keys = link.joinsKeys() ? link.leader().key() + '\0' + link.follower().key() : "";
    return String.join("\0", link.fields()) + '\0' + link.response().rises() + link.isRow() + keys;
  }

  /** Joins the links of one family in different keys. */
  LinkFinding plus(LinkFinding other) {
    Stream<String> both = Stream.concat(keys.stream(), other.keys.stream());
    List<String> first = both.distinct().sorted().limit(MOST_KEYS).toList();
    Link alone = better(strongest, other.strongest);
    Link together = better(pooled, other.pooled);
    return new LinkFinding(alone, together, first, keysHeld + other.keysHeld, keysTried);
  }

  private static @Nullable Link better(@Nullable Link one, @Nullable Link other) {
    return one == null || (other != null && DIRECT_FIRST.compare(other, one) < 0) ? other : one;
  }

  /** The link whose figures are told: that of all keys if it speaks for them, or the strongest. */
  public Link lead() {
    return requireNonNull(isOfAllKeys() ? pooled : strongest);
  }

  /** Whether all keys show it together, and not through a few in which it is far stronger. */
  public boolean isOfAllKeys() {
    return pooled != null
        && (strongest == null
            || 2 * keysHeld >= keysTried
            || Math.abs(strongest.correlation()) < FAR_STRONGER * Math.abs(pooled.correlation()));
  }

  /** Whether it is a row for many keys. */
  public boolean isShared() {
    return isOfAllKeys() || keysHeld > 1;
  }

  /** Whether it may be told: it is direct and joins two things, or a series is asked about. */
  boolean isNews() {
    return lead().illustration() != null;
  }

  public Illustration illustration() {
    return requireNonNull(lead().illustration());
  }

  /** The lag in days or, with no clock, in ticks. */
  public double lag() {
    return lead().response().lag();
  }

  public boolean joinsKeys() {
    return lead().joinsKeys();
  }

  /** Whether it says what drives what: its leader is the likelier cause, or comes earlier. */
  public boolean hasCause() {
    return lead().precedence() < 0 || (lead().precedence() == 0 && lag() > 0);
  }

  double worth() {
    Link link = lead();
    return Math.abs(link.correlation())
        * Math.sqrt(link.condition().share())
        * (lag() > 0 ? WORTH_OF_A_LAG : 1)
        * (link.isDirect() && link.kinship() == Kinship.NONE ? 1 : WORTH_BACKWARDS)
        * (link.precedence() < 0 ? 1 : link.precedence() == 0 ? WORTH_AMONG_LIKE : WORTH_BACKWARDS)
        * (isOfAllKeys() ? 1 : Math.sqrt((double) keysHeld / keysTried));
  }

  @Override
  public double q() {
    return lead().q();
  }

  @Override
  public Kind kind() {
    return Kind.LINK;
  }

  @Override
  public List<Event> events() {
    return events(strongest == null ? lead() : strongest);
  }

  private static List<Event> events(Link link) {
    return List.of(link.leader().event(true), link.follower().event(link.response().rises()));
  }

  @Override
  public List<Event> also() {
    String own = strongest == null ? "" : strongest.follower().key();
    Link link = lead();
    List<Event> events = events(link);
    List<Event> also = new ArrayList<>();
    for (String key : keys.stream().filter(one -> !one.equals(own)).toList()) {
      also.add(new Event(SeriesIds.name(key, link.leader().field()), events.get(0).symbol()));
      also.add(new Event(SeriesIds.name(key, link.follower().field()), events.get(1).symbol()));
    }
    return also;
  }

  @Override
  public int alsoCount() {
    return 2 * Math.max(0, keysHeld - 1);
  }

  @Override
  public Optional<UsualTime> time() {
    Condition condition = lead().condition();
    return condition.isAlways() ? Optional.empty() : Optional.of(condition.monthsOfYear());
  }
}
