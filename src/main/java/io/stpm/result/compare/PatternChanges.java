package io.stpm.result.compare;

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
  /** The kinds of change, each with its condition on the joined results. */
  public enum Kind {
    NEW("old_seasons IS NULL"),
    GONE("new_seasons IS NULL"),
    // In a moving window a pattern may lose its first season as it gains one.
    GAINED_A_SEASON("new_seasons > old_seasons OR new_last_start >= old_last_end");

    private final String condition;

    Kind(String condition) {
      this.condition = condition;
    }
  }

  /** How many patterns changed in one way, and the strongest of them. */
  public record OfKind(Kind kind, long count, List<Changed> strongest) {}

  /** One pattern; it has 0 seasons in a result that lacks it. */
  public record Changed(String pattern, double strength, int oldSeasons, int newSeasons) {}

  private PatternChanges() {}

  static List<OfKind> none() {
    return Arrays.stream(Kind.values()).map(kind -> new OfKind(kind, 0, List.of())).toList();
  }

  static List<OfKind> between(StoredResult older, StoredResult newer, int listed) {
    Dataset<Row> joined =
        side(older, "old")
            .join(side(newer, "new"), new String[] {"events", "relations"}, "full")
            .selectExpr(
                "coalesce(new_pattern, old_pattern) AS pattern",
                "coalesce(new_strength, old_strength) AS strength",
                "old_seasons",
                "new_seasons",
                "new_last_start",
                "old_last_end")
            .cache();
    try {
      return Arrays.stream(Kind.values())
          .map(kind -> change(kind, joined.where(kind.condition), listed))
          .toList();
    } finally {
      joined.unpersist(true);
    }
  }

  private static OfKind change(Kind kind, Dataset<Row> changed, int listed) {
    List<Row> strongest =
        changed
            .orderBy(changed.col("strength").desc(), changed.col("pattern"))
            .limit(listed)
            .collectAsList();
    return new OfKind(
        kind,
        changed.count(),
        strongest.stream()
            .map(
                row ->
                    new Changed(
                        row.getString(0), row.getDouble(1), seasons(row, 2), seasons(row, 3)))
            .toList());
  }

  private static int seasons(Row row, int field) {
    return row.isNullAt(field) ? 0 : row.getInt(field);
  }

  private static Dataset<Row> side(StoredResult result, String name) {
    return result
        .patterns()
        .selectExpr(
            "events",
            "relations",
            "pattern AS " + name + "_pattern",
            "strength AS " + name + "_strength",
            "size(seasons) AS " + name + "_seasons",
            "CAST(element_at(seasons, -1).start AS TIMESTAMP) AS " + name + "_last_start",
            "CAST(element_at(seasons, -1).`end` AS TIMESTAMP) AS " + name + "_last_end");
  }
}
