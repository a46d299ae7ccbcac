package io.stpm;

import io.stpm.app.pipeline.Watching;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import io.stpm.result.StoredResult;
import io.stpm.result.watch.StoredModels;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A result that is read from its folder. It caches nothing. */
record LoadedResult(StoredResult stored) implements Result {

  @Override
  public Dataset<Row> patterns() {
    return stored.patterns();
  }

  @Override
  public Dataset<Row> patterns(String cycle) {
    return StpmException.from(() -> stored.patterns(cycle));
  }

  @Override
  public List<String> cycles() {
    return stored.record().cycles();
  }

  @Override
  public Dataset<Row> highlights() {
    return StpmException.from(stored::highlights);
  }

  @Override
  public Dataset<Row> seasons() {
    return StpmException.from(stored::seasons);
  }

  @Override
  public Dataset<Row> links() {
    return StpmException.from(stored::links);
  }

  @Override
  public Dataset<Row> expected() {
    return StpmException.from(stored::expected);
  }

  @Override
  public Dataset<Row> watch(Map<String, Dataset<Row>> tables, Map<String, ?> options) {
    return StpmException.from(() -> watch(Source.of(tables), options));
  }

  @Override
  public Dataset<Row> watch(List<String> inputs, Map<String, ?> options) {
    return StpmException.from(() -> watch(Source.of(inputs), options));
  }

  private Dataset<Row> watch(Source rows, Map<String, ?> options) throws IOException {
    try (Workspace own = new Workspace(stored.spark().get(), line -> {})) {
      Watching watching = Stpm.watching(options);
      StoredModels models = StoredModels.open(own, stored.models());
      return watching.run(own, stored.record(), models, rows).dataset(own.session());
    }
  }

  @Override
  public String reportHtml() {
    return StpmException.from(stored::report);
  }

  @Override
  public String runJson() {
    return stored.runJson();
  }

  @Override
  public void save(String folder) {
    StpmException.from(() -> copyTo(ResultFolder.claimNew(stored.storage(), folder)));
  }

  @Override
  public void save(String folder, boolean overwrite) {
    Settings settings = Settings.NONE.with(Options.OVERWRITE, overwrite);
    StpmException.from(() -> copyTo(ResultFolder.claim(stored.storage(), folder, settings)));
  }

  private ResultFolder copyTo(ResultFolder out) throws IOException {
    try (out) {
      stored.storage().copyAllBut(ResultFolder.SUCCESS, stored.folder(), out.staging());
      out.commit();
      return out;
    }
  }

  @Override
  public void close() {}
}
