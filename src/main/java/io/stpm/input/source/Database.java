package io.stpm.input.source;

import io.stpm.core.Lazily;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Secrets;
import io.stpm.core.storage.Outage;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;

/**
 * Finds a database's driver, and reports its failures without its passwords.
 *
 * @param name what a sentence that opens with the database calls it
 */
record Database(String name, Secrets secrets) implements Serializable {
  static final String SOURCE = "jdbc";
  static final String URL = "url";
  static final String DRIVER = "driver";

  /**
   * The names of the options of Spark's JDBC source. All others are for the driver, such as user.
   */
  private static final String OF_SPARK =
      "(?i)url|driver|dbtable|query|prepareQuery|sessionInitStatement|partitionColumn|lowerBound"
          + "|upperBound|numPartitions|fetchsize|queryTimeout|hint|pushDown.*|preferTimestampNTZ";

  private static final String CANNOT_BE_READ = " cannot be read: ";
  private static final String ADD_THE_JAR =
      "Add the driver's jar with STPM_CLASSPATH, or with spark-submit's --jars.";

  /**
   * A connection for the names of tables and the types of columns. Spark makes its own connections
   * for the rows.
   */
  Connection connect(Map<String, String> options) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(options);
    properties.keySet().removeIf(key -> key.toString().matches(OF_SPARK));
    Connection connection = driver(options).connect(options.get(URL), properties);
    if (connection == null) {
      throw refusal("the class of --source-option driver does not take this URL.", "Check both.");
    }
    return connection;
  }

  /**
   * Finds the driver. Spark would ask {@link DriverManager} alone, which does not see
   * spark-submit's jars.
   */
  Driver driver(Map<String, String> options) throws SQLException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    if (options.containsKey(DRIVER)) {
      try {
        Class<?> named = Class.forName(options.get(DRIVER), true, loader);
        return named.asSubclass(Driver.class).getConstructor().newInstance();
      } catch (ReflectiveOperationException | ClassCastException notADriver) {
        throw refusal("--source-option driver names no JDBC driver that is there.", ADD_THE_JAR);
      }
    }
    // The search is lazy, so that a broken jar of another driver does no harm.
    for (Driver driver : ServiceLoader.load(Driver.class, loader)) {
      if (driver.acceptsURL(options.get(URL))) {
        return driver;
      }
    }
    throw refusal(
        "no JDBC driver takes this URL.", ADD_THE_JAR + " If it is there, check the URL.");
  }

  /** Runs a step that uses the database. */
  <T> T orRefused(Callable<T> step) {
    try {
      return step.call();
    } catch (Refusal | Outage worded) {
      throw worded;
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw failure(e);
    }
  }

  /**
   * Wraps rows so that each task's failure loses its secrets before Spark logs it. A task connects
   * as it asks for its partition's iterator, which no {@code mapPartitions} could enclose.
   */
  JavaRDD<Row> guarded(JavaSparkContext spark, JavaRDD<Row> rows) {
    List<Partition> parts = List.copyOf(rows.partitions());
    List<Integer> indexes = IntStream.range(0, parts.size()).boxed().toList();
    return spark.parallelize(indexes, parts.size()).flatMap(i -> rowsOf(rows, parts.get(i)));
  }

  private Iterator<Row> rowsOf(JavaRDD<Row> rows, Partition part) {
    Iterator<Row> own = orRefused(() -> rows.iterator(part, TaskContext.get()));
    return Lazily.until(() -> !orRefused(own::hasNext), () -> orRefused(own::next));
  }

  /**
   * A refusal or an outage in place of a failure. Drivers quote URLs and Spark logs causes, so the
   * failure itself is not handed on.
   */
  private RuntimeException failure(Throwable failure) {
    SQLException ofDriver = ExceptionUtils.throwableOfType(failure, SQLException.class);
    Throwable cause = ofDriver != null ? ofDriver : failure;
    String reason = secrets.hide(String.valueOf(cause.getMessage())).lines().findFirst().orElse("");
    String sentence = Words.sentence(Words.printable(reason));
    return cause instanceof SQLException sql && Outage.behind(sql).isPresent()
        ? new Outage(name + CANNOT_BE_READ + sentence, new SQLException(reason, sql.getSQLState()))
        : refusal(sentence, "Check the URL, the table and --source-option.");
  }

  private Refusal refusal(String reason, String fix) {
    return new Refusal(name + CANNOT_BE_READ + reason + " " + fix);
  }
}
