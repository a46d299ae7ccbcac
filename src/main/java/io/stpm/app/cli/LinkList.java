package io.stpm.app.cli;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;

import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sizes;
import io.stpm.input.plan.SeriesIds;
import io.stpm.model.calendar.Condition;
import io.stpm.result.StoredResult;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Lists a saved result's links: the direct ones first, and of those the strongest. */
record LinkList(long count, List<Row> rows, String json) {
  /** The first links with one of some series or fields at either end; of all, if none is named. */
  static LinkList of(StoredResult result, List<String> involving, int most) throws IOException {
    Dataset<Row> links = result.links();
    if (!involving.isEmpty()) {
      Set<String> names = new TreeSet<>();
      boolean hasKeys = result.record().input().keys() > 0;
      result
          .record()
          .series()
          .forEach(
              one -> names.addAll(List.of(one.name(), SeriesIds.fieldIn(one.name(), hasKeys))));
      Set<String> named =
          new HashSet<>(
              new Names(List.copyOf(names), "series").select(involving, Options.INVOLVING));
      Object[] wanted =
          names.stream()
              .filter(
                  name -> named.contains(name) || named.contains(SeriesIds.fieldIn(name, hasKeys)))
              .toArray();
      links = links.filter(col("leader").isin(wanted).or(col("follower").isin(wanted)));
    }
    Dataset<Row> first =
        links
            .orderBy(
                col("direct").desc(),
                col("alike"),
                col("keys_held").isNull(),
                abs(col("correlation")).desc(),
                col("leader"),
                col("follower"))
            .limit(most);
    List<Row> rows = first.collectAsList();
    long count = rows.size() < most ? rows.size() : links.count();
    String items = rows.stream().map(Row::json).collect(Collectors.joining(",\n  "));
    return new LinkList(
        count, rows, "{\"count\": %d, \"links\": [\n  %s\n]}\n".formatted(count, items));
  }

  String text() {
    TextTable table = new TextTable("correlation", "effect", "lag, days", "link");
    for (Row row : rows) {
      double effect = row.getAs("effect");
      table.add(
          Words.decimal(row.getAs("correlation"), 2),
          Sizes.rounded(effect, effect),
          Words.number(Math.rint(1000 * row.<Double>getAs("lag_days")) / 1000),
          words(row));
    }
    String top = "; these are the first " + Words.count(rows.size()) + " (--top)";
    return (rows.isEmpty() ? "" : table + "\n")
        + Words.count(count, "link")
        + (count > rows.size() ? top : "")
        + ".\n";
  }

  private static String words(Row row) {
    String symbol = row.getAs("symbol");
    List<Integer> months = row.getList(row.fieldIndex("months"));
    List<String> through = row.getList(row.fieldIndex("through"));
    int within = months.stream().mapToInt(month -> 1 << (month - 1)).sum();
    Integer held = row.getAs("keys_held");
    return row.<String>getAs("leader")
        + (symbol == null ? "" : " = " + symbol)
        + " -> "
        + row.<String>getAs("follower")
        + (months.isEmpty()
            ? ""
            : ", " + CalendarWords.of(new Condition(Condition.ALWAYS.weekdays(), within)))
        + (held == null
            ? ""
            : ", alone in "
                + Words.count(held)
                + " of "
                + Words.count(row.<Integer>getAs("keys_tried"), "key"))
        + (through.isEmpty() ? "" : ", through " + Words.some(through))
        + (row.<Boolean>getAs("alike") ? " (alike)" : "");
  }
}
