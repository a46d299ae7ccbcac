package io.stpm;

import io.stpm.app.pipeline.ResultWriter;
import io.stpm.app.pipeline.Run;
import io.stpm.app.pipeline.Searches.Search;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.input.source.Source;
import io.stpm.result.PatternRows;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunJson;
import io.stpm.result.watch.Alerts;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A result whose patterns are cached on the executors. */
final class FreshResult implements Result {
  private final Run run;
  private final Workspace workspace;
  private boolean saved;
  private boolean closed;

  FreshResult(Workspace workspace, Run run) {
    this.workspace = workspace;
    this.run = run;
  }

  @Override
  public Dataset<Row> patterns() {
    return patterns(run.record().cycle());
  }

  @Override
  public Dataset<Row> patterns(String cycle) {
    Search search = whileOpen(() -> run.searches().get(run.record().indexOfCycle(cycle)));
    return PatternRows.patterns(workspace, search.patterns(), search.settings()).dataset();
  }

  @Override
  public List<String> cycles() {
    return run.record().cycles();
  }

  @Override
  public Dataset<Row> highlights() {
    return StpmException.from(() -> run.highlights(any -> true).dataset(workspace.session()));
  }

  @Override
  public Dataset<Row> seasons() {
    return whileOpen(() -> run.seasons(workspace).dataset());
  }

  @Override
  public Dataset<Row> links() {
    return whileOpen(() -> run.links(workspace).dataset());
  }

  @Override
  public Dataset<Row> expected() {
    return whileOpen(() -> run.expected(workspace).dataset());
  }

  @Override
  public Dataset<Row> watch(Map<String, Dataset<Row>> tables, Map<String, ?> options) {
    return whileOpen(() -> watch(Source.of(tables), options));
  }

  @Override
  public Dataset<Row> watch(List<String> inputs, Map<String, ?> options) {
    return whileOpen(() -> watch(Source.of(inputs), options));
  }

  private Dataset<Row> watch(Source rows, Map<String, ?> options) throws IOException {
    try (Workspace own = new Workspace(workspace.session(), line -> {})) {
      Alerts alerts = Stpm.watching(options).run(own, run.record(), run.models(), rows);
      return alerts.dataset(own.session());
    }
  }

  @Override
  public String reportHtml() {
    return whileOpen(() -> run.report(workspace));
  }

  @Override
  public String runJson() {
    return RunJson.write(run.record());
  }

  @Override
  public void save(String folder) {
    save(folder, run.record().settings().isOn(Options.OVERWRITE));
  }

  @Override
  public void save(String folder, boolean overwrite) {
    Settings settings = run.record().settings().with(Options.OVERWRITE, overwrite);
    saved = whileOpen(() -> write(ResultFolder.claim(workspace, folder, settings)));
  }

  private boolean write(ResultFolder out) throws IOException {
    try (out) {
      new ResultWriter(workspace, run).write(out.staging());
      out.commit();
      return true;
    }
  }

  private <T> T whileOpen(IOSupplier<T> work) {
    if (closed) {
      throw new IllegalStateException(
          "This result is closed. Use it before closing, or save it and load it again.");
    }
    return StpmException.from(work);
  }

  @Override
  public void close() {
    if (saved && !closed) {
      run.main().checkpoint().discard();
    }
    closed = true;
    workspace.close();
  }
}
