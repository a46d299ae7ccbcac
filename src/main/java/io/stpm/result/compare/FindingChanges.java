package io.stpm.result.compare;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Findings;
import io.stpm.result.StoredResult;
import io.stpm.result.compare.FindingChange.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * The findings that differ between two results. Seasons and links meet on the executors, however
 * many keys there are; the few patterns meet on the driver.
 */
public final class FindingChanges {
  /** The number of findings that changed in one way, and the weightiest of them. */
  public record OfKind(Kind kind, long count, List<FindingChange> weightiest) {}

  private FindingChanges() {}

  static List<OfKind> none() {
    return Arrays.stream(Kind.values()).map(kind -> new OfKind(kind, 0, List.of())).toList();
  }

  static List<OfKind> between(StoredResult older, StoredResult newer, int listed)
      throws IOException {
    try (Workspace workspace = new Workspace(newer.session(), line -> {})) {
      JavaRDD<Claim> before = workspace.keep(seasons(older), "older seasons");
      JavaRDD<Claim> after = workspace.keep(seasons(newer), "newer seasons");
      Alarms wereAway = Alarms.among(before);
      Alarms away = Alarms.among(after);
      Function<Claim, String> series = season -> season.series().get(0);
      JavaRDD<Tuple2<Iterable<Claim>, Iterable<Claim>>> bySeries =
          before.keyBy(series).cogroup(after.keyBy(series)).values();
      JavaRDD<FindingChange> ofSeasons =
          bySeries
              .map(two -> new ClaimMatching(inOrder(two._1()), wereAway, inOrder(two._2()), away))
              .flatMap(matching -> matching.changes().iterator());
      JavaRDD<FindingChange> all =
          ofSeasons.union(workspace.spark().parallelize(ofRelations(older, newer), 1));
      if (older.hasLinks() && newer.hasLinks()) {
        all = all.union(ofLinks(older, newer));
      }
      return byKind(workspace.keep(all, "changes"), listed);
    }
  }

  /** The changes of links, by the clearest of each pair of series and sign. */
  private static JavaRDD<FindingChange> ofLinks(StoredResult older, StoredResult newer)
      throws IOException {
    Function<Claim, String> pair = link -> link.fields().get(0);
    JavaPairRDD<String, Claim> before = older.links().javaRDD().map(Claim::ofLink).keyBy(pair);
    JavaPairRDD<String, Claim> after = newer.links().javaRDD().map(Claim::ofLink).keyBy(pair);
    return before
        .cogroup(after)
        .values()
        .map(
            two ->
                new ClaimMatching(
                    clearest(two._1()), new Alarms(0), clearest(two._2()), new Alarms(0)))
        .flatMap(matching -> matching.changes().iterator());
  }

  private static List<Claim> clearest(Iterable<Claim> links) {
    return inOrder(links).stream()
        .max(Comparator.comparing(Claim::isClear).thenComparingDouble(Claim::size))
        .stream()
        .toList();
  }

  private static JavaRDD<Claim> seasons(StoredResult result) throws IOException {
    return result.seasons().javaRDD().map(Claim::ofSeason);
  }

  private static List<Claim> inOrder(Iterable<Claim> claims) {
    return Lazily.stream(claims.iterator())
        .sorted(Comparator.comparing(Claim::description))
        .toList();
  }

  /**
   * The changes of patterns and successions. A table that is full may have dropped a relation, and
   * so cannot show that it is absent.
   */
  private static List<FindingChange> ofRelations(StoredResult older, StoredResult newer) {
    List<Row> before = older.highlights().collectAsList();
    List<Row> after = newer.highlights().collectAsList();
    Alarms stops = new Alarms(0);
    Predicate<FindingChange> unlistedBefore = mayBeUnlisted(before);
    Predicate<FindingChange> unlistedAfter = mayBeUnlisted(after);
    return new ClaimMatching(relations(older, before), stops, relations(newer, after), stops)
        .changes().stream()
            .filter(change -> change.kind() != Kind.NEW || !unlistedBefore.test(change))
            .filter(change -> change.kind() != Kind.GONE || !unlistedAfter.test(change))
            .toList();
  }

  /**
   * Tells the changes whose finding the run may have had, though its list of findings was cut
   * before it.
   */
  private static Predicate<FindingChange> mayBeUnlisted(List<Row> highlights) {
    Stream<Row> claims = highlights.stream().filter(row -> !row.<Boolean>getAs("may_be_chance"));
    List<String> kinds = claims.map(row -> Claim.text(row, "kind")).toList();
    return change -> Findings.mayBeCut(kinds.size());
  }

  private static List<Claim> relations(StoredResult result, List<Row> highlights) {
    return highlights.stream()
        .filter(row -> !Claim.text(row, "kind").equals("event"))
        .map(row -> Claim.ofRelation(row, result.record().input().keys() > 0))
        .toList();
  }

  private static List<OfKind> byKind(JavaRDD<FindingChange> changes, int listed) {
    Map<String, Long> counts = changes.map(change -> change.kind().name()).countByValue();
    List<OfKind> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      long count = counts.getOrDefault(kind.name(), 0L);
      JavaRDD<FindingChange> own = changes.filter(change -> change.kind() == kind);
      all.add(new OfKind(kind, count, count == 0 ? List.of() : own.takeOrdered(listed)));
    }
    return all;
  }
}
