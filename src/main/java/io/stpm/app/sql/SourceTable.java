package io.stpm.app.sql;

import io.stpm.Result;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.result.Column;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.EnumUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** The tables of a result that the option {@code table} may name. */
enum SourceTable {
  FINDINGS,
  PATTERNS,
  SEASONS,
  LINKS,
  EXPECTED,
  /** The alerts in new rows. */
  ALERTS,
  /** The text of {@code run.json}, in one cell. */
  RUN,
  /** The text of {@code report.html}, in one cell. */
  REPORT;

  static SourceTable named(String name) {
    SourceTable table = EnumUtils.getEnumIgnoreCase(SourceTable.class, name);
    if (table == null) {
      String tables = Words.some(Arrays.stream(values()).map(Words::label).toList());
      String fix = "Choose from " + tables + "; to mine a table, name it with the option mine.";
      throw Refusal.of("A result has no table %s. %s", Words.quote(name), fix);
    }
    return table;
  }

  Dataset<Row> of(Result result, SourceOptions options, SparkSession spark) {
    return switch (this) {
      case FINDINGS -> result.highlights();
      case PATTERNS -> result.patterns();
      case SEASONS -> result.seasons();
      case LINKS -> result.links();
      case EXPECTED -> result.expected();
      case ALERTS ->
          options.mine().isPresent()
              ? result.watch(options.tables(spark), options.settings())
              : result.watch(options.inputs(), options.settings());
      case RUN -> cell(spark, "json", result.runJson());
      case REPORT -> cell(spark, "html", result.reportHtml());
    };
  }

  private static Dataset<Row> cell(SparkSession spark, String column, String text) {
    return spark.createDataFrame(
        List.of(RowFactory.create(text)), Column.schema(List.of(Column.text(column))));
  }
}
