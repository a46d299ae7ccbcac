package io.stpm;

import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import io.stpm.result.ResultFolder;
import io.stpm.result.StoredResult;
import java.util.List;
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
          Storage storage = Workspace.storageOf(stored.session());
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
