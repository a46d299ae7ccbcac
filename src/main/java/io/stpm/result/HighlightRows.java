package io.stpm.result;

import io.stpm.core.Utf8Buffer;
import io.stpm.core.settings.Format;
import io.stpm.core.values.Event;
import io.stpm.findings.selection.EventFinding;
import io.stpm.findings.selection.Finding;
import io.stpm.findings.wording.Sentences;
import io.stpm.mining.search.Patterns;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Findings as the rows of {@link Schemas#HIGHLIGHTS}. */
public final class HighlightRows {
  private final List<Object[]> rows = new ArrayList<>();

  /** The main search lends its shuffles to the events that it has. */
  public HighlightRows(List<Finding> findings, Sentences words, Patterns main) {
    Map<Event, Double> eventPValues = new HashMap<>();
    List<Event> events = main.catalog().events();
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      main.chance()
          .pValue(main.found().eventStrengths()[i])
          .ifPresent(p -> eventPValues.put(event, p));
    }
    Map<Finding.Kind, Integer> ranks = new EnumMap<>(Finding.Kind.class);
    FindingCells maker = new FindingCells(words);
    for (Finding finding : findings) {
      Map<String, Object> cells = maker.of(finding);
      cells.put("rank", ranks.merge(finding.kind(), 1, Integer::sum));
      if (finding instanceof EventFinding event) {
        Optional.ofNullable(eventPValues.get(event.lead().event()))
            .ifPresent(p -> cells.put("p_value", p));
      }
      rows.add(FindingCells.row(Schemas.HIGHLIGHTS, cells));
    }
  }

  public String csv() {
    RowText text = new RowText(Schemas.HIGHLIGHTS, Format.CSV);
    Utf8Buffer csv = new Utf8Buffer().add(text.header());
    rows.forEach(row -> text.appendLine(row, csv));
    return csv.drain();
  }

  public Dataset<Row> dataset(SparkSession session) {
    return session.createDataFrame(
        rows.stream().map(ResultTable::row).toList(), Column.schema(Schemas.HIGHLIGHTS));
  }
}
