package io.stpm.result.watch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Version;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.spark.PartFiles;
import io.stpm.core.storage.Storage;
import io.stpm.result.Column;
import io.stpm.result.Json;
import io.stpm.result.ResultFolder;
import io.stpm.result.RowText;
import io.stpm.result.RunJson;
import io.stpm.result.Schemas;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What one watch has found, as tables and in words.
 *
 * @param watched the series and the time that were watched, in words
 * @param between the time between false alarms, in words
 */
public record Alerts(
    List<Alert> all, AlertWords words, String watched, String between, List<String> notes) {
  /** The kinds of alert. */
  public enum Kind {
    UNUSUAL,
    SHIFT,
    MISSING,
    DUE,
    LATE
  }

  /** The alerts that are printed, and the other series that a row lists. */
  private static final int MOST_PRINTED = 50;

  private static final int MOST_ALSO = 100;

  /** The descriptions of the alerts of some kinds. */
  public List<String> described(Collection<Kind> kinds) {
    return all.stream().filter(one -> kinds.contains(one.kind())).map(words::of).toList();
  }

  /** The watch as lines for a terminal. Of many alerts, the latest are printed. */
  public String summary() {
    StringBuilder text = new StringBuilder();
    notes.forEach(note -> text.append("Note      ").append(Words.printable(note)).append('\n'));
    for (Alert alert : all.subList(Math.max(0, all.size() - MOST_PRINTED), all.size())) {
      text.append(
          "%-9s %s\n".formatted(Words.label(alert.kind()), Words.printable(words.of(alert))));
    }
    String count = all.isEmpty() ? "no alert" : Words.count(all.size(), "alert");
    String cut = all.size() > MOST_PRINTED ? ", of which these are the latest" : "";
    String total =
        "%s: %s%s. A false alarm comes about once in %s.\n".formatted(watched, count, cut, between);
    return text.isEmpty() ? total : text + "\n" + total;
  }

  private @Nullable Object[] row(int index) {
    Alert alert = all.get(index);
    Departure lead = alert.lead();
    Cue cue = lead.cue();
    List<Departure> series = alert.series();
    return new @Nullable Object[] {
      Words.label(alert.kind()),
      words.of(alert),
      lead.series(),
      series.size() - 1,
      label(alert.from()),
      label(alert.to()),
      alert.to() >= words.slots().count(),
      number(lead.actual()),
      number(lead.expected()),
      Double.isNaN(alert.surprise()) ? null : words.watched().rates().pValue(alert.surprise()),
      cue == null ? null : cue.hitRate(),
      series.stream().skip(1).limit(MOST_ALSO).map(Departure::series).toArray(String[]::new),
      index + 1
    };
  }

  private @Nullable Object[] row(int index, Departure one) {
    return new @Nullable Object[] {
      index + 1,
      Words.label(one.kind()),
      one.subject().key().isEmpty() ? null : one.subject().key(),
      one.subject().field(),
      label(one.from()),
      label(one.to()),
      number(one.actual()),
      number(one.expected())
    };
  }

  private Stream<Object[]> departures(int index) {
    return all.get(index).series().stream().map(one -> row(index, one));
  }

  private String label(int slot) {
    return words.slots().ticks().label(words.slots().tick(slot));
  }

  private static @Nullable Double number(double value) {
    return Double.isNaN(value) ? null : value;
  }

  /** The rows of alerts.csv. The comment of the column {@code description} has the notes. */
  public Dataset<Row> dataset(SparkSession session) {
    StructField[] fields = Column.schema(Schemas.ALERTS).fields();
    fields[1] = fields[1].withComment(String.join("\n", notes));
    return session.createDataFrame(
        IntStream.range(0, all.size()).mapToObj(index -> RowFactory.create(row(index))).toList(),
        new StructType(fields));
  }

  /** Fills a folder, with everything but its marker of success. */
  public void write(Storage storage, Path folder) throws IOException {
    try (OutputStream out = storage.create(new Path(folder, ResultFolder.ALERTS))) {
      new RowText(Schemas.ALERTS, Format.CSV)
          .write(IntStream.range(0, all.size()).mapToObj(this::row).iterator(), out);
    }
    Path part = new Path(folder, ResultFolder.DEPARTURES + "/" + PartFiles.PREFIX + "00000.csv");
    try (OutputStream out = new BufferedOutputStream(storage.create(part))) {
      new RowText(Schemas.DEPARTURES, Format.CSV)
          .write(IntStream.range(0, all.size()).boxed().flatMap(this::departures).iterator(), out);
    }
    ObjectNode record = Json.object();
    record.put("format_version", RunJson.FORMAT_VERSION).put("stpm_version", Version.current());
    record.put("watched", watched).put("false_alarms", between).put("alerts", all.size());
    notes.forEach(record.putArray("notes")::add);
    storage.writeText(new Path(folder, ResultFolder.WATCH), Json.pretty(record));
  }
}
