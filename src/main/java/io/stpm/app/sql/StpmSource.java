package io.stpm.app.sql;

import io.stpm.Result;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Secrets;
import io.stpm.core.storage.Outage;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.collection.immutable.Map;

/**
 * The data source {@code stpm}. It gives a table of a result folder, and fills the folder first if
 * the options say what to mine.
 *
 * <pre>{@code
 * CREATE TEMP VIEW findings USING stpm OPTIONS (mine 'sales', key 'store', path '/results/sales')
 * }</pre>
 */
public final class StpmSource implements RelationProvider, DataSourceRegister {
  /** Spark calls this constructor, having found the class as a service. */
  public StpmSource() {}

  @Override
  public String shortName() {
    return "stpm";
  }

  @Override
  public BaseRelation createRelation(SQLContext context, Map<String, String> parameters) {
    SortedMap<String, String> given = new TreeMap<>();
    // Only these calls link alike on Scala 2.12 and 2.13.
    for (Iterator<Tuple2<String, String>> each = parameters.iterator(); each.hasNext(); ) {
      Tuple2<String, String> option = each.next();
      given.put(option._1().toLowerCase(Locale.ROOT).replace('_', '-'), option._2());
    }
    SparkSession spark = context.sparkSession();
    SourceOptions options = SourceOptions.of(given);
    try {
      new FolderRequest(spark, options).fulfil();
      Result result = Result.load(spark, options.path());
      return new FrameRelation(context, options.table().of(result, options, spark));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      Optional<Outage> outage = Outage.behind(e);
      Refusal refusal = Refusal.behind(e).orElse(null);
      if (outage.isPresent()) {
        throw outage.get();
      } else if (refusal == null) {
        throw e;
      }
      // The refusal's causes are dropped, since they may quote a password too.
      Secrets secrets = Secrets.of(options.sourceOptions(), options.inputs());
      throw new Refusal(secrets.hide(String.valueOf(refusal.getMessage())));
    }
  }
}
