package io.stpm;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import io.stpm.result.StoredResult;
import io.stpm.result.watch.StoredModels;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
    return watch(Source.of(tables), options);
  }

  @Override
  public Dataset<Row> watch(List<String> inputs, Map<String, ?> options) {
    return watch(Source.of(inputs), options);
  }

  private Dataset<Row> watch(Source rows, Map<String, ?> options) {
    return StpmException.from(
        () -> {
          try (Workspace own = new Workspace(stored.spark().get(), line -> {})) {
            return Stpm.watching(options)
                .run(own, stored.record(), StoredModels.open(own, stored.models()), rows)
                .dataset(own.session());
          }
        });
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
    copyTo(storage -> ResultFolder.claimNew(storage, folder));
  }

  @Override
  public void save(String folder, boolean overwrite) {
    Settings settings = Settings.NONE.with(Options.OVERWRITE, overwrite);
    copyTo(storage -> ResultFolder.claim(storage, folder, settings));
  }

  private void copyTo(Function<Storage, ResultFolder> claim) {
    StpmException.from(
        () -> {
          Storage storage = stored.storage();
          try (ResultFolder out = claim.apply(storage)) {
            storage.copyAllBut(ResultFolder.SUCCESS, stored.folder(), out.staging());
            out.commit();
            return out;
          }
        });
  }

  @Override
  public void close() {}
}
