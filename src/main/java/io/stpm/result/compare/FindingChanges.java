package io.stpm.result.compare;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.findings.Findings;
import io.stpm.result.StoredResult;
import io.stpm.result.compare.FindingChange.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The findings that differ between two results. */
public final class FindingChanges {
  /** The number of findings that changed in one way, and the weightiest of them. */
  public record OfKind(Kind kind, long count, List<FindingChange> weightiest) {}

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
    pair(
        before,
        after,
        Claim::series,
        (old, now) -> changes.addAll(new ClaimMatching(old, wereAway, now, away).changes()));
    if (withLinks) {
      pair(
          links(older),
          links(newer),
          Claim::fields,
          (old, now) ->
              changes.addAll(
                  new ClaimMatching(clearest(old), Alarms.NONE, clearest(now), Alarms.NONE)
                      .changes()));
    }
    return byKind(changes, listed);
  }

  /**
   * Hands over the claims of both results that have one subject, in the order of their
   * descriptions.
   */
  private static void pair(
      List<Claim> older,
      List<Claim> newer,
      Function<Claim, List<String>> subject,
      BiConsumer<List<Claim>, List<Claim>> each) {
    Function<List<Claim>, Map<List<String>, List<Claim>>> grouped =
        claims ->
            claims.stream()
                .sorted(Comparator.comparing(Claim::description))
                .collect(Collectors.groupingBy(subject));
    Map<List<String>, List<Claim>> before = grouped.apply(older);
    grouped
        .apply(newer)
        .forEach((one, now) -> each.accept(requireNonNullElse(before.remove(one), List.of()), now));
    before.values().forEach(old -> each.accept(old, List.of()));
  }

  /** The link that stands for a pair of series and a sign, whatever its months. */
  private static List<Claim> clearest(List<Claim> links) {
    return links.stream()
        .max(Comparator.comparing(Claim::isClear).thenComparingDouble(Claim::size))
        .stream()
        .toList();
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
    return new ClaimMatching(
            relations(older, before), Alarms.NONE, relations(newer, after), Alarms.NONE)
        .changes().stream()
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
      all.add(new OfKind(kind, own.size(), own.stream().sorted().limit(listed).toList()));
    }
    return all;
  }
}
