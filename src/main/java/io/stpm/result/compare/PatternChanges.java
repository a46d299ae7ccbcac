package io.stpm.result.compare;

import static org.apache.spark.sql.functions.expr;

import io.stpm.result.StoredResult;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The rows that differ between two tables of patterns. The join is distributed, and only the
 * strongest come back.
 */
public final class PatternChanges {
  /** The kinds of change, named as {@link #KIND} gives them. */
  public enum Kind {
    NEW,
    GONE,
    GAINED_A_SEASON
  }

  /**
   * The kind of change in a joined row. In a moving window, a pattern may lose its first season as
   * it gains one, so the times count too.
   */
  private static final String KIND =
      """
      CASE WHEN older.seasons IS NULL THEN 'NEW' WHEN newer.seasons IS NULL THEN 'GONE'
           WHEN newer.seasons > older.seasons
             OR timestamp(newer.latest.start) >= timestamp(older.latest.`end`) THEN 'GAINED_A_SEASON'
      END AS kind\
      """;

  /** The number of patterns that changed in one way, and the strongest of them. */
  public record OfKind(Kind kind, long count, List<Changed> strongest) {}

  /** One pattern; it has 0 seasons in a result that lacks it. */
  public record Changed(String pattern, double strength, int oldSeasons, int newSeasons) {}

  private PatternChanges() {}

  static List<OfKind> none() {
    return Arrays.stream(Kind.values()).map(kind -> new OfKind(kind, 0, List.of())).toList();
  }

  static List<OfKind> between(StoredResult older, StoredResult newer, int listed) {
    Dataset<Row> joined =
        side(older)
            .as("older")
            .join(side(newer).as("newer"), new String[] {"events", "relations"}, "full")
            .selectExpr(
                "coalesce(newer.pattern, older.pattern) AS pattern",
                "coalesce(newer.strength, older.strength) AS strength",
                "coalesce(older.seasons, 0) AS old_seasons",
                "coalesce(newer.seasons, 0) AS new_seasons",
                KIND)
            .cache();
    try {
      return Arrays.stream(Kind.values()).map(kind -> change(kind, joined, listed)).toList();
    } finally {
      joined.unpersist(true);
    }
  }

  private static OfKind change(Kind kind, Dataset<Row> joined, int listed) {
    Dataset<Row> changed = joined.where(joined.col("kind").equalTo(kind.name()));
    Dataset<Row> sorted = changed.orderBy(changed.col("strength").desc(), changed.col("pattern"));
    List<Row> strongest = sorted.limit(listed).collectAsList();
    return new OfKind(kind, changed.count(), strongest.stream().map(PatternChanges::of).toList());
  }

  private static Changed of(Row row) {
    return new Changed(row.getString(0), row.getDouble(1), row.getInt(2), row.getInt(3));
  }

  /**
   * The columns that are compared. Of a pattern's seasons, only their number and the latest are
   * shuffled.
   */
  private static Dataset<Row> side(StoredResult result) {
    Dataset<Row> all = result.patterns().withColumn("latest", expr("element_at(seasons, -1)"));
    return all.withColumn("seasons", expr("size(seasons)"));
  }
}
