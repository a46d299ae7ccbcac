package io.stpm.input.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.InputFlag;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.util.ThreadUtils;

/**
 * What every kind of source needs while it is opened.
 *
 * @param inputs the paths as they were given
 * @param folders the columns that the inputs' subfolders named {@code column=value} give
 */
record Reading(
    Workspace workspace,
    Settings settings,
    Notes notes,
    List<String> inputs,
    Set<String> folders,
    OldRows old) {
  /** The files looked at together, since on an object store each look is a round trip. */
  private static final int AT_ONCE = 16;

  /** The bytes that one task reads, given the total: no more than half a block of HDFS. */
  long splitSize(long total) {
    return workspace.capacity().evenShare(total, 4 << 20, 64 << 20);
  }

  /**
   * Adapts the reading to the files that were found, and to their folders. A {@code --sheet} whose
   * equals sign follows the name of no file is a sheet's own name.
   */
  Reading with(InputFiles found) {
    Predicate<InputFlag> isOfSheet = flag -> flag.option().equals(Options.SHEET);
    Predicate<InputFlag> namesNoFile =
        flag -> found.files().stream().noneMatch(file -> flag.isFor(namesOf(List.of(file))));
    Settings own = settings.withPlainFlags(isOfSheet.and(namesNoFile));
    return new Reading(workspace, own, notes, inputs, found.folders, old);
  }

  /** The same reading, with another workspace or with notes of its own. */
  Reading within(Workspace other, Notes own) {
    return new Reading(other, settings, own, inputs, folders, old);
  }

  /** What a step makes of each item. Results and notes come in the order of the items. */
  <T, R> List<R> atOnce(List<T> items, BiFunction<T, Reading, List<R>> step) {
    // Databricks gives storage credentials only to the threads of Spark's own pools.
    ExecutorService threads = ThreadUtils.newDaemonFixedThreadPool(AT_ONCE, "stpm open");
    try {
      Map<Notes, CompletableFuture<List<R>>> started = new LinkedHashMap<>();
      for (T item : items) {
        Reading own = within(workspace, new Notes());
        started.put(own.notes, CompletableFuture.supplyAsync(() -> step.apply(item, own), threads));
      }
      List<R> results = started.values().stream().flatMap(one -> one.join().stream()).toList();
      started.keySet().forEach(notes::addAll);
      return results;
    } finally {
      threads.shutdownNow();
    }
  }

  /** Notes the columns that cannot be read, and refuses a table that has no other. */
  void leaveOutNested(String table, int flatColumns, List<String> nested) {
    notes.leftOut("as nested or binary", nested);
    if (flatColumns == 0) {
      throw Refusal.of(
          "%s has no column of numbers, text or times. Flatten nested columns first.", table);
    }
  }

  /** The settings of one content, with the flags that name its file, sheet or entry. */
  Settings settingsOf(Content content) {
    Settings own =
        settings.inputFlags().isEmpty() ? settings : settings.forInput(namesOf(List.of(content)));
    boolean converted = content.form() == Content.Form.CONVERTED;
    return converted ? own.with(Options.DELIMITER, ',').with(Options.ENCODING, UTF_8) : own;
  }

  /**
   * The names by which a flag can mean some files or sheets. The first is a single one's own, or
   * else that of the folder or workbook that holds them.
   */
  List<String> namesOf(List<Content> files) {
    Content first = files.get(0);
    String folder = StringUtils.substringBeforeLast(first.route(), "/");
    String single = first.sheet().orElse(PathColumns.stem(first.route()));
    String holder = PathColumns.stem(first.sheet().isPresent() ? first.path() : folder);
    Set<String> names = new LinkedHashSet<>(List.of(files.size() == 1 ? single : holder));
    // Only a flag needs the names of all of many files.
    for (Content file : settings.inputFlags().isEmpty() ? List.of(first) : files) {
      file.sheet().ifPresent(names::add);
      Stream.of(file.route(), file.path()).flatMap(this::namesOf).forEach(names::add);
    }
    return List.copyOf(names);
  }

  /**
   * The names of a path: with and without its ending, and as any input that holds it was written.
   */
  Stream<String> namesOf(String path) {
    Stream<String> given = settings.inputFlags().isEmpty() ? Stream.empty() : inputs.stream();
    Predicate<String> holds = in -> (path + "/").startsWith(workspace.storage().qualify(in) + "/");
    return Stream.concat(Stream.of(path), given.filter(holds))
        .flatMap(one -> Stream.of(PathColumns.stem(one), one.replaceAll("/$|.*/(?=.)", ""), one));
  }
}
