package io.stpm.output;

import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The columns of the result tables, which are the same in every format. */
public final class Tables {
  public static final StructType PATTERNS =
      new StructType()
          .add("pattern", DataTypes.StringType)
          .add("length", DataTypes.IntegerType)
          .add("support", DataTypes.IntegerType)
          .add("strength", DataTypes.DoubleType)
          .add("lift", DataTypes.DoubleType)
          .add("p_value", DataTypes.DoubleType)
          .add(
              "events",
              listOf(
                  new StructType()
                      .add("series", DataTypes.StringType)
                      .add("symbol", DataTypes.StringType)))
          .add(
              "relations",
              listOf(
                  new StructType()
                      .add("left", DataTypes.IntegerType)
                      .add("right", DataTypes.IntegerType)
                      .add("relation", DataTypes.StringType)))
          .add(
              "seasons",
              listOf(
                  new StructType()
                      .add("first", DataTypes.IntegerType)
                      .add("last", DataTypes.IntegerType)
                      .add("density", DataTypes.IntegerType)
                      .add("start", DataTypes.StringType)
                      .add("end", DataTypes.StringType)));

  public static final StructType OCCURRENCES =
      new StructType()
          .add("pattern", DataTypes.StringType)
          .add("position", DataTypes.IntegerType)
          .add("in_season", DataTypes.BooleanType)
          .add(
              "intervals",
              listOf(
                  new StructType()
                      .add("series", DataTypes.StringType)
                      .add("symbol", DataTypes.StringType)
                      .add("start", DataTypes.StringType)
                      .add("end", DataTypes.StringType)));

  public static final StructType SYMBOLS =
      new StructType()
          .add("start", DataTypes.StringType)
          .add("end", DataTypes.StringType)
          .add("series", DataTypes.StringType)
          .add("symbol", DataTypes.StringType);

  public static final StructType HIGHLIGHTS =
      new StructType()
          .add("kind", DataTypes.StringType)
          .add("rank", DataTypes.IntegerType)
          .add("description", DataTypes.StringType)
          .add("usual_time", DataTypes.StringType)
          .add("seasons", DataTypes.IntegerType)
          .add("usual_gap", DataTypes.StringType)
          .add("next_season", DataTypes.StringType)
          .add("overdue", DataTypes.BooleanType)
          .add("strength", DataTypes.DoubleType)
          .add("lift", DataTypes.DoubleType)
          .add("support", DataTypes.IntegerType)
          .add("p_value", DataTypes.DoubleType)
          .add("may_be_chance", DataTypes.BooleanType)
          .add("pattern", DataTypes.StringType);

  private Tables() {}

  private static DataType listOf(StructType item) {
    return DataTypes.createArrayType(item);
  }
}
