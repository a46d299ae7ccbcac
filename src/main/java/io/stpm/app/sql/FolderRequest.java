package io.stpm.app.sql;

import io.stpm.Result;
import io.stpm.Stpm;
import io.stpm.app.pipeline.Request;
import io.stpm.core.Hashes;
import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Effect;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.input.source.OldRows;
import io.stpm.input.source.OpenTable;
import io.stpm.input.source.Source;
import io.stpm.result.ResultFolder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Fills a result folder once. Spark resolves a relation anew whenever it likes, so the folder keeps
 * a fingerprint of what was asked: the same request reads it, and another is never answered by it.
 */
record FolderRequest(SparkSession spark, SourceOptions options) {
  void fulfil() {
    if (!options.mines() && options.copy().isEmpty()) {
      return;
    }
    Storage storage = Workspace.storageOf(spark);
    Path folder = storage.qualify(options.path());
    String shown = Storage.show(folder);
    Path record = new Path(folder, ResultFolder.REQUEST);
    Map<String, Dataset<Row>> tables = options.tables(spark);
    try {
      String fingerprint = fingerprint(tables, storage);
      boolean isFilled = storage.exists(new Path(folder, ResultFolder.SUCCESS));
      String kept = isFilled && storage.exists(record) ? storage.readText(record) : "";
      // The records of format 3 and older have no checksum, and stand unless they may be replaced.
      boolean stands = kept.equals(fingerprint) && !options.overwrites();
      String whole = stands ? kept : fingerprint + ofRows(tables);
      if (kept.equals(whole)) {
        return;
      }
      if (isFilled && !options.overwrites()) {
        String fix = "Set overwrite to replace it, or give another folder.";
        throw Refusal.of("%s already holds a result, of other data or settings. %s", shown, fix);
      }
      fill(tables);
      storage.replaceText(record, whole);
    } catch (IOException e) {
      throw Outage.orRefusal(shown + " cannot be used", "Check its permissions.", e);
    }
  }

  /** A line with the checksum of the input's rows, unless the option {@code request} names them. */
  private String ofRows(Map<String, Dataset<Row>> tables) {
    if (options.request().isPresent() || !options.mines()) {
      return "";
    }
    try (Workspace own = new Workspace(spark, line -> {})) {
      List<String> config = options.config().stream().toList();
      Request all = Request.of(own.storage(), config, options.given(), options.inputs());
      Source rows = tables.isEmpty() ? all.source() : Source.of(tables);
      List<OpenTable> read = rows.open(own, all.settings(), new Notes(), OldRows.NONE);
      return "\n" + read.stream().mapToLong(one -> one.table().checksum()).sum();
    }
  }

  private void fill(Map<String, Dataset<Row>> tables) {
    if (options.copy().isPresent()) {
      Result.load(spark, options.copy().get()).save(options.path(), options.overwrites());
      return;
    }
    Stpm.Builder builder = Stpm.builder().setAll(options.settings());
    options.config().ifPresent(builder::config);
    if (options.namesSeveral()) {
      builder.build().run(tables, options.path());
    } else if (options.mine().isPresent()) {
      builder.build().run(tables.values().iterator().next(), options.path());
    } else {
      builder.build().run(spark, options.inputs(), options.path());
    }
  }

  /**
   * A hash of the request: its settings, and the names of the tables' files, which change with
   * their rows.
   */
  private String fingerprint(Map<String, Dataset<Row>> tables, Storage storage) {
    Optional<Request> config = options.config().map(file -> Request.read(storage, file));
    Settings saved = config.map(Request::settings).orElse(Settings.NONE);
    SortedMap<String, List<String>> settings =
        saved.overruledBy(options.given()).having(effect -> effect != Effect.CALL);
    settings.computeIfPresent(
        Options.SOURCE_OPTION.flag(),
        (name, given) -> given.stream().filter(one -> !Secrets.isPassword(one)).toList());
    Stream<String> read = tables.values().stream().flatMap(rows -> Stream.of(rows.inputFiles()));
    List<String> files = read.sorted().toList();
    Optional<String> copied = options.copy().map(from -> Result.load(spark, from).runJson());
    List<String> inputs = options.inputs();
    List<String> words = Stream.concat(inputs.stream(), options.sourceOptions().stream()).toList();
    Optional<List<String>> named = config.map(one -> one.source().inputs());
    List<?> parts =
        List.of(options.mine(), inputs, named, options.request(), settings, files, copied);
    // A short password could be guessed from its hash. The rest of its address still counts.
    return Long.toHexString(Hashes.of(Secrets.of(Settings.NONE, words).hide(parts.toString())));
  }
}
