package io.stpm.findings.selection;

import static io.stpm.findings.season.ClaimParameters.BUDGET;
import static io.stpm.findings.season.ClaimParameters.LEVEL;
import static io.stpm.findings.selection.SelectionParameters.RANKING;

import io.stpm.core.Groups;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.season.QValues;
import io.stpm.input.plan.SeriesIds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells each link once: for the keys that agree on it, and for one of the fields that measure one
 * thing.
 */
public final class LinkGroups {
  private LinkGroups() {}

  /** Claims first, and among those the most worth telling. */
  public static List<LinkFinding> of(List<LinkSearch.Pair> pairs, RedundantSeries redundant) {
    List<List<LinkSearch.Pair>> families =
        Groups.by(
            pairs.stream()
                .filter(
                    pair ->
                        joinsKeys(pair)
                            || !redundant.are(pair.first().field(), pair.second().field()))
                .toList(),
            LinkGroups::family);
    QValues q =
        QValues.of(
            families.stream()
                .map(
                    keys ->
                        new QValues.Family(
                            family(keys.get(0)),
                            keys.stream().mapToDouble(LinkSearch.Pair::pValue).toArray(),
                            keys.size(),
                            1))
                .toList(),
            families.size(),
            BUDGET.links());
    return varied(
        families.stream().flatMap(keys -> findings(keys, q).stream()).toList(), redundant);
  }

  private static boolean joinsKeys(LinkSearch.Pair pair) {
    return !pair.first().key().equals(pair.second().key());
  }

  private static String family(LinkSearch.Pair pair) {
    return joinsKeys(pair)
        ? pair.first().series() + '\0' + pair.second().series()
        : pair.first().field() + '\1' + pair.second().field();
  }

  /**
   * The largest set of keys that agree, and the same for the other sign if that has its own months.
   */
  private static List<LinkFinding> findings(List<LinkSearch.Pair> keys, QValues q) {
    String family = family(keys.get(0));
    List<Link> all =
        keys.stream()
            .flatMap(pair -> pair.links().stream())
            .filter(
                link -> !link.leader().restatesCalendar() && !link.follower().restatesCalendar())
            .sorted(Comparator.comparingDouble(link -> -Math.abs(link.correlation())))
            .toList();
    List<Link> claims = all.stream().filter(link -> q.of(family, link.pValue()) <= LEVEL).toList();
    List<List<Link>> told = new ArrayList<>();
    Groups.alike(claims.isEmpty() ? all : claims, LinkGroups::agree).stream()
        .sorted(Comparator.comparingInt(agreeing -> -agreeing.size()))
        .forEach(
            agreeing -> {
              if (told.stream().allMatch(earlier -> areTwoSigns(earlier.get(0), agreeing.get(0)))) {
                told.add(agreeing);
              }
            });
    return told.stream()
        .map(
            agreeing ->
                new LinkFinding(agreeing, keys.size(), q.of(family, agreeing.get(0).pValue())))
        .toList();
  }

  /** Whether what the first says is true of the second. */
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

  /** One link of each sign for two things, and only a few for each. */
  private static List<LinkFinding> varied(List<LinkFinding> links, RedundantSeries redundant) {
    Map<Set<String>, Link> told = new HashMap<>();
    Set<Set<String>> complete = new HashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    List<LinkFinding> varied = new ArrayList<>();
    for (LinkFinding link :
        links.stream()
            .sorted(
                Comparator.comparing(LinkFinding::mayBeChance)
                    .thenComparingDouble(one -> -worth(one)))
            .toList()) {
      Set<String> things =
          Stream.of(link.lead().leader(), link.lead().follower())
              .map(
                  one ->
                      SeriesIds.name(
                          link.joinsKeys() ? one.key() : "", redundant.thingOf(one.field())))
              .collect(Collectors.toSet());
      Link earlier = told.get(things);
      if (earlier == null
          && things.stream()
              .allMatch(thing -> uses.getOrDefault(thing, 0) < RANKING.mostLinksOfAField())) {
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
        * (link.lag() > 0 ? RANKING.lag() : 1)
        * link.members().size()
        / link.keysTried();
  }
}
