package io.stpm.result.compare;

import static io.stpm.result.compare.FindingChange.WEIGHTIEST_FIRST;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.findings.Findings;
import io.stpm.result.StoredResult;
import io.stpm.result.compare.FindingChange.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The findings that differ between two results. */
public final class FindingChanges {
  private static final Comparator<Claim> BY_DESCRIPTION = Comparator.comparing(Claim::description);

  /** The number of findings that changed in one way, and the weightiest of them. */
  public record OfKind(Kind kind, long count, List<FindingChange> weightiest) {}

  /** The claims that the two results have about one subject. */
  private static final class Sides {
    final List<Claim> older = new ArrayList<>();
    final List<Claim> newer = new ArrayList<>();
  }

  private FindingChanges() {}

  static List<OfKind> none() {
    return byKind(List.of(), 0);
  }

  static List<OfKind> between(StoredResult older, StoredResult newer, boolean withLinks, int listed)
      throws IOException {
    List<Claim> before = seasons(older);
    List<Claim> after = seasons(newer);
    Alarms wereAway = Alarms.among(before);
    Alarms away = Alarms.among(after);
    List<FindingChange> changes = new ArrayList<>(ofRelations(older, newer));
    for (Sides sides : bySubject(before, after, Claim::series)) {
      changes.addAll(new ClaimMatching(sides.older, wereAway, sides.newer, away).changes());
    }
    if (withLinks) {
      for (Sides sides : bySubject(links(older), links(newer), Claim::fields)) {
        changes.addAll(withoutAlarms(clearest(sides.older), clearest(sides.newer)));
      }
    }
    return byKind(changes, listed);
  }

  /** The claims of both results for each subject, in the order of their descriptions. */
  private static Collection<Sides> bySubject(
      List<Claim> older, List<Claim> newer, Function<Claim, List<String>> subject) {
    Map<List<String>, Sides> all = new LinkedHashMap<>();
    Function<Claim, Sides> sidesOf =
        claim -> all.computeIfAbsent(subject.apply(claim), any -> new Sides());
    newer.stream().sorted(BY_DESCRIPTION).forEach(claim -> sidesOf.apply(claim).newer.add(claim));
    older.stream().sorted(BY_DESCRIPTION).forEach(claim -> sidesOf.apply(claim).older.add(claim));
    return all.values();
  }

  private static List<FindingChange> withoutAlarms(List<Claim> older, List<Claim> newer) {
    return new ClaimMatching(older, Alarms.NONE, newer, Alarms.NONE).changes();
  }

  /** The link that stands for a pair of series and a sign, whatever its months. */
  private static List<Claim> clearest(List<Claim> links) {
    Comparator<Claim> clarity = Comparator.comparing(Claim::isClear);
    return links.stream().max(clarity.thenComparingDouble(Claim::size)).stream().toList();
  }

  private static List<Claim> seasons(StoredResult result) throws IOException {
    List<Claim> claims = new ArrayList<>();
    result.eachSeason(row -> claims.add(Claim.ofSeason(row)));
    return claims;
  }

  private static List<Claim> links(StoredResult result) throws IOException {
    List<Claim> claims = new ArrayList<>();
    result.eachLink(row -> claims.add(Claim.ofLink(row)));
    return claims;
  }

  /**
   * The changes of patterns and successions. A table that is full may have dropped a relation, and
   * so cannot show that it is absent.
   */
  private static List<FindingChange> ofRelations(StoredResult older, StoredResult newer)
      throws IOException {
    List<JsonNode> before = older.findings();
    List<JsonNode> after = newer.findings();
    return withoutAlarms(relations(older, before), relations(newer, after)).stream()
        .filter(change -> change.kind() != Kind.NEW || !mayBeCut(before))
        .filter(change -> change.kind() != Kind.GONE || !mayBeCut(after))
        .toList();
  }

  private static boolean mayBeCut(List<JsonNode> findings) {
    return Findings.mayBeCut(
        findings.stream().filter(row -> !row.path("may_be_chance").asBoolean()).count());
  }

  private static List<Claim> relations(StoredResult result, List<JsonNode> highlights) {
    return highlights.stream()
        .filter(row -> !Claim.text(row, "kind").equals("event"))
        .map(row -> Claim.ofRelation(row, result.record().input().keys() > 0))
        .toList();
  }

  private static List<OfKind> byKind(List<FindingChange> changes, int listed) {
    List<OfKind> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<FindingChange> own = changes.stream().filter(change -> change.kind() == kind).toList();
      Stream<FindingChange> weightiest = own.stream().sorted(WEIGHTIEST_FIRST).limit(listed);
      all.add(new OfKind(kind, own.size(), weightiest.toList()));
    }
    return all;
  }
}
