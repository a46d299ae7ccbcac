package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.input.table.Origin;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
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

  /** The parts of a path that give columns of their own: its partitions, and its last name. */
  private static final String NO_FOLDER = "/[^/]+=[^/]*(?=/)|[^/]*$";

  static PathColumns of(
      List<Content> files, List<String> taken, Set<String> within, boolean mostlyAlike) {
    List<Map<String, String>> ofFiles = files.stream().map(file -> of(file, mostlyAlike)).toList();
    if (mostlyAlike && Set.copyOf(ofFiles).size() < files.size()) {
      Stream<String> routes = files.stream().map(Content::route);
      String[] folders = routes.map(one -> one.replaceAll(NO_FOLDER, "")).toArray(String[]::new);
      int shared = StringUtils.getCommonPrefix(folders).lastIndexOf('/');
      for (int i = 0; i < folders.length; i++) {
        String own = StringUtils.strip(folders[i].substring(shared), "/");
        ofFiles.get(i).putIfAbsent(Origin.FOLDER, own.isEmpty() ? "." : own);
      }
    }
    Function<String, Stream<String>> column =
        name -> ofFiles.stream().map(texts -> texts.getOrDefault(name, ""));
    Set<String> names = new LinkedHashSet<>();
    ofFiles.forEach(texts -> names.addAll(texts.keySet()));
    names.removeIf(name -> taken.stream().anyMatch(name::equalsIgnoreCase));
    names.removeIf(name -> !within.contains(name) && column.apply(name).distinct().count() == 1);
    return new PathColumns(List.copyOf(names), ofFiles);
  }

  private static Map<String, String> of(Content file, boolean withName) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String folder : StringUtils.substringBeforeLast(file.route(), "/").split("/", -1)) {
      partition(folder).ifPresent(cell -> texts.put(cell.getKey(), cell.getValue()));
    }
    if (withName) {
      texts.putIfAbsent(Origin.FILE, stem(file.route()));
    }
    return texts;
  }

  /** The column and the text that a folder named {@code column=text} gives. */
  static Optional<Map.Entry<String, String>> partition(String folder) {
    String[] parts = folder.split("=", 2);
    boolean named = parts.length == 2 && !parts[0].isEmpty();
    return Optional.ofNullable(named ? Map.entry(unescaped(parts[0]), unescaped(parts[1])) : null);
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
    String written = value.replace("__HIVE_DEFAULT_PARTITION__", "");
    return ESCAPES.matcher(written).replaceAll(PathColumns::decoded);
  }

  private static String decoded(MatchResult escapes) {
    String text = URLDecoder.decode(escapes.group(), UTF_8);
    // Bytes that are not UTF-8 were never escapes, as in 50%Faster.
    return Matcher.quoteReplacement(text.contains("\uFFFD") ? escapes.group() : text);
  }
}
