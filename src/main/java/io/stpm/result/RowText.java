package io.stpm.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Utf8Buffer;
import io.stpm.core.settings.Format;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rows as lines of CSV or JSON, without waking Spark SQL. In CSV a list is JSON in one cell. A row
 * is an array of values, and a list an array of rows.
 */
public final class RowText {
  private static final int MOST_REMEMBERED = 1 << 17;

  /** A column with the text that comes before its value in JSON. */
  private record Keyed(byte[] key, List<Keyed> itemColumns) {}

  private final boolean csv;
  private final List<String> names;
  private final List<Keyed> columns;

  /** Names, symbols and times come back in line after line. */
  private final Map<String, byte[]> escaped = new HashMap<>();

  public RowText(List<Column> schema, Format format) {
    csv = format == Format.CSV;
    names = schema.stream().map(Column::name).toList();
    columns = columns(schema);
  }

  private List<Keyed> columns(List<Column> schema) {
    return schema.stream()
        .map(
            column ->
                new Keyed((string(column.name()) + ":").getBytes(UTF_8), columns(column.items())))
        .toList();
  }

  /** Empty for JSON. */
  public String header() {
    return csv ? String.join(",", names) + "\n" : "";
  }

  public void appendLine(@Nullable Object[] row, Utf8Buffer line) {
    if (csv) {
      for (int i = 0; i < row.length; i++) {
        appendCell(row[i], columns.get(i), i == 0 ? line : line.add(','));
      }
    } else {
      appendObject(row, columns, line);
    }
    line.add('\n');
  }

  private void appendCell(@Nullable Object value, Keyed column, Utf8Buffer line) {
    if (value instanceof String text) {
      line.add(Csv.text(text));
    } else if (value instanceof Object[][]) {
      appendJson(value, column, line.add('"'));
      line.add('"');
    } else if (value != null) {
      line.add(value.toString());
    }
  }

  private void appendObject(@Nullable Object[] row, List<Keyed> fields, Utf8Buffer line) {
    char before = '{';
    for (int i = 0; i < row.length; i++) {
      Object value = row[i];
      if (value != null) {
        appendJson(value, fields.get(i), line.add(before).add(fields.get(i).key));
        before = ',';
      }
    }
    line.add('}');
  }

  private void appendJson(Object value, Keyed column, Utf8Buffer line) {
    if (value instanceof Integer number) {
      line.addNumber(number);
    } else if (value instanceof String text) {

      line.add(escaped(text));
    } else if (value instanceof Object[][] items) {
      line.add('[');
      for (int i = 0; i < items.length; i++) {
        appendObject(items[i], column.itemColumns, i == 0 ? line : line.add(','));
      }
      line.add(']');
    } else {
      line.add(value.toString());
    }
  }

  private byte[] escaped(String text) {
    byte[] known = escaped.get(text);
    if (known == null) {
      if (escaped.size() > MOST_REMEMBERED) {
        escaped.clear();
      }
      known = string(text).getBytes(UTF_8);
      escaped.put(text, known);
    }
    return known;
  }

  private String string(String text) {
    return csv ? Json.string(text).replace("\"", "\"\"") : Json.string(text);
  }
}
