package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.ALPHA;
import static io.stpm.findings.ClaimParameters.LINKS_BUDGET;
import static io.stpm.findings.SelectionParameters.MOST_LINKS_OF_A_FIELD;
import static io.stpm.findings.SelectionParameters.WORTH_OF_A_LAG;

import io.stpm.core.Groups;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.LinkSearch.Pair;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.series.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells each link once: for the keys that agree on it, and for one of the fields that measure one
 * thing.
 */
final class LinkGroups {
  private LinkGroups() {}

  /**
   * The links of these pairs with their q-values: claims first, and the most worth telling first.
   */
  static List<LinkFinding> of(List<Pair> pairs, RedundantSeries redundant) {
    List<Pair> distinct = new ArrayList<>(pairs);
    distinct.removeIf(
        one -> !joinsKeys(one) && redundant.are(one.first().field(), one.second().field()));
    List<List<Pair>> groups = Groups.by(distinct, LinkGroups::family);
    List<QValues.Family> families = new ArrayList<>();
    for (List<Pair> keys : groups) {
      double[] pValues = keys.stream().mapToDouble(Pair::pValue).toArray();
      families.add(new QValues.Family(family(keys.get(0)), pValues, keys.size(), 1));
    }
    QValues q = QValues.of(families, families.size(), LINKS_BUDGET);
    List<LinkFinding> links = new ArrayList<>();
    groups.forEach(keys -> links.addAll(findings(keys, q)));
    links.sort(
        Comparator.comparing(LinkFinding::mayBeChance).thenComparingDouble(one -> -worth(one)));
    return varied(links, redundant);
  }

  private static boolean joinsKeys(Pair pair) {
    return !pair.first().key().equals(pair.second().key());
  }

  private static String family(Pair pair) {
    return joinsKeys(pair)
        ? pair.first().series() + '\0' + pair.second().series()
        : pair.first().field() + '\1' + pair.second().field();
  }

  /**
   * The link of the largest set of keys that agree, and that of the other sign if it has months of
   * its own.
   */
  private static List<LinkFinding> findings(List<Pair> keys, QValues q) {
    String family = family(keys.get(0));
    List<Link> all =
        keys.stream()
            .flatMap(pair -> pair.links().stream())
            .filter(one -> !one.leader().restatesCalendar() && !one.follower().restatesCalendar())
            .sorted(Comparator.comparingDouble(link -> -Math.abs(link.correlation())))
            .toList();
    List<Link> claims = all.stream().filter(link -> q.of(family, link.pValue()) <= ALPHA).toList();
    List<List<Link>> sets = Groups.alike(claims.isEmpty() ? all : claims, LinkGroups::agree);
    sets.sort(Comparator.comparingInt(agreeing -> -agreeing.size()));
    List<LinkFinding> told = new ArrayList<>();
    for (List<Link> agreeing : sets) {
      if (told.stream().allMatch(earlier -> areTwoSigns(earlier.lead(), agreeing.get(0)))) {
        told.add(new LinkFinding(agreeing, keys.size(), q.of(family, agreeing.get(0).pValue())));
      }
    }
    return told;
  }

  /** Whether what one link says is true of another: its sign, leader, lag and months. */
  private static boolean agree(Link lead, Link other) {
    return lead.rises() == other.rises()
        && lead.leader().field().equals(other.leader().field())
        && Math.abs(lead.lag() * lead.step() - other.lag() * other.step())
            <= lead.lag() * lead.step() / 3
        && 2 * lead.condition().and(other.condition()).share() >= lead.condition().share();
  }

  private static boolean areTwoSigns(Link one, Link other) {
    return one.rises() != other.rises() && one.condition().and(other.condition()).months() == 0;
  }

  /**
   * Keeps, of some ranked links, one of each sign for two things, and only a few for each thing.
   */
  private static List<LinkFinding> varied(List<LinkFinding> links, RedundantSeries redundant) {
    Map<Set<String>, Link> told = new HashMap<>();
    Set<Set<String>> complete = new HashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    List<LinkFinding> varied = new ArrayList<>();
    for (LinkFinding link : links) {
      Set<String> things = new HashSet<>();
      for (Subject one : List.of(link.lead().leader(), link.lead().follower())) {
        things.add(
            SeriesIds.name(link.joinsKeys() ? one.key() : "", redundant.thingOf(one.field())));
      }
      Link earlier = told.get(things);
      boolean room =
          things.stream().allMatch(one -> uses.getOrDefault(one, 0) < MOST_LINKS_OF_A_FIELD);
      if (earlier == null && room) {
        told.put(things, link.lead());
        things.forEach(thing -> uses.merge(thing, 1, Integer::sum));
        varied.add(link);
      } else if (earlier != null && areTwoSigns(earlier, link.lead()) && complete.add(things)) {
        varied.add(link);
      }
    }
    return varied;
  }

  private static double worth(LinkFinding link) {
    return Math.abs(link.lead().correlation())
        * Math.sqrt(link.lead().condition().share())
        * (link.lag() > 0 ? WORTH_OF_A_LAG : 1)
        * link.members().size()
        / link.keysTried();
  }
}
