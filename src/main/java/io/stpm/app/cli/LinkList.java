package io.stpm.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.findings.wording.Sizes;
import io.stpm.input.plan.SeriesIds;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import io.stpm.result.StoredResult;
import io.stpm.result.report.KeyFindings;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists a saved result's links: the direct ones first, and of those the strongest. */
record LinkList(long count, List<JsonNode> rows) {
  private static final Comparator<JsonNode> ORDER =
      Comparator.comparing((JsonNode row) -> !row.path("direct").asBoolean())
          .thenComparing(row -> row.path("alike").asBoolean())
          .thenComparing(row -> !row.has("keys_held"))
          .thenComparingDouble(row -> -Math.abs(row.path("correlation").asDouble()))
          .thenComparing(KeyFindings::ends);

  /** The first links with one of some series or fields at either end; of all, if none is named. */
  static LinkList of(StoredResult result, List<String> involving, int most) throws IOException {
    boolean hasKeys = result.record().input().keys() > 0;
    Function<String, Stream<String>> namesOf =
        series -> Stream.of(series, SeriesIds.fieldIn(series, hasKeys));
    List<String> names =
        result.record().series().stream()
            .map(RunRecord.Series::name)
            .flatMap(namesOf)
            .distinct()
            .sorted()
            .toList();
    Set<String> named =
        new HashSet<>(
            involving.isEmpty()
                ? names
                : new Names(names, "series").select(involving, Options.INVOLVING));
    PriorityQueue<JsonNode> first = new PriorityQueue<>(ORDER.reversed());
    LongAdder count = new LongAdder();
    result.eachLink(
        row -> {
          if (Stream.of("leader", "follower")
              .map(end -> row.path(end).asText())
              .flatMap(namesOf)
              .anyMatch(named::contains)) {
            count.increment();
            first.add(row);
            if (first.size() > most) {
              first.remove();
            }
          }
        });
    return new LinkList(count.sum(), first.stream().sorted(ORDER).toList());
  }

  String json() {
    ObjectNode json = Json.object().put("count", count);
    json.putArray("links").addAll(rows);
    return Json.pretty(json);
  }

  String text() {
    TextTable table = new TextTable("correlation", "effect", "lag, days", "link");
    for (JsonNode row : rows) {
      double effect = row.path("effect").asDouble();
      table.add(
          Words.decimal(row.path("correlation").asDouble(), 2),
          Sizes.rounded(effect, effect),
          Words.number(Math.rint(1000 * row.path("lag_days").asDouble()) / 1000),
          KeyFindings.ends(row));
    }
    String top = "; these are the first " + Words.count(rows.size()) + " (--top)";
    return (rows.isEmpty() ? "" : table + "\n")
        + Words.count(count, "link")
        + (count > rows.size() ? top : "")
        + ".\n";
  }
}
