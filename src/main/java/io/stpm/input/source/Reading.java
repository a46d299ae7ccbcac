package io.stpm.input.source;

import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.spark.Workspace;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * What every kind of source needs while it is opened.
 *
 * @param inputs the paths as they were given
 */
record Reading(Workspace workspace, Settings settings, Notes notes, List<String> inputs) {
  /** With the flags that name a file, or a sheet or an entry of it. */
  Settings settingsOf(Content content) {
    return settings.inputFlags().isEmpty()
        ? settings
        : settings.forInput(namesOf(List.of(content)));
  }

  /** By which a flag can name some files: first their name, or that of their folder. */
  List<String> namesOf(List<Content> files) {
    String first = files.get(0).fullPath();
    String folder = first.substring(0, first.lastIndexOf('/'));
    Stream<String> paths = files.stream().flatMap(file -> Stream.of(file.fullPath(), file.path()));
    return Stream.concat(
            Stream.of(PathColumns.stem(files.size() == 1 ? first : folder)),
            paths
                .distinct()
                .limit(settings.inputFlags().isEmpty() ? 1 : Long.MAX_VALUE)
                .flatMap(this::namesOf))
        .distinct()
        .toList();
  }

  List<String> namesOf(Path folder) {
    return namesOf(folder.toString()).toList();
  }

  /** With and without its ending, and as any input that holds it was written. */
  private Stream<String> namesOf(String path) {
    Predicate<String> holds =
        input -> (path + "/").startsWith(workspace.storage().qualify(input) + "/");
    return Stream.concat(
            Stream.of(path),
            inputs.stream().filter(input -> !settings.inputFlags().isEmpty() && holds.test(input)))
        .flatMap(one -> Stream.of(PathColumns.stem(one), one.replaceAll("/$|.*/(?=.)", ""), one));
  }
}
