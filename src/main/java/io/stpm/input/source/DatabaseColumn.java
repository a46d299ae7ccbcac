package io.stpm.input.source;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Locale;
import java.util.Optional;

/**
 * How Spark's JDBC source is to read a column. Left to itself, it would round decimals, fail on NaN
 * and intervals, and pass stamps through the machine's zone.
 *
 * @param selected the SQL that the database is asked for, with %s for the column
 * @param fetched the type in which Spark fetches that; empty for Spark's own choice
 * @param time the type of time that the fetched text is cast to; empty for all but times
 * @param unit empty for none
 */
record DatabaseColumn(String selected, String fetched, String time, String unit) {
  /** A double holds every whole number of so many digits, since 2^53 has 16. */
  private static final int EXACT_DIGITS = 15;

  /**
   * The names of stamps with a zone. Several drivers give them the code of a stamp with no zone, or
   * a code of their own.
   */
  private static final String WITH_ZONE = "timestamp(_?l?tz|.* with (local )?time zone)";

  private static final String INSTANT = "TIMESTAMP";

  /** How to read a column of a result; empty for a nested or binary column. */
  static Optional<DatabaseColumn> of(ResultSetMetaData columns, int column) throws SQLException {
    String name = String.valueOf(columns.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
    int digits = columns.getPrecision(column);
    int code = columns.getColumnType(column);
    if (code == Types.OTHER && name.matches("interval (year|month).*")) {
      return amount("12 * EXTRACT(YEAR FROM %s) + EXTRACT(MONTH FROM %s)", "months");
    } else if (code == Types.OTHER && name.matches("interval( .*)?")) {
      return amount("EXTRACT(EPOCH FROM %s)", "s");
    }
    return switch (code) {
      case Types.ARRAY, Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          Optional.empty();
      case Types.BIT -> name.equals("bit") && digits != 1 ? Optional.empty() : fetchedAs("BOOLEAN");
      // As text, a long identifier keeps all its digits.
      case Types.NUMERIC, Types.DECIMAL ->
          fetchedAs(columns.getScale(column) == 0 && digits > EXACT_DIGITS ? "STRING" : "DOUBLE");
      // The text of PostgreSQL's money depends on the server's settings.
      case Types.DOUBLE, Types.FLOAT ->
          amount(name.equals("money") ? "CAST(%s AS NUMERIC)" : "%s", "");
      case Types.REAL -> fetchedAs("FLOAT");
      case Types.DATE -> text("%s", "DATE");
      // As text, a time of day joins a date as it does in a file.
      case Types.TIME -> text("%s", "");
      case Types.TIMESTAMP -> text("%s", name.matches(WITH_ZONE) ? INSTANT : "TIMESTAMP_NTZ");
      // Spark has no type for these codes.
      case Types.TIMESTAMP_WITH_TIMEZONE -> text("CAST(%s AS VARCHAR)", INSTANT);
      case Types.TIME_WITH_TIMEZONE, Types.OTHER -> text("CAST(%s AS VARCHAR)", "");
      default -> fetchedAs("");
    };
  }

  private static Optional<DatabaseColumn> fetchedAs(String type) {
    return Optional.of(new DatabaseColumn("%s", type, "", ""));
  }

  private static Optional<DatabaseColumn> amount(String selected, String unit) {
    return Optional.of(new DatabaseColumn(selected, "DOUBLE", "", unit));
  }

  private static Optional<DatabaseColumn> text(String selected, String time) {
    return Optional.of(new DatabaseColumn(selected, "STRING", time, ""));
  }

  /** The SQL by which Spark can cut the column into ranges, with %s for the column. */
  String ranged() {
    return isInstant() ? selected.replace("VARCHAR", "TIMESTAMP") : selected;
  }

  boolean isInstant() {
    return time.equals(INSTANT);
  }

  /** Spark's SQL for the fetched column. What is no time, such as infinity, becomes null. */
  String cast(String column) {
    return time.isEmpty() ? column : "try_cast(" + column + " AS " + time + ")";
  }
}
