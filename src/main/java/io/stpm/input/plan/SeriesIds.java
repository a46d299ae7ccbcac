package io.stpm.input.plan;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.values.Aggregate;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Numbers the series: each key has one for each field. Without keys there is one key, "".
 *
 * @param keys sorted
 */
public record SeriesIds(List<String> keys, List<Field> fields) implements Serializable {
  static final List<String> NO_KEYS = List.of("");
  private static final int MOST_SERIES = 20_000_000;

  public static void checkCount(long series) {
    if (series > MOST_SERIES) {
      String fix = "Check --key, or mine the keys in several runs.";
      throw Refusal.of("%,d series are beyond the limit of %,d. %s", series, MOST_SERIES, fix);
    }
  }

  /**
   * Refuses too many pairs of a key and a field. A long table may have more than the limit on
   * series, since a key need not have every name.
   */
  static void checkPairs(Roles roles, long keys, long fields) {
    if (roles.isWide()) {
      checkCount(keys * fields);
    } else if (keys * fields > Integer.MAX_VALUE) {
      String both = Words.count(keys, "key") + " and " + Words.count(fields, "name");
      String fix =
          "If each key has names of its own, give both columns as --key with --layout wide.";
      throw Refusal.of("%s make over 2 billion pairs. %s", both, fix);
    }
  }

  public boolean hasKeys() {
    return !keys.equals(NO_KEYS);
  }

  /** The first series of a key, or -1 if there is no such key. */
  int firstOfKey(String key) {
    int found = Collections.binarySearch(keys, key);
    return found < 0 ? -1 : found * fields.size();
  }

  /**
   * The index of a field, or a negative number if there is none of this name. The search needs
   * sorted fields, which only the layouts that name them in rows have.
   */
  int indexOfField(String name) {
    Field wanted = new Field(name, Roles.NONE, DecimalMark.POINT, List.of(), Aggregate.MEAN, "");
    return Collections.binarySearch(fields, wanted, Comparator.comparing(Field::name));
  }

  public int keyOf(int series) {
    return series / fields.size();
  }

  public Field fieldOf(int series) {
    return fields.get(series % fields.size());
  }

  /** A series' name, such as {@code wind} or {@code Seattle/wind}. */
  public String name(int series) {
    return name(keys.get(keyOf(series)), fieldOf(series).name());
  }

  public List<String> fieldNames() {
    return fields.stream().map(Field::name).toList();
  }

  /** The units of the fields that have one, by field name. */
  public Map<String, String> units() {
    Stream<Field> withUnits = fields.stream().filter(field -> !field.unit().isEmpty());
    return withUnits.collect(Collectors.toMap(Field::name, Field::unit));
  }

  /** The names by which a setting may select series: without their keys, and with them. */
  public List<String> allNames() {
    return allNames(keys, fieldNames());
  }

  public static List<String> allNames(List<String> keys, List<String> fields) {
    Stream<String> all = Stream.concat(NO_KEYS.stream(), keys.stream()).distinct();
    return all.flatMap(key -> fields.stream().map(field -> name(key, field))).toList();
  }

  /** The key in a series' name; empty with no keys. */
  public static String keyIn(String name, String field) {
    return name.substring(0, Math.max(0, name.length() - field.length() - 1));
  }

  /** The field in a stored name. A result does not say where a key ends, so the last slash does. */
  public static String fieldIn(String name, boolean hasKeys) {
    return hasKeys ? name.substring(name.lastIndexOf('/') + 1) : name;
  }

  public static String name(String key, String field) {
    return key.isEmpty() ? field : key + "/" + field;
  }
}
