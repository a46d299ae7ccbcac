package io.stpm.input.source;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Secrets;
import io.stpm.core.spark.Workspace;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/**
 * A Delta, Hudi or Iceberg table that an input touches. Its folder keeps replaced files, so only
 * its metadata tells which files to read.
 *
 * @param given the file or folder that was named: the root, or one within it or above it
 */
record TableFolder(Format format, Path root, Path given) {
  /** A kind of table, with the folder of its metadata, its jar, and a class of that jar. */
  record Format(String withArticle, String source, String metadata, String jar, String provider) {
    boolean isOnClassPath() {
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      return loader.getResource(provider.replace('.', '/') + ".class") != null;
    }
  }

  private static final String ICEBERG_SOURCE = "org.apache.iceberg.spark.source.IcebergSource";
  private static final Format DELTA =
      new Format(
          "a Delta", "delta", "_delta_log", "delta-spark", "org.apache.spark.sql.delta.DeltaLog");
  private static final Format HUDI =
      new Format("a Hudi", "hudi", ".hoodie", "hudi-spark-bundle", "org.apache.hudi.DefaultSource");
  private static final Format ICEBERG =
      new Format("an Iceberg", "iceberg", "metadata", "iceberg-spark-runtime", ICEBERG_SOURCE);

  private static final String ICEBERG_CATALOG = "spark.sql.catalog.default_iceberg";

  /**
   * The version of an Iceberg table that is kept in files alone. A catalog's tables have versions
   * such as 00001-uuid.
   */
  private static final String OWN_VERSION = "v\\d+";

  private static final String ANY_VERSION = "(v\\d+|\\d+-.+)";

  /**
   * The table whose root a folder is.
   *
   * @param mayHold false for names that the folder is known to lack, which spares a look
   */
  static Optional<TableFolder> at(
      Path folder, Path given, Predicate<String> mayHold, Storage storage) throws IOException {
    // Delta comes first, since it can keep the others' metadata beside its own.
    for (Format format : List.of(DELTA, HUDI, ICEBERG)) {
      if (mayHold.test(format.metadata)
          && storage.exists(new Path(folder, format.metadata))
          && (!format.equals(ICEBERG) || hasVersion(folder, ANY_VERSION, storage))) {
        return Optional.of(new TableFolder(format, folder, given));
      }
    }
    return Optional.empty();
  }

  private static boolean hasVersion(Path root, String version, Storage storage) throws IOException {
    return storage.startingWith(new Path(root, ICEBERG.metadata), "").stream()
        .anyMatch(file -> file.getName().matches(version + "(\\.gz)?\\.metadata\\.json(\\.gz)?"));
  }

  /**
   * Refuses the table unless its own source gives just the rows that were asked for.
   *
   * @param alone whether the input names nothing else, as a glob may
   */
  TableFolder checked(boolean alone, Storage storage) throws IOException {
    // Only Delta's partitions are read: Hudi and Iceberg may name folders for a function of a
    // column, or for an earlier layout.
    boolean named = foldersBelowRoot().stream().allMatch(folder -> folder.indexOf('=') > 0);
    boolean partition = format.equals(DELTA) && given.depth() > root.depth() && named;
    if (format.equals(ICEBERG) && !hasVersion(root, OWN_VERSION, storage)) {
      throw refusal("Only its catalog knows them: give the table's name with --source table");
    } else if (!alone || !(given.equals(root) || partition)) {
      throw notWhole();
    } else if (!format.isOnClassPath()) {
      throw refusal("Read it with --source " + format.source);
    }
    return this;
  }

  OpenTable read(Reading reading) {
    String name = Secrets.hide(Storage.show(given), reading.settings());
    Dataset<Row> rows = format.equals(ICEBERG) ? loadIceberg(reading, name) : load(reading, name);
    // Delta would take a partition's path too, but prints a warning on standard output.
    for (String folder : foldersBelowRoot()) {
      Map.Entry<String, String> cell = PathColumns.partition(folder).orElseThrow();
      if (!List.of(rows.columns()).contains(cell.getKey())) {
        throw notWhole();
      }
      Column column = FrameColumns.named(rows, cell.getKey());
      Column same = cell.getValue().isEmpty() ? column.isNull() : column.equalTo(cell.getValue());
      rows = rows.where(same);
    }
    List<String> names = reading.namesOf(given.toString()).toList();
    return FrameTables.read(reading, rows, name, format.source).named(names);
  }

  private Dataset<Row> load(Reading reading, String name) {
    return FrameTables.load(reading, format.source, List.of(root.toString()), name, false);
  }

  /**
   * Loads an Iceberg table. Even for a path, its source starts a catalog in the active session,
   * which is Hive's unless one is set. So a session is made for it, since the user's is not ours to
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
      return load(reading.within(apart, reading.notes()), name);
    } finally {
      SparkSession.clearActiveSession();
      if (before.isDefined()) {
        SparkSession.setActiveSession(before.get());
      }
    }
  }

  private List<String> foldersBelowRoot() {
    Predicate<Path> below = folder -> folder.depth() > root.depth();
    return Stream.iterate(given, below, Path::getParent).map(Path::getName).toList();
  }

  private Refusal notWhole() {
    return refusal("Give the table's own folder alone, with --source " + format.source);
  }

  private Refusal refusal(String fix) {
    String relation = given.depth() > root.depth() ? "lies in " : "holds ";
    String place = given.equals(root) ? "is" : relation + Storage.show(root) + ",";
    String jar = ", and add the " + format.jar + " jar by STPM_CLASSPATH or --jars";
    return Refusal.of(
        "%s %s %s table, which keeps replaced files beside the current ones. %s%s.",
        Storage.show(given), place, format.withArticle, fix, format.isOnClassPath() ? "" : jar);
  }
}
