package io.stpm.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import io.stpm.core.settings.Choices.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rows as lines of CSV or JSON in UTF-8, without waking Spark SQL. A row is an array of values, and
 * a list an array of rows. In CSV a list is JSON in one cell. An instance serves one thread.
 *
 * <p>Jackson escapes the text and prints the integers, but the lines are laid out here. Jackson's
 * generator under univocity's CSV writer took 2.7 times the CPU time on 200,000 rows of patterns,
 * since it escapes each name and time anew, and the quotes of each list are doubled in a second
 * pass. The code that writes the lists of CSV also writes the lines of JSON.
 */
public final class RowText {
  private static final int MOST_REMEMBERED = 1 << 17;

  /**
   * Matches text that a spreadsheet would run as a formula, or that starts with the guard itself.
   */
  private static final Pattern NEEDS_GUARD = Pattern.compile("(?!-\\d+(\\.\\d+)?\\z)[=+\\-@\t\r']");

  /** A column with the bytes that come before its value in JSON, and the same for its items. */
  private record Keyed(String name, byte[] key, List<Keyed> items) {}

  private final List<Keyed> schema;
  private final boolean csv;
  private final ByteArrayBuilder line = new ByteArrayBuilder();
  private final byte[] digits = new byte[11];

  /** JSON strings by their text, since names, symbols and times come back in line after line. */
  private final Map<String, byte[]> strings = new HashMap<>();

  public RowText(List<Column> schema, Format format) {
    csv = format == Format.CSV;
    this.schema = schema.stream().map(this::keyed).toList();
  }

  private Keyed keyed(Column column) {
    byte[] key = (quoted(column.name()) + ":").getBytes(UTF_8);
    return new Keyed(column.name(), key, column.items().stream().map(this::keyed).toList());
  }

  /** The line of column names; empty for JSON. */
  public String header() {
    return csv ? String.join(",", schema.stream().map(Keyed::name).toList()) + "\n" : "";
  }

  /** One row as text, with its line break. */
  public String line(@Nullable Object... row) {
    return new String(bytes(row), UTF_8);
  }

  public void write(Iterator<Object[]> rows, OutputStream out) throws IOException {
    out.write(header().getBytes(UTF_8));
    while (rows.hasNext()) {
      out.write(bytes(rows.next()));
    }
  }

  private byte[] bytes(@Nullable Object[] row) {
    line.reset();
    if (csv) {
      for (int i = 0; i < row.length; i++) {
        appendCell(row[i], schema.get(i));
        line.append(i + 1 < row.length ? ',' : '\n');
      }
    } else {
      appendObject(row, schema);
      line.append('\n');
    }
    return line.toByteArray();
  }

  /** Text is always quoted. An apostrophe before it keeps a spreadsheet from running it. */
  private void appendCell(@Nullable Object value, Keyed column) {
    if (value instanceof String text) {
      String open = NEEDS_GUARD.matcher(text).lookingAt() ? "\"'" : "\"";
      line.write((open + text.replace("\"", "\"\"") + "\"").getBytes(UTF_8));
    } else if (value instanceof Object[]) {
      line.append('"');
      appendJson(value, column);
      line.append('"');
    } else if (value != null) {
      appendJson(value, column);
    }
  }

  private void appendObject(@Nullable Object[] row, List<Keyed> columns) {
    char before = '{';
    for (int i = 0; i < row.length; i++) {
      Object value = row[i];
      if (value != null) {
        line.append(before);
        line.write(columns.get(i).key);
        appendJson(value, columns.get(i));
        before = ',';
      }
    }
    line.append('}');
  }

  private void appendJson(Object value, Keyed column) {
    if (value instanceof Integer number) {
      line.write(digits, 0, NumberOutput.outputInt(number, digits, 0));
    } else if (value instanceof Object[] items) {
      line.append('[');
      for (int i = 0; i < items.length; i++) {
        if (i > 0) {
          line.append(',');
        }
        if (items[i] instanceof Object[] item) {
          appendObject(item, column.items());
        } else {
          appendJson(items[i], column);
        }
      }
      line.append(']');
    } else {
      line.write(value instanceof String text ? string(text) : value.toString().getBytes(UTF_8));
    }
  }

  private byte[] string(String text) {
    if (strings.size() > MOST_REMEMBERED) {
      strings.clear();
    }
    return strings.computeIfAbsent(text, unknown -> quoted(unknown).getBytes(UTF_8));
  }

  /** A JSON string, with its quotes doubled if it lies in a cell of CSV. */
  private String quoted(String text) {
    String json = "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
    return csv ? json.replace("\"", "\"\"") : json;
  }
}
