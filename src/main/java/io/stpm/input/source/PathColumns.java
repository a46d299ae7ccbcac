package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.input.table.Origin;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The columns that the paths of several files give: one for each {@code name=value} folder that
 * lies within an input or whose values differ; and if their columns are mostly alike, one with the
 * files' own names, and one with their folders where names repeat.
 *
 * @param texts for each file, its texts by column
 */
record PathColumns(List<String> names, List<Map<String, String>> texts) {
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  static PathColumns of(
      List<Content> files, List<String> taken, Set<String> within, boolean mostlyAlike) {
    List<Map<String, String>> ofFiles = files.stream().map(file -> of(file, mostlyAlike)).toList();
    if (mostlyAlike && Set.copyOf(ofFiles).size() < files.size()) {
      String[] folders =
          files.stream()
              .map(one -> one.fullPath().replaceAll("/[^/]+=[^/]*(?=/)|[^/]*$", ""))
              .toArray(String[]::new);
      int shared = StringUtils.getCommonPrefix(folders).lastIndexOf('/');
      for (int i = 0; i < folders.length; i++) {
        String own = StringUtils.strip(folders[i].substring(shared), "/");
        ofFiles.get(i).putIfAbsent(Origin.FOLDER, own.isEmpty() ? "." : own);
      }
    }
    Function<String, Stream<String>> column =
        name -> ofFiles.stream().map(texts -> texts.getOrDefault(name, ""));
    List<String> names =
        ofFiles.stream()
            .flatMap(texts -> texts.keySet().stream())
            .distinct()
            .filter(name -> taken.stream().noneMatch(name::equalsIgnoreCase))
            .filter(name -> within.contains(name) || column.apply(name).distinct().count() > 1)
            .toList();
    return new PathColumns(names, ofFiles);
  }

  private static Map<String, String> of(Content file, boolean withName) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String folder : StringUtils.substringBeforeLast(file.fullPath(), "/").split("/", -1)) {
      partition(folder).ifPresent(cell -> texts.put(cell.getKey(), cell.getValue()));
    }
    if (withName) {
      texts.putIfAbsent(Origin.FILE, stem(file.fullPath()));
    }
    return texts;
  }

  /** The column and the text that a folder named {@code column=text} gives. */
  static Optional<Map.Entry<String, String>> partition(String folder) {
    String[] parts = folder.split("=", 2);
    return parts.length < 2 || parts[0].isEmpty()
        ? Optional.empty()
        : Optional.of(Map.entry(unescaped(parts[0]), unescaped(parts[1])));
  }

  /** The last name in a path, without endings such as .csv.gz. */
  static String stem(String path) {
    return path.replaceAll("/$|.*/(?=.)", "")
        .replaceFirst("(\\.(parquet|jsonl|[a-zA-Z][a-zA-Z0-9]{1,3})){1,2}$", "");
  }

  /**
   * Undoes the escapes in a folder's name. Spark writes a few characters as %2F and the like; Arrow
   * and DuckDB all but plain ASCII.
   */
  private static String unescaped(String value) {
    return ESCAPES
        .matcher(value.replace("__HIVE_DEFAULT_PARTITION__", ""))
        .replaceAll(
            escapes -> {
              String text = URLDecoder.decode(escapes.group(), UTF_8);
              // Bytes that are not UTF-8 were never escapes, as in 50%Faster.
              return Matcher.quoteReplacement(text.contains("\uFFFD") ? escapes.group() : text);
            });
  }
}
