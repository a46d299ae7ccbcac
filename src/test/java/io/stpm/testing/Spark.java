package io.stpm.testing;

import io.stpm.StpmKryoRegistrator;
import java.io.File;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The one local session that tests share. It insists that every class be registered with Kryo. */
public final class Spark {
  private Spark() {}

  /** The Seattle sample with dates and numbers as such. */
  public static Dataset<Row> typedSeattle() {
    return session()
        .read()
        .option("header", true)
        .schema(
            "date DATE, precipitation DOUBLE, temp_max FLOAT, temp_min DECIMAL(5,2), wind DOUBLE,"
                + " weather STRING")
        .csv(Run.SEATTLE.toString());
  }

  public static synchronized SparkSession session() {
    return SparkSession.builder()
        .master("local[3]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", "2")
        // As in the command's own session: these cost time and protect nothing within one JVM.
        .config("spark.sql.artifact.isolation.enabled", "false")
        .config("spark.broadcast.blockSize", "256k")
        .config("spark.sql.warehouse.dir", new File("target/warehouse").getAbsolutePath())
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.kryo.registrator", StpmKryoRegistrator.class.getName())
        // Spark SQL itself sends these when it merges schemas.
        .config(
            "spark.kryo.classesToRegister",
            Stream.of(
                    "FloatType$",
                    "TimestampType$",
                    "NullType$",
                    "IntegerType$",
                    "DecimalType",
                    "DateType$",
                    "DoubleType$",
                    "StringType$")
                .map(type -> "org.apache.spark.sql.types." + type)
                .collect(Collectors.joining(",", "", ",[Lorg.apache.spark.sql.types.DataType;")))
        .config("spark.kryo.registrationRequired", "true")
        .getOrCreate();
  }
}
