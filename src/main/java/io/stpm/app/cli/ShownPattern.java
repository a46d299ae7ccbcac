package io.stpm.app.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.app.pipeline.LatestOccurrences;
import io.stpm.core.Words;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import io.stpm.result.StoredPatterns;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** What {@code stpm show} prints of one row of a search's table of patterns. */
record ShownPattern(RunRecord search, Row row, LatestOccurrences.Answer latest) {
  private static final int MOST_SEASONS = 20;

  String text() {
    List<Row> seasons = StoredPatterns.items(row, "seasons").toList();
    TextTable table = new TextTable("from", "until", "occurrences");
    seasons.stream()
        .skip(Math.max(0, seasons.size() - MOST_SEASONS))
        .forEach(
            one ->
                table.add(
                    border(one, "start", "first"),
                    border(one, "end", "last"),
                    Words.count(one.<Integer>getAs("density"))));
    return Words.printable(row.getAs("pattern"))
        + "\nIn "
        + PatternList.title(search)
        + ": support "
        + Words.count(row.<Integer>getAs("support"))
        + ", strength "
        + Words.decimal(row.<Double>getAs("strength"), 2)
        + ", lift "
        + Words.decimal(row.<Double>getAs("lift"), 2)
        + "\n\n"
        + (seasons.size() > MOST_SEASONS ? "The latest " + MOST_SEASONS + " of " : "")
        + Words.count(seasons.size(), "season")
        + "\n"
        + table.toString().indent(2)
        + (latest.rows().isEmpty()
            ? ""
            : "\nLatest occurrences\n" + occurrences().toString().indent(2))
        + (latest.remark().isEmpty() ? "" : "\n" + Words.printable(latest.remark()) + "\n");
  }

  private static String border(Row season, String time, String position) {
    return season.isNullAt(season.fieldIndex(time))
        ? "position " + season.getAs(position)
        : Words.shortTime(season.getAs(time));
  }

  private TextTable occurrences() {
    TextTable table =
        new TextTable(
            Stream.concat(
                    StoredPatterns.items(row, "events")
                        .map(event -> event.getAs("series") + ":" + event.getAs("symbol")),
                    Stream.of("in season"))
                .toArray(String[]::new));
    for (Row one : latest.rows()) {
      table.add(
          Stream.concat(
                  StoredPatterns.items(one, "intervals")
                      .map(
                          interval ->
                              Words.shortTime(interval.getAs("start"))
                                  + " to "
                                  + Words.shortTime(interval.getAs("end"))),
                  Stream.of(one.<Boolean>getAs("in_season") ? "yes" : "no"))
              .toArray(String[]::new));
    }
    return table;
  }

  /** Each with the fields of its row, and those of its occurrences. */
  static String json(List<ShownPattern> shown) {
    ObjectNode json = Json.object();
    ArrayNode all = json.putArray("patterns");
    for (ShownPattern one : shown) {
      ObjectNode own = all.addObject().put("search", one.search.name());
      own.setAll(fields(one.row));
      one.latest.rows().stream()
          .map(ShownPattern::fields)
          .forEach(own.putArray("latest_occurrences")::add);
      if (!one.latest.remark().isEmpty()) {
        own.put("remark", one.latest.remark());
      }
    }
    return Json.pretty(json);
  }

  private static ObjectNode fields(Row row) {
    try {
      return (ObjectNode) Json.parse(row.json());
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }
}
