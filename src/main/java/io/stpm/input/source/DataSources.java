package io.stpm.input.source;

import io.stpm.config.Options;
import io.stpm.config.Secrets;
import io.stpm.config.Settings;
import io.stpm.model.Refusal;
import io.stpm.util.Words;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads through Spark SQL: catalog tables, and any data source by name. */
final class DataSources {
  private DataSources() {}

  /** With the inputs as the source itself understands them. */
  static List<OpenTable> read(Reading reading, String source, List<String> inputs) {
    if (source.equalsIgnoreCase(DatabaseSource.NAME)) {
      return new DatabaseSource(inputs)
          .open(reading.workspace(), reading.settings(), reading.notes());
    } else if (source.equals("table") && inputs.size() > 1) {
      return inputs.stream()
          .flatMap(table -> read(reading, source, List.of(table)).stream())
          .toList();
    }
    String name =
        inputs.isEmpty()
            ? "the " + source + " source"
            : Secrets.hide(Words.some(inputs), reading.settings());
    return List.of(
        FrameTables.read(reading, load(reading, source, inputs, name, Map.of()), name, source));
  }

  /** The user's options win over these, and these over the usual ones. */
  static Dataset<Row> load(
      Reading reading, String source, List<String> inputs, String name, Map<String, String> more) {
    Settings settings = reading.settings();
    String zone = settings.find(Options.ZONE).orElse(ZoneOffset.UTC).getId();
    Map<String, String> options =
        new LinkedHashMap<>(
            switch (source) {
              case "json" ->
                  Map.of("mode", "FAILFAST", "primitivesAsString", "true", "timeZone", zone);
              case "csv" -> Map.of("mode", "FAILFAST", "header", "true", "timeZone", zone);
              case "xml" -> Map.of("timeZone", zone);
              case "parquet", "orc" -> Map.of("mergeSchema", "true");
              default -> Map.<String, String>of();
            });
    options.putAll(more);
    settings
        .all(Options.SOURCE_OPTION)
        .forEach(option -> options.put(option.getKey(), option.getValue()));
    SparkSession session = reading.workspace().session();
    try {
      return source.equals("table")
          ? inputs.stream()
              .map(table -> session.read().options(options).table(table))
              .findFirst()
              .orElseThrow(() -> new Refusal("no table is named"))
          : session.read().format(source).options(options).load(inputs.toArray(String[]::new));
    } catch (
        Exception
            e) { // Each source has exceptions of its own, many of them checked but undeclared.
      throw new Refusal(
          (inputs.isEmpty()
                  ? Words.capitalized(name) + " cannot be read"
                  : name + " cannot be read as " + source)
              + ": "
              + Secrets.hide(reason(e), settings)
              + " Check the input, --source and --source-option.",
          e);
    }
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause instanceof SparkException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return Words.sentence(Words.firstLine(cause));
  }
}
