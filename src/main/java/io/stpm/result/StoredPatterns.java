package io.stpm.result;

import static java.util.Objects.requireNonNull;

import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Event;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import io.stpm.mining.search.EventIndex;
import io.stpm.mining.search.PatternFilter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** One table of patterns of a saved result, as the filters of a fresh search take it. */
public final class StoredPatterns {
  private final Dataset<Row> table;
  private final RunRecord record;
  private final EventIndex index;

  /** Opens the patterns of the search at an index of the result's record. */
  public StoredPatterns(StoredResult result, int search) {
    record = result.record().ofSearch(search);
    table = result.patterns(record.name());
    List<Event> events = new ArrayList<>();
    IntStream.Builder seriesOfEvent = IntStream.builder();
    for (int series = 0; series < record.series().size(); series++) {
      RunRecord.Series own = record.series().get(series);
      for (String symbol : own.symbols().stream().sorted().toList()) {
        events.add(new Event(own.name(), symbol));
        seriesOfEvent.add(series);
      }
    }
    index = new EventIndex(events, seriesOfEvent.build().toArray(), this::fields, event -> true);
  }

  /**
   * The names that a series may have without its key. The record does not say where a key ends, so
   * any slash may be the one.
   */
  private List<String> fields(int series) {
    String name = record.series().get(series).name();
    return IntStream.range(0, record.input().keys() == 0 ? 0 : name.length())
        .filter(at -> name.charAt(at) == '/')
        .mapToObj(at -> name.substring(at + 1))
        .toList();
  }

  public RunRecord record() {
    return record;
  }

  public EventIndex index() {
    return index;
  }

  /** The stored patterns that pass the filters among these settings. */
  public JavaRDD<SeasonalPattern> filtered(Workspace workspace, Settings filters) {
    Map<Event, Integer> byEvent = new HashMap<>();
    index.events().forEach(event -> byEvent.put(event, byEvent.size()));
    Shared<Map<Event, Integer>> ids = workspace.share(byEvent);
    JavaRDD<SeasonalPattern> all = table.javaRDD().map(row -> pattern(row, ids.value()::get));
    JavaRDD<SeasonalPattern> kept = workspace.keepSerialized(all, "stored patterns");
    RunRecord.Search search = requireNonNull(record.search());
    return new PatternFilter(workspace, index, filters)
        .apply(kept, search.levels().size(), search.patterns());
  }

  /** The pattern in a row, with the given ids for its events. */
  public static SeasonalPattern pattern(Row row, ToIntFunction<Event> id) {
    List<Row> relations = items(row, "relations").toList();
    byte[] codes = new byte[relations.size()];
    for (int i = 0; i < codes.length; i++) {
      String label = relations.get(i).getAs("relation");
      codes[i] = (byte) Relation.valueOf(label.toUpperCase(Locale.ROOT)).code();
    }
    Stream<Event> events =
        items(row, "events").map(one -> new Event(one.getAs("series"), one.getAs("symbol")));
    Stream<Season> seasons =
        items(row, "seasons")
            .map(one -> new Season(one.getAs("first"), one.getAs("last"), one.getAs("density")));
    Pattern pattern = new Pattern(events.mapToInt(id).toArray(), codes);
    return new SeasonalPattern(
        pattern, row.getAs("support"), seasons.toList(), row.getAs("strength"), row.getAs("lift"));
  }

  /** The items of a list in a row. */
  public static Stream<Row> items(Row row, String list) {
    return row.<Row>getList(row.fieldIndex(list)).stream();
  }

  /** The row of the pattern with this text. */
  public Optional<Row> find(String text) {
    return table.where(table.col("pattern").equalTo(text)).takeAsList(1).stream().findFirst();
  }
}
