package io.stpm.input.source;

import io.stpm.config.Options;
import io.stpm.config.Settings;
import io.stpm.input.table.Notes;
import io.stpm.model.Refusal;
import io.stpm.spark.SharedPaths;
import io.stpm.spark.Workspace;
import io.stpm.util.Groups;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;

/** What a command line names. It picks the readers by {@code --source}, or else by the files. */
record NamedSource(List<String> inputs) implements Source {
  private static final String TEXT = "text";
  private static final String PARQUET = "parquet";
  private static final String JSON = "json";
  private static final Set<String> LISTED = Set.of(PARQUET, "orc", JSON);

  /** Files with these endings are read apart from the others, whatever their first bytes say. */
  private static final Pattern KIND = Pattern.compile("\\.(parquet|orc|(nd)?json)[^/]*$");

  @Override
  public List<OpenTable> open(Workspace workspace, Settings settings, Notes notes) {
    Reading reading = new Reading(workspace, settings, notes, inputs);
    return Stacks.of(reading, tables(reading));
  }

  private List<OpenTable> tables(Reading reading) {
    Optional<String> given =
        reading.settings().find(Options.SOURCE).filter(name -> !name.isEmpty());
    // Options may change which files a source lists, or name them.
    boolean listedBySpark =
        given.filter(LISTED::contains).isPresent() && reading.settings().has(Options.SOURCE_OPTION);
    if (given.filter(name -> !name.equals(TEXT) && !LISTED.contains(name)).isPresent()
        || (listedBySpark && inputs.isEmpty())) {
      return DataSources.read(reading, given.orElseThrow(), inputs);
    } else if (inputs.isEmpty()) {
      throw new Refusal("No input is given. Name a file, a folder or a glob.");
    }
    InputFiles found = InputFiles.find(reading);
    SharedPaths.checkReadable(reading.workspace(), found.paths());
    if (listedBySpark && found.tables().isEmpty()) {
      RecordedZones zones = ParquetTables.zonesForSpark(reading, given.orElseThrow(), found);
      return List.of(DataSources.read(reading, given.orElseThrow(), inputs).get(0).in(zones));
    }
    List<OpenTable> tables = new ArrayList<>();
    found
        .tables()
        .forEach(table -> tables.add(table.read(reading).named(reading.namesOf(table.given()))));
    for (List<FileStatus> ofKind : Groups.by(found.files(), file -> given.orElse(kind(file)))) {
      tables.addAll(read(reading, given, found.only(ofKind)));
    }
    return tables;
  }

  private static String kind(FileStatus file) {
    return KIND.matcher(file.getPath().getName())
        .results()
        .map(one -> one.group(1))
        .findFirst()
        .orElse(TEXT);
  }

  private List<OpenTable> read(Reading reading, Optional<String> given, InputFiles found) {
    List<Content> ofFirst = Content.in(found.files().get(0), reading);
    Head first;
    try (Opener opener = new Opener(reading.workspace().storage())) {
      first = Head.of(ofFirst.get(0), opener);
    }
    String format = given.or(first::dataSource).orElse(TEXT);
    if (format.equals(TEXT)) {
      return TextTables.read(
          reading, TextFiles.sniff(reading, found, ofFirst, first), found.folders());
    } else if (!format.equals(JSON) && !ofFirst.get(0).isPlain()) {
      throw first.packedTwice(format);
    }
    List<OpenTable> direct =
        switch (format) {
          case PARQUET -> ParquetTables.read(reading, found);
          case JSON -> JsonTables.read(reading, found, ofFirst, first);
          default -> List.of();
        };
    return direct.isEmpty()
        ? ListedFrames.read(reading, format, found, first.isJsonArray())
        : direct;
  }
}
