package io.stpm.app.pipeline;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Words;
import io.stpm.core.settings.Format;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.findings.season.Cycles;
import io.stpm.findings.selection.Finding;
import io.stpm.findings.selection.PatternFinding;
import io.stpm.mining.search.Patterns;
import io.stpm.model.calendar.Cycle;
import io.stpm.result.PatternRows;
import io.stpm.result.ResultFolder;
import io.stpm.result.ResultTable;
import io.stpm.result.RunJson;
import io.stpm.result.RunRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;

/** Fills a result folder, with everything but its marker of success. */
public final class ResultWriter {
  private ResultWriter() {}

  public static void write(Workspace workspace, Run run, Path folder) throws IOException {
    write(workspace, run, folder, run::report);
  }

  static void write(Workspace workspace, Run run, Path folder, Supplier<String> report)
      throws IOException {
    // A small result is written by one task, which leaves cores for the report and the seasons.
    CompletableFuture<String> page =
        workspace.beside("report", report).exceptionally(failure -> noReport(workspace, failure));
    CompletableFuture<Path> seasons =
        workspace.beside("seasons", () -> writeSeasons(workspace, run, folder));
    try {
      writeTables(workspace, run.main(), run.record(), folder);
      writeExpected(workspace, run, folder);
      for (int i = 1; i < run.searches().size(); i++) {
        writeFurther(workspace, run, i, folder);
      }
    } finally {
      Workspace.await(page);
      Workspace.await(seasons);
    }
    seasons.join();
    Storage storage = workspace.storage();
    storage.writeText(
        new Path(folder, ResultFolder.HIGHLIGHTS), run.highlights(run.findings().all()).csv());
    storage.writeText(new Path(folder, ResultFolder.REPORT), page.join());
    RunJson.write(
        run.record().withTimes(workspace.secondsByStage()),
        storage,
        new Path(folder, ResultFolder.RUN));
  }

  /** The mining is worth more than its page. */
  private static String noReport(Workspace workspace, Throwable failure) {
    String cause = Words.kindAndFirstLine(Objects.requireNonNullElse(failure.getCause(), failure));
    workspace.report(
        "Warning: the report could not be drawn (" + cause + "). The rest of the result is whole.");
    return "<!doctype html><meta charset=\"utf-8\"><title>stpm</title><p>The report could not be"
        + " drawn. The findings are in "
        + ResultFolder.HIGHLIGHTS
        + ", beside this file.\n";
  }

  /**
   * A further search's folder is a result of its own, with the findings of its cycle or its spells.
   */
  private static void writeFurther(Workspace workspace, Run run, int index, Path parent)
      throws IOException {
    Search search = run.searches().get(index);
    RunRecord record = run.record().ofSearch(index);
    Path folder = new Path(parent, record.folder());
    writeTables(workspace, search, record, folder);
    Optional<Cycle> cycle = Cycles.forPatterns(search.patterns().rules(), run.findings().survey());
    List<Finding> own =
        run.findings().all().stream()
            .filter(
                finding ->
                    finding instanceof PatternFinding pattern
                        ? pattern.mined().equals(search.patterns())
                        : !record.isOfSpells()
                            && finding
                                .time()
                                .flatMap(time -> cycle.filter(time.cycle()::isLike))
                                .isPresent())
            .toList();
    Storage storage = workspace.storage();
    storage.writeText(new Path(folder, ResultFolder.HIGHLIGHTS), run.highlights(own).csv());
    RunJson.write(record, storage, new Path(folder, ResultFolder.RUN));
    storage.writeText(new Path(folder, ResultFolder.SUCCESS), "");
  }

  private static void writeTables(
      Workspace workspace, Search search, RunRecord record, Path folder) {
    Settings settings = search.settings();
    Format format = settings.get(Options.FORMAT);
    Patterns patterns = search.patterns();
    workspace.stage(
        "write",
        () ->
            write(
                PatternRows.patterns(workspace, patterns, settings),
                requireNonNull(record.search()).patterns(),
                new Path(folder, ResultFolder.PATTERNS),
                format));
    if (settings.isOn(Options.OCCURRENCES)) {
      workspace.stage(
          "occurrences",
          () ->
              write(
                  PatternRows.occurrences(workspace, patterns, settings),
                  patterns.reported().map(found -> (long) found.support()).fold(0L, Long::sum),
                  new Path(folder, ResultFolder.OCCURRENCES),
                  format));
    }
  }

  private static Path writeSeasons(Workspace workspace, Run run, Path folder) {
    return write(
        run.seasons(workspace),
        run.findings().survey().claims().size(),
        new Path(folder, ResultFolder.SEASONS),
        run.main().settings().get(Options.FORMAT));
  }

  private static void writeExpected(Workspace workspace, Run run, Path folder) {
    Format format = run.main().settings().get(Options.FORMAT);
    run.horizon()
        .ifPresent(
            horizon ->
                workspace.stage(
                    "expected",
                    () ->
                        write(
                            run.expected(workspace).orElseThrow(),
                            horizon.count(run.findings().survey()),
                            new Path(folder, ResultFolder.EXPECTED),
                            format)));
  }

  private static Path write(ResultTable table, long rows, Path folder, Format format) {
    try {
      long written = table.write(folder, format);
      if (written != rows) {
        throw new IOException(
            folder.getName()
                + " got "
                + written
                + " of "
                + rows
                + " rows, so nothing is committed");
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
