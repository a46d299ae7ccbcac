package io.stpm.input.source;

import io.stpm.config.Secrets;
import io.stpm.model.Refusal;
import io.stpm.spark.Workspace;
import io.stpm.storage.Outage;
import io.stpm.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/**
 * A Delta, Hudi or Iceberg table that an input touches.
 *
 * @param given the file or folder that was named: the root, or one within it or above it
 * @param alone whether nothing else was named
 */
record TableFolder(TableFormat format, Path root, Path given, boolean alone) {
  private static final String ICEBERG_CATALOG = "spark.sql.catalog.default_iceberg";

  TableFolder amongOthers() {
    return new TableFolder(format, root, given, false);
  }

  /** Through its own source, where that gives just the rows that were asked for. */
  OpenTable read(Reading reading) {
    if (needsCatalog(reading.workspace().storage())) {
      throw refusal("Only its catalog knows them: give the table's name with --source table");
    }
    if (!alone || !(given.equals(root) || isDeltaPartition())) {
      throw notWhole();
    }
    if (!format.isOnClassPath()) {
      throw refusal("Read it with --source " + format.source);
    }
    String name = Secrets.hide(Storage.show(given), reading.settings());
    Dataset<Row> rows =
        format == TableFormat.ICEBERG ? loadIceberg(reading, name) : load(reading, name);
    for (String folder : foldersBelowRoot()) {
      rows = inPartition(rows, folder);
    }
    return FrameTables.read(reading, rows, name, format.source);
  }

  private Dataset<Row> load(Reading reading, String name) {
    return DataSources.load(reading, format.source, List.of(root.toString()), name, Map.of());
  }

  /**
   * Even for a path, Iceberg's source starts a catalog in the active session, which is Hive's
   * unless one is set. That is done in a session of its own, since the user's is not ours to
   * change.
   */
  private Dataset<Row> loadIceberg(Reading reading, String name) {
    SparkSession session = reading.workspace().session().newSession();
    session.conf().set(ICEBERG_CATALOG, "org.apache.iceberg.spark.SparkCatalog");
    session.conf().set(ICEBERG_CATALOG + ".type", "hadoop");
    session.conf().set(ICEBERG_CATALOG + ".warehouse", root.toString());
    Option<SparkSession> before = SparkSession.getActiveSession();
    SparkSession.setActiveSession(session);
    try (Workspace apart = new Workspace(session, line -> {})) {
      return load(new Reading(apart, reading.settings(), reading.notes(), reading.inputs()), name);
    } finally {
      if (before.isDefined()) {
        SparkSession.setActiveSession(before.get());
      } else {
        SparkSession.clearActiveSession();
      }
    }
  }

  /** Delta would take the folder's path too, but prints a warning on standard output. */
  private Dataset<Row> inPartition(Dataset<Row> rows, String folder) {
    String name = PathColumns.unescaped(folder.substring(0, folder.indexOf('=')));
    String value = PathColumns.unescaped(folder.substring(folder.indexOf('=') + 1));
    if (!List.of(rows.columns()).contains(name)) {
      throw notWhole();
    }
    Column column = rows.col("`" + name.replace("`", "``") + "`");
    return rows.where(value.isEmpty() ? column.isNull() : column.equalTo(value));
  }

  private boolean needsCatalog(Storage storage) {
    try {
      return format.needsCatalog(root, storage);
    } catch (IOException e) {
      throw Outage.orRefusal(Storage.show(root) + " cannot be read", "Check its permissions.", e);
    }
  }

  /** The others' folders may be named for a function of a column, or for an earlier layout. */
  private boolean isDeltaPartition() {
    return format == TableFormat.DELTA
        && given.depth() > root.depth()
        && foldersBelowRoot().stream().allMatch(folder -> folder.indexOf('=') > 0);
  }

  private List<String> foldersBelowRoot() {
    return Stream.iterate(given, folder -> folder.depth() > root.depth(), Path::getParent)
        .map(Path::getName)
        .toList();
  }

  private Refusal notWhole() {
    return refusal("Give the table's own folder alone, with --source " + format.source);
  }

  private Refusal refusal(String fix) {
    String table = format.withArticle + " table";
    String place =
        given.equals(root)
            ? " is " + table
            : (given.depth() > root.depth() ? " lies in " : " holds ")
                + Storage.show(root)
                + ", "
                + table;
    return new Refusal(
        Storage.show(given)
            + place
            + ", which keeps replaced files beside the current ones. "
            + fix
            + (format.isOnClassPath()
                ? "."
                : ", and add the " + format.jar + " jar by STPM_CLASSPATH or --jars."));
  }
}
