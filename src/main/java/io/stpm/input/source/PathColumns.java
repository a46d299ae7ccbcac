package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.input.table.Origin;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns that the paths of several files give: one for each {@code name=value} folder that
 * lies within an input or whose values differ, and one with the files' own names if their columns
 * are mostly alike.
 *
 * @param texts for each file, its text in each column
 */
record PathColumns(List<String> names, List<List<String>> texts) {
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  static PathColumns of(
      List<Content> files, List<String> taken, Set<String> within, boolean mostlyAlike) {
    List<Map<String, String>> ofFiles = files.stream().map(file -> of(file, mostlyAlike)).toList();
    List<String> names =
        ofFiles.stream()
            .flatMap(texts -> texts.keySet().stream())
            .distinct()
            .filter(name -> taken.stream().noneMatch(name::equalsIgnoreCase))
            .filter(
                name ->
                    within.contains(name)
                        || ofFiles.stream()
                                .map(texts -> texts.getOrDefault(name, ""))
                                .distinct()
                                .count()
                            > 1)
            .toList();
    return new PathColumns(
        names,
        ofFiles.stream()
            .map(texts -> names.stream().map(name -> texts.getOrDefault(name, "")).toList())
            .toList());
  }

  private static Map<String, String> of(Content file, boolean withName) {
    List<String> parts = List.of(file.fullPath().split("/", -1));
    Map<String, String> texts = new LinkedHashMap<>();
    for (String folder : parts.subList(0, parts.size() - 1)) {
      int equals = folder.indexOf('=');
      if (equals > 0) {
        texts.put(unescaped(folder.substring(0, equals)), unescaped(folder.substring(equals + 1)));
      }
    }
    if (withName) {
      texts.putIfAbsent(Origin.FILE, stem(file.fullPath()));
    }
    return texts;
  }

  /** The last name in a path, without endings such as .csv.gz. */
  static String stem(String path) {
    return path.replaceAll("/$|.*/(?=.)", "")
        .replaceFirst("(\\.(parquet|jsonl|[a-zA-Z][a-zA-Z0-9]{1,3})){1,2}$", "");
  }

  /** Spark writes a few characters as %2F and the like; Arrow and DuckDB all but plain ASCII. */
  static String unescaped(String value) {
    return ESCAPES
        .matcher(value.replace("__HIVE_DEFAULT_PARTITION__", ""))
        .replaceAll(
            escapes -> {
              String text = URLDecoder.decode(escapes.group(), UTF_8);
              // What is no UTF-8 was never escaped, as in 50%Faster.
              return Matcher.quoteReplacement(text.contains("\uFFFD") ? escapes.group() : text);
            });
  }
}
