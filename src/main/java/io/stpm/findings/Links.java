package io.stpm.findings;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.Words;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.link.Kinship;
import io.stpm.findings.link.Link;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

/**
 * The links of a run.
 *
 * @param rows every link of single series, on the executors
 * @param families those links joined by their fields, with those of all keys together
 * @param worthiest the first of the families that may be told
 * @param notes what was arithmetic, and what was left untried
 */
public record Links(
    JavaRDD<Link> rows,
    JavaRDD<LinkFinding> families,
    long count,
    List<LinkFinding> worthiest,
    RedundantSeries redundant,
    List<String> notes) {

  /**
   * The correlation at which a spell of the leader makes one of the follower four times as likely.
   */
  private static final double SHOWS_IN_SPELLS = 0.25;

  /**
   * What the driver learns of all links.
   *
   * @param rows the rows for many keys
   */
  record Tally(long rows, Set<List<String>> twins, Set<String> computed) implements Serializable {
    static Tally of(Iterator<LinkFinding> families) {
      long rows = 0;
      Set<List<String>> twins = new HashSet<>();
      Set<String> computed = new TreeSet<>();
      while (families.hasNext()) {
        LinkFinding family = families.next();
        Link link = family.lead();
        rows += link.isRow() && family.isShared() ? 1 : 0;
        boolean inMostKeys = family.isOfAllKeys() || 2 * family.keysHeld() >= family.keysTried();
        if (link.kinship() != Kinship.NONE && !link.joinsKeys() && inMostKeys) {
          List<String> pair = List.of(link.leader().field(), link.follower().field());
          twins.add(pair);
          computed.addAll(link.isRow() ? List.of() : pair);
        }
      }
      return new Tally(rows, twins, computed);
    }

    Tally plus(Tally other) {
      twins.addAll(other.twins);
      computed.addAll(other.computed);
      return new Tally(rows + other.rows, twins, computed);
    }
  }

  public static Links of(Workspace workspace, Survey survey, Settings settings) {
    LinkSearches searches = new LinkSearches(workspace, survey, settings);
    List<Link> pooled = searches.ofAllKeys();
    List<JavaRDD<Link>> parts =
        Stream.concat(searches.withinKeys(pooled).stream(), searches.betweenKeys().stream())
            .toList();
    JavaRDD<Link> all =
        parts.isEmpty() ? workspace.parallelize(List.of(), 1) : workspace.union(parts);
    JavaRDD<Link> rows = workspace.keepSerialized(all, "links");
    JavaRDD<LinkFinding> families = families(workspace, survey, rows, pooled);
    Tally tally = Parcels.summarize(families, Tally::of, Tally::plus);
    List<String> notes = new ArrayList<>(searches.notes());
    if (!tally.computed.isEmpty()) {
      String names = Words.some(tally.computed.stream().sorted().toList());
      notes.add("Arithmetic joins " + names + ": a total, ratio, running mean or copy is no link.");
    }
    long count = tally.rows + rows.filter(Link::isRow).count();
    List<LinkFinding> worthiest = count == 0 ? List.of() : LinkChoice.worthiest(families);
    return new Links(rows, families, count, worthiest, RedundantSeries.of(tally.twins), notes);
  }

  private static JavaRDD<LinkFinding> families(
      Workspace workspace, Survey survey, JavaRDD<Link> rows, List<Link> pooled) {
    Shared<Map<String, FieldTests>> byField = survey.byField();
    SerializableFunction<Link, Integer> tried = link -> keysTried(link, byField.value());
    JavaRDD<LinkFinding> each =
        rows.mapPartitions(own -> Lazily.adjacent(own, link -> link.follower().series().hashCode()))
            .flatMap(links -> LinkFinding.ofFollower(links, tried::apply).iterator());
    if (!pooled.isEmpty()) {
      List<LinkFinding> together = new ArrayList<>();
      pooled.forEach(
          link -> together.add(new LinkFinding(null, link, List.of(), 0, tried.apply(link))));
      each = each.union(workspace.parallelize(together, 1));
    }
    int tasks = Math.max(1, Math.min(rows.getNumPartitions(), workspace.capacity().cores()));
    JavaPairRDD<String, LinkFinding> joined =
        ByKey.reduce(each.keyBy(LinkFinding::family), LinkFinding::plus, tasks);
    return workspace.keepSerialized(joined.values(), "families of links");
  }

  /** The number of keys in which a link could have been found. */
  private static int keysTried(Link link, Map<String, FieldTests> byField) {
    int leaders = requireNonNull(byField.get(link.leader().field())).keys();
    int followers = requireNonNull(byField.get(link.follower().field())).keys();
    return link.joinsKeys() ? 1 : Math.min(leaders, followers);
  }

  /**
   * The time that the strong direct links take, one alone or two in a chain, in days or ticks. A
   * weak link would not show in spells.
   */
  public double reach() {
    List<Link> all =
        worthiest.stream()
            .map(LinkFinding::lead)
            .filter(link -> link.isDirect() && !link.joinsKeys())
            .filter(link -> Math.abs(link.correlation()) >= SHOWS_IN_SPELLS)
            .toList();
    // A pair's later response is the rebound of its first.
    Comparator<Link> byLag = Comparator.comparingDouble(link -> link.response().lag());
    List<Link> strong =
        Groups.by(all, Link::fields).stream().map(pair -> Collections.min(pair, byLag)).toList();
    double reach = 0;
    for (Link first : strong) {
      DoubleStream nextLags =
          strong.stream()
              .filter(one -> one.leader().field().equals(first.follower().field()))
              .filter(one -> !one.follower().field().equals(first.leader().field()))
              .mapToDouble(one -> one.response().lag());
      reach = Math.max(reach, first.response().lag() + nextLags.max().orElse(0));
    }
    return reach;
  }
}
