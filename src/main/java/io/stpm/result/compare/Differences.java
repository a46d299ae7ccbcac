package io.stpm.result.compare;

import io.stpm.core.Words;
import io.stpm.core.settings.Effect;
import io.stpm.core.settings.Settings;
import io.stpm.result.RunRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Warnings of what makes two runs hard to compare: other settings, other cuts or other series. */
public final class Differences {
  private Differences() {}

  static List<String> between(RunRecord older, RunRecord newer) {
    List<String> warnings = new ArrayList<>(between(older.settings(), newer.settings()));
    Map<String, String> before = cuts(older);
    Map<String, String> after = cuts(newer);
    Stream<String> shared = before.keySet().stream().filter(after::containsKey);
    List<String> recut =
        shared.filter(name -> !Objects.equals(before.get(name), after.get(name))).toList();
    Stream<String> all = Stream.concat(before.keySet().stream(), after.keySet().stream());
    List<String> unshared =
        all.filter(name -> before.containsKey(name) != after.containsKey(name)).toList();
    if (!recut.isEmpty()) {
      String cause =
          "The cuts differ for " + Words.some(recut) + ", so the same symbol means other values.";
      warnings.add(cause + " Mine with --config OLD/run.json to keep them.");
    }
    if (!unshared.isEmpty()) {
      warnings.add("Only one of the results has the series " + Words.some(unshared) + ".");
    }
    return warnings;
  }

  /** A warning for each setting that changes the result and differs. */
  public static List<String> between(Settings older, Settings newer) {
    Map<String, List<String>> before = older.having(Effect::changesResult);
    Map<String, List<String>> after = newer.having(Effect::changesResult);
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .sorted()
        .filter(flag -> !Objects.equals(before.get(flag), after.get(flag)))
        .map(flag -> flag + " differs: " + show(before, flag) + ", then " + show(after, flag) + ".")
        .toList();
  }

  private static String show(Map<String, List<String>> settings, String flag) {
    List<String> values = settings.get(flag);
    return values == null ? "not set" : Words.some(values);
  }

  private static Map<String, String> cuts(RunRecord record) {
    Map<String, String> cuts = new TreeMap<>();
    for (RunRecord.Series series : record.series()) {
      String bins = series.cuts() == null ? "" : Arrays.toString(series.cuts()) + series.symbols();
      cuts.put(series.name(), bins);
    }
    return cuts;
  }
}
