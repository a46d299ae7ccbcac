package io.stpm.app.pipeline;

import static io.stpm.result.ResultFolder.EXPECTED;
import static io.stpm.result.ResultFolder.HIGHLIGHTS;
import static io.stpm.result.ResultFolder.LINKS;
import static io.stpm.result.ResultFolder.OCCURRENCES;
import static io.stpm.result.ResultFolder.PATTERNS;
import static io.stpm.result.ResultFolder.REPORT;
import static io.stpm.result.ResultFolder.RUN;
import static io.stpm.result.ResultFolder.SEASONS;
import static io.stpm.result.ResultFolder.SUCCESS;
import static java.util.Objects.requireNonNull;

import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.Cycles;
import io.stpm.findings.Finding;
import io.stpm.findings.PatternFinding;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import io.stpm.result.PatternRows;
import io.stpm.result.ResultFolder;
import io.stpm.result.ResultTable;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import io.stpm.result.watch.Calibration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;

/** Fills a result folder, with everything but its marker of success. */
public record ResultWriter(Workspace workspace, Run run) {
  public void write(Path folder) throws IOException {
    write(folder, () -> run.report(workspace));
  }

  void write(Path folder, Supplier<String> report) throws IOException {
    // Much of a table's writing is one task or the driver's work, which leaves cores for the
    // others.
    List<CompletableFuture<?>> aside = new ArrayList<>();
    run.calibration()
        .ifPresent(
            own -> aside.add(workspace.beside("models", () -> writeModels(own.get(), folder))));
    if (run.findings().isPresent()) {
      aside.add(
          workspace
              .beside("report", report)
              .exceptionally(this::noReport)
              .thenAccept(
                  page ->
                      Uncheck.accept(
                          workspace.storage()::writeText, new Path(folder, REPORT), page)));
      aside.add(workspace.beside("seasons", () -> writeSeasonsAndLinks(folder)));
    }
    try {
      writeSearch(0, folder);
      if (run.horizon().isPresent()) {
        long rows = run.horizon().get().count(run.survey().orElseThrow());
        workspace.stage("expected", () -> write(run.expected(workspace), rows, folder, EXPECTED));
      }
      for (int search = 1; search < run.searches().size(); search++) {
        // The folder of a further search is a result of its own.
        RunRecord record = run.record().ofSearch(search);
        Path own = new Path(folder, record.folder());
        writeSearch(search, own);
        RunJson.write(record, workspace.storage(), new Path(own, RUN));
        workspace.storage().writeText(new Path(own, SUCCESS), "");
      }
    } finally {
      aside.forEach(Workspace::await);
    }
    aside.forEach(CompletableFuture::join);
    RunRecord timed = run.record().withTimes(workspace.secondsByStage());
    RunJson.write(timed, workspace.storage(), new Path(folder, RUN));
  }

  private Path writeModels(Calibration calibration, Path folder) {
    Path models = new Path(folder, ResultFolder.MODELS);
    Uncheck.run(() -> calibration.write(workspace, models));
    return models;
  }

  private long writeSeasonsAndLinks(Path folder) {
    write(run.links(workspace), run.told().links().count(), folder, LINKS);
    return write(run.seasons(workspace), run.told().survey().claimCount(), folder, SEASONS);
  }

  /** A page that says why there is no report, since the mining is worth more than its page. */
  private String noReport(Throwable failure) {
    String cause = Words.kindAndFirstLine(Objects.requireNonNullElse(failure.getCause(), failure));
    workspace.report(
        "Warning: the report could not be drawn (" + cause + "). The rest of the result is whole.");
    return "<!doctype html><meta charset=\"utf-8\"><title>stpm</title><p>The report could not be"
        + " drawn. The findings are in highlights.csv, beside this file.\n";
  }

  /**
   * Writes the tables of the search at an index. The main one has all findings, and others their
   * own.
   */
  private void writeSearch(int index, Path folder) throws IOException {
    Settings settings = run.searches().get(index).settings();
    Patterns patterns = run.searches().get(index).patterns();
    long count = requireNonNull(run.record().ofSearch(index).search()).patterns();
    Supplier<ResultTable> table = () -> PatternRows.patterns(workspace, patterns, settings);
    workspace.stage("write", () -> write(table.get(), count, folder, PATTERNS));
    if (settings.isOn(Options.OCCURRENCES)) {
      JavaRDD<Long> supports = patterns.reported().map(found -> (long) found.support());
      ResultTable occurrences = PatternRows.occurrences(workspace, patterns, settings);
      workspace.stage(
          "occurrences",
          () -> write(occurrences, supports.fold(0L, Long::sum), folder, OCCURRENCES));
    }
    if (run.findings().isPresent()) {
      String rows = run.highlights(finding -> index == 0 || isOf(patterns, finding)).csv();
      workspace.storage().writeText(new Path(folder, HIGHLIGHTS), rows);
    }
  }

  /** Whether a finding is one of a search's patterns, or has the search's cycle. */
  private boolean isOf(Patterns search, Finding finding) {
    if (finding instanceof PatternFinding pattern) {
      return pattern.mined().equals(search);
    }
    Optional<Cycle> cycle = Cycles.forPatterns(search.rules(), run.told().survey());
    return !search.ofSpells()
        && finding.time().flatMap(time -> cycle.filter(time.cycle()::isLike)).isPresent();
  }

  /** Writes a table, and checks that it got all its rows. */
  private long write(ResultTable table, long rows, Path folder, String name) {
    Format format = run.main().settings().get(Options.FORMAT);
    long written = Uncheck.apply(table::write, new Path(folder, name), format);
    if (written != rows) {
      String loss = "%s got %s of %s rows, so nothing is committed".formatted(name, written, rows);
      throw new UncheckedIOException(new IOException(loss));
    }
    return written;
  }
}
