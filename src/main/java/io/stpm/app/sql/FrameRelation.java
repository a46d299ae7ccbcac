package io.stpm.app.sql;

import java.util.Arrays;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.types.StructType;

/** A Dataset as a relation, of which a query reads only the columns that it needs. */
final class FrameRelation extends BaseRelation implements PrunedScan {
  private final SQLContext context;
  private final Dataset<Row> frame;

  FrameRelation(SQLContext context, Dataset<Row> frame) {
    this.context = context;
    this.frame = frame;
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    return frame.schema();
  }

  @Override
  public RDD<Row> buildScan(String[] columns) {
    return frame.select(Arrays.stream(columns).map(frame::col).toArray(Column[]::new)).rdd();
  }
}
