package io.stpm.app.sql;

import io.stpm.Result;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.result.Column;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/** What the option {@code table} may name. */
enum SourceTable {
  FINDINGS,
  PATTERNS,
  SEASONS,
  EXPECTED,
  /** The text of {@code run.json}, and the next that of {@code report.html}, in one cell. */
  RUN,
  REPORT;

  static SourceTable named(String name) {
    return Arrays.stream(values())
        .filter(table -> table.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new Refusal(
                    "A result has no table "
                        + Words.quote(name)
                        + ". Choose from "
                        + Words.some(Arrays.stream(values()).map(Words::label).toList())
                        + "; to mine a table, name it with the option mine."));
  }

  Dataset<Row> of(Result result, SparkSession spark) {
    return switch (this) {
      case FINDINGS -> result.highlights();
      case PATTERNS -> result.patterns();
      case SEASONS -> result.seasons();
      case EXPECTED -> result.expected();
      case RUN -> cell(spark, "json", result.runJson());
      case REPORT -> cell(spark, "html", result.reportHtml());
    };
  }

  private static Dataset<Row> cell(SparkSession spark, String column, String text) {
    return spark.createDataFrame(
        List.of(RowFactory.create(text)), Column.schema(List.of(Column.text(column))));
  }
}
