package io.stpm.app.pipeline;

import io.stpm.core.spark.Workspace;
import io.stpm.findings.Findings;
import io.stpm.findings.selection.Finding;
import io.stpm.findings.wording.Sentences;
import io.stpm.result.ExpectedRows;
import io.stpm.result.HighlightRows;
import io.stpm.result.ResultTable;
import io.stpm.result.RunRecord;
import io.stpm.result.SeasonRows;
import io.stpm.result.report.ReportPage;
import io.stpm.result.report.Summary;
import java.util.List;
import java.util.Optional;

/**
 * All that goes into one result folder. Its patterns are cached on the executors.
 *
 * @param searches that of the main cycle first
 */
public record Run(
    List<Search> searches,
    Findings findings,
    Sentences words,
    Optional<ExpectedRows> horizon,
    RunRecord record) {
  public Search main() {
    return searches.get(0);
  }

  public HighlightRows highlights(List<Finding> some) {
    return new HighlightRows(some, words, main().patterns());
  }

  public ResultTable seasons(Workspace workspace) {
    return SeasonRows.of(workspace, findings.survey(), words);
  }

  /** Empty unless they were asked for. */
  public Optional<ResultTable> expected(Workspace workspace) {
    return horizon.map(rows -> rows.table(workspace, findings.survey().models()));
  }

  public String report() {
    return ReportPage.of(record, searches.stream().map(Search::patterns).toList(), findings, words);
  }

  public String summary() {
    return Summary.ofResult(record, findings, words);
  }
}
