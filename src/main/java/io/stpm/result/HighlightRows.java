package io.stpm.result;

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
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Findings as the rows of {@link Schemas#HIGHLIGHTS}. */
public final class HighlightRows {
  private final List<Object[]> rows = new ArrayList<>();

  /**
   * Ranks the findings by kind. A season gets the p-value of its event from the shuffles of the
   * main search, if that mined the event.
   */
  public HighlightRows(List<Finding> findings, Sentences words, Patterns main) {
    Map<Event, Double> eventPValues = new HashMap<>();
    List<Event> events = main.catalog().events();
    for (int i = 0; i < events.size(); i++) {
      Event event = events.get(i);
      double strength = main.found().eventStrengths()[i];
      main.chance().pValue(strength).ifPresent(p -> eventPValues.put(event, p));
    }
    Map<Finding.Kind, Integer> ranks = new EnumMap<>(Finding.Kind.class);
    FindingCells maker = new FindingCells(words);
    for (Finding finding : findings) {
      Map<String, Object> cells = maker.of(finding);
      cells.put("rank", ranks.merge(finding.kind(), 1, Integer::sum));
      if (finding instanceof EventFinding event) {
        cells.put("p_value", eventPValues.get(event.lead().event()));
      }
      rows.add(FindingCells.row(Schemas.HIGHLIGHTS, cells));
    }
  }

  public String csv() {
    RowText text = new RowText(Schemas.HIGHLIGHTS, Format.CSV);
    return rows.stream().map(text::line).collect(Collectors.joining("", text.header(), ""));
  }

  public Dataset<Row> dataset(SparkSession session) {
    return session.createDataFrame(
        rows.stream().map(ResultTable::row).toList(), Column.schema(Schemas.HIGHLIGHTS));
  }
}
