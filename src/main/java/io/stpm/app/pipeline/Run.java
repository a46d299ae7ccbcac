package io.stpm.app.pipeline;

import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Choices.Told;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Finding;
import io.stpm.findings.Findings;
import io.stpm.findings.Survey;
import io.stpm.findings.wording.Sentences;
import io.stpm.model.series.Tracks;
import io.stpm.result.ExpectedRows;
import io.stpm.result.HighlightRows;
import io.stpm.result.LinkRows;
import io.stpm.result.ResultTable;
import io.stpm.result.RunRecord;
import io.stpm.result.SeasonRows;
import io.stpm.result.StoredResult;
import io.stpm.result.report.KeyFindings;
import io.stpm.result.report.ReportPage;
import io.stpm.result.report.Summary;
import io.stpm.result.watch.Calibration;
import io.stpm.result.watch.StoredModels;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The contents of one result folder. Its patterns and models are cached on the executors.
 *
 * @param searches the search of the main cycle first
 * @param survey empty if nothing needed the models
 * @param findings empty with {@code --findings none}
 * @param calibration made when it is first needed; empty without findings, and for intervals and
 *     sequences
 * @param horizon empty without {@code --expected}
 */
public record Run(
    List<Search> searches,
    Optional<Survey> survey,
    Optional<Findings> findings,
    Optional<Supplier<Calibration>> calibration,
    Optional<ExpectedRows> horizon,
    RunRecord record) {
  public Search main() {
    return searches.get(0);
  }

  /** The findings, which a run with {@code --findings none} refuses to give. */
  public Findings told() {
    return findings.orElseThrow(Told::refusal);
  }

  private Sentences words() {
    Tracks tracks = told().survey().models().tracks();
    return Sentences.of(tracks.axis().value(), tracks.values().plan(), main().settings());
  }

  public HighlightRows highlights(Predicate<Finding> wanted) {
    return new HighlightRows(
        told().all().stream().filter(wanted).toList(), words(), main().patterns());
  }

  public ResultTable seasons(Workspace workspace) {
    return SeasonRows.of(workspace, told().survey(), words());
  }

  public ResultTable links(Workspace workspace) {
    return LinkRows.of(workspace, told().links());
  }

  public ResultTable expected(Workspace workspace) {
    String refusal = "This run has no expected values. Give it the setting expected, such as 1y.";
    ExpectedRows rows = horizon.orElseThrow(() -> new Refusal(refusal));
    return rows.table(workspace, survey.orElseThrow().models());
  }

  public StoredModels models() throws IOException {
    Supplier<Refusal> why =
        findings.isEmpty() ? Told::refusal : () -> new Refusal(StoredResult.NOT_READINGS);
    return calibration.orElseThrow(why).get().models();
  }

  public String report(Workspace workspace) {
    Supplier<List<String>> unusual =
        () -> calibration.map(own -> own.get().mostUnusual()).orElse(List.of());
    Supplier<KeyFindings> ofKeys =
        () -> new KeyFindings(seasons(workspace).collect(), links(workspace).collect());
    return new ReportPage(record, told(), words())
        .html(searches.stream().map(Search::patterns).toList(), unusual, ofKeys);
  }

  public String summary() {
    List<String> underWay = calibration.map(own -> own.get().underWay()).orElse(List.of());
    return findings.isEmpty()
        ? Summary.ofPatterns(record)
        : Summary.ofResult(record, told(), words()) + Summary.ofEnd(underWay);
  }
}
