package io.stpm.app.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Words;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import io.stpm.result.StoredPatterns;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Row;

/** What {@code stpm show} prints of one row of a search's table of patterns. */
record ShownPattern(RunRecord search, Row row, LatestOccurrences.Answer latest) {
  private static final int MOST_SEASONS = 20;

  static String text(List<ShownPattern> shown) {
    return shown.stream().map(ShownPattern::text).collect(Collectors.joining("\n"));
  }

  private String text() {
    String support = "support " + Words.count(row.<Integer>getAs("support"));
    String strength = "strength " + Words.decimal(row.<Double>getAs("strength"), 2);
    String lift = "lift " + Words.decimal(row.<Double>getAs("lift"), 2);
    String measures =
        "In " + PatternList.title(search) + ": " + String.join(", ", support, strength, lift);
    return String.join("\n", Words.printable(row.getAs("pattern")), measures, "", seasons())
        + (latest.rows().isEmpty() ? "" : "\nLatest occurrences\n" + occurrences())
        + (latest.remark().isEmpty() ? "" : "\n" + Words.printable(latest.remark()) + "\n");
  }

  private String seasons() {
    List<Row> seasons = StoredPatterns.items(row, "seasons").toList();
    TextTable table = new TextTable("from", "until", "occurrences");
    for (Row one : seasons.subList(Math.max(0, seasons.size() - MOST_SEASONS), seasons.size())) {
      String occurrences = Words.count(one.<Integer>getAs("density"));
      table.add(border(one, "start", "first"), border(one, "end", "last"), occurrences);
    }
    String part = seasons.size() > MOST_SEASONS ? "The latest " + MOST_SEASONS + " of " : "";
    return part + Words.count(seasons.size(), "season") + "\n" + table.toString().indent(2);
  }

  /** The time at which a season starts or ends, or its position if the input has no times. */
  private static String border(Row season, String time, String position) {
    return season.isNullAt(season.fieldIndex(time))
        ? "position " + season.getAs(position)
        : Words.shortTime(season.getAs(time));
  }

  private String occurrences() {
    Stream<String> events = StoredPatterns.items(row, "events").map(ShownPattern::event);
    TextTable table = new TextTable(cells(events, "in season"));
    for (Row one : latest.rows()) {
      Stream<String> intervals = StoredPatterns.items(one, "intervals").map(ShownPattern::span);
      table.add(cells(intervals, one.<Boolean>getAs("in_season") ? "yes" : "no"));
    }
    return table.toString().indent(2);
  }

  private static String event(Row event) {
    return event.getAs("series") + ":" + event.getAs("symbol");
  }

  private static String span(Row interval) {
    String start = Words.shortTime(interval.getAs("start"));
    return start + " to " + Words.shortTime(interval.getAs("end"));
  }

  private static String[] cells(Stream<String> first, String last) {
    return Stream.concat(first, Stream.of(last)).toArray(String[]::new);
  }

  /** The patterns as JSON, each with the fields of its row and its latest occurrences. */
  static String json(List<ShownPattern> shown) {
    ObjectNode json = Json.object();
    ArrayNode all = json.putArray("patterns");
    for (ShownPattern one : shown) {
      ObjectNode own = all.addObject().put("search", one.search.name());
      own.setAll(fields(one.row));
      ArrayNode occurrences = own.putArray("latest_occurrences");
      one.latest.rows().forEach(occurrence -> occurrences.add(fields(occurrence)));
      if (!one.latest.remark().isEmpty()) {
        own.put("remark", one.latest.remark());
      }
    }
    return Json.pretty(json);
  }

  private static ObjectNode fields(Row row) {
    return (ObjectNode) Uncheck.apply(Json::parse, row.json());
  }
}
