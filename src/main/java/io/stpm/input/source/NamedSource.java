package io.stpm.input.source;

import io.stpm.config.Options;
import io.stpm.config.Secrets;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import io.stpm.spark.SharedPaths;
import io.stpm.spark.Workspace;
import io.stpm.util.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a command line names. It picks the reader by {@code --source}, or else by the first file.
 */
record NamedSource(List<String> inputs) implements Source {
  private static final String TEXT = "text";
  private static final String PARQUET = "parquet";
  private static final String JSON = "json";
  private static final Set<String> LISTED = Set.of(PARQUET, "orc", JSON);

  @Override
  public List<OpenTable> open(Workspace workspace, Settings settings, Notes notes) {
    Reading reading = new Reading(workspace, settings, notes);
    if (!settings.has(Options.SOURCE) && !inputs.isEmpty()) {
      InputFiles found = InputFiles.find(inputs, workspace.storage());
      if (found.table().isEmpty()) {
        List<Content> ofFirst = Content.in(found.files().get(0), reading);
        Head first;
        try (Opener opener = new Opener(reading.workspace().storage())) {
          first = Head.of(ofFirst.get(0), opener);
        }
        if (first.dataSource().isEmpty()) {
          List<TextFile> files = TextFiles.sniff(reading, found, ofFirst, first);
          return Shapes.of(files, file -> file.dialect().names()).stream()
              .map(
                  some ->
                      TextTables.read(reading, some, found.folders())
                          .named(List.of(some.get(0).path().replaceAll(".*/|\\..*", ""))))
              .toList();
        }
      }
    }
    return List.of(one(workspace, settings, notes));
  }

  private OpenTable one(Workspace workspace, Settings settings, Notes notes) {
    Reading reading = new Reading(workspace, settings, notes);
    Optional<String> given = settings.find(Options.SOURCE).filter(name -> !name.isEmpty());
    if (given.isPresent() && !given.get().equals(TEXT) && !LISTED.contains(given.get())) {
      return DataSources.read(reading, given.get(), inputs);
    }
    // Options may change which files a source lists, or name them.
    boolean listedBySpark =
        given.filter(LISTED::contains).isPresent() && settings.has(Options.SOURCE_OPTION);
    if (inputs.isEmpty()) {
      if (listedBySpark) {
        return DataSources.read(reading, given.orElseThrow(), inputs);
      }
      throw new Refusal("No input is given. Name a file, a folder or a glob.");
    }
    InputFiles found = InputFiles.find(inputs, workspace.storage());
    SharedPaths.checkReadable(workspace, found.paths());
    if (found.table().isPresent()) {
      return found.table().get().read(reading);
    }
    if (listedBySpark) {
      RecordedZones zones = ParquetTables.zonesForSpark(reading, given.orElseThrow(), found);
      return DataSources.read(reading, given.orElseThrow(), inputs).in(zones);
    }
    return read(reading, given, found);
  }

  private OpenTable read(Reading reading, Optional<String> given, InputFiles found) {
    List<Content> ofFirst = Content.in(found.files().get(0), reading);
    Head first;
    try (Opener opener = new Opener(reading.workspace().storage())) {
      first = Head.of(ofFirst.get(0), opener);
    }
    String format = given.or(first::dataSource).orElse(TEXT);
    if (format.equals(TEXT)) {
      return TextTables.read(
          reading, TextFiles.sniff(reading, found, ofFirst, first), found.folders());
    }
    if (!format.equals(JSON) && !ofFirst.get(0).isPlain()) {
      throw first.packedTwice(format);
    }
    String name = Secrets.hide(Words.some(inputs), reading.settings());
    Optional<OpenTable> direct =
        switch (format) {
          case PARQUET -> ParquetTables.read(reading, found, name);
          case JSON -> JsonTables.read(reading, found, ofFirst, first, name);
          default -> Optional.empty();
        };
    return direct.orElseGet(
        () -> {
          RecordedZones zones = ParquetTables.zonesForSpark(reading, format, found);
          return ListedFrames.read(reading, format, found, name, first.isJsonArray()).in(zones);
        });
  }
}
