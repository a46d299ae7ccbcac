package io.stpm.result;

import io.stpm.core.settings.Choices.Format;
import io.stpm.findings.Finding;
import io.stpm.findings.SeasonFinding;
import io.stpm.findings.wording.Sentences;
import io.stpm.mining.search.Patterns;
import java.util.ArrayList;
import java.util.EnumMap;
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
   * Numbers the findings within each kind. The row of a series' season gets its event's p-value
   * from the main search's permutation test, if that search mined the event.
   */
  public HighlightRows(List<Finding> findings, Sentences words, Patterns main) {

    Map<Finding.Kind, Integer> ranks = new EnumMap<>(Finding.Kind.class);
    FindingCells maker = new FindingCells(words);
    for (Finding finding : findings) {
      Map<String, Object> cells = maker.of(finding);
      cells.put("rank", ranks.merge(finding.kind(), 1, Integer::sum));
      if (finding instanceof SeasonFinding season && main.chance().bestStrengths().length > 0) {
        int id = main.catalog().events().indexOf(season.lead().event());
        cells.put(
            "p_value", id < 0 ? null : main.chance().pValue(main.found().eventStrengths()[id]));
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
