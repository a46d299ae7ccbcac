package io.stpm.result;

import io.stpm.core.Lazily;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.Event;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.Witnesses;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.pattern.SeasonalPattern.Season;
import io.stpm.mining.search.Patterns;
import io.stpm.mining.search.PermutationTest;
import io.stpm.mining.search.SequenceDatabase;
import io.stpm.model.series.Catalog;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Turns patterns and their occurrences into the rows of {@link Schemas}. An instance serves one
 * task.
 */
public final class PatternRows {

  private static final int MOST_REMEMBERED = 1 << 17;

  /**
   * The most patterns that are looked up at a time; fewer on long data, where each has many
   * seasons.
   */
  private static final int PATTERNS_AT_ONCE = 20_000;

  private final Catalog catalog;
  private final Timeline timeline;
  private final Map<Integer, String> borders = new HashMap<>();

  private PatternRows(Catalog catalog, Timeline timeline) {
    this.catalog = catalog;
    this.timeline = timeline;
  }

  public static ResultTable patterns(Workspace workspace, Patterns mined, Settings settings) {
    Shared<Catalog> catalog = mined.shared();
    Timeline timeline = mined.timeline();
    PermutationTest chance = mined.chance();
    FlatMapFunction<Iterator<SeasonalPattern>, Object[]> toRows =
        part -> new PatternRows(catalog.value(), timeline).patterns(part, chance);
    JavaRDD<Object[]> rows = gathered(mined, settings).mapPartitions(toRows);
    return new ResultTable(workspace, Schemas.PATTERNS, rows);
  }

  private Iterator<Object[]> patterns(Iterator<SeasonalPattern> patterns, PermutationTest chance) {
    return Lazily.map(patterns, found -> pattern(found, chance));
  }

  /** One row for each pattern and granule in which it occurs. */
  public static ResultTable occurrences(Workspace workspace, Patterns mined, Settings settings) {
    Shared<Catalog> catalog = mined.shared();

    int atOnce = Math.min(PATTERNS_AT_ONCE, Timeline.MOST_GRANULES / mined.timeline().granules());
    JavaRDD<Sequences> pieces = mined.database().pieces();
    JavaRDD<Tuple2<Sequences, List<SeasonalPattern>>> pairs;
    // Few keys meet all the patterns. Many keys meet only their own, at the price of a shuffle.
    if (!workspace.capacity().evensOut(mined.catalog().scopes().size())) {
      JavaRDD<List<SeasonalPattern>> batches =
          gathered(mined, settings).mapPartitions(part -> Lazily.batches(part, atOnce));
      pairs = pieces.cartesian(workspace.keep(batches, "lookups")).map(pair -> pair);
    } else {
      JavaPairRDD<Integer, SeasonalPattern> byScope =
          mined
              .reported()
              .keyBy(found -> catalog.value().seriesOf(found.pattern().events()[0]).scope());
      int partitions = workspace.partitions(mined.database().size());
      pairs =
          ByKey.cogroup(pieces.keyBy(one -> one.scope().id()), byScope, partitions)
              .flatMap(
                  own -> Lazily.map(own._1().iterator(), piece -> new Tuple2<>(piece, own._2())));
    }
    return lookUp(workspace, pairs, catalog, mined.timeline(), mined.search());
  }

  /** One row for each granule in which a single pattern occurs. */
  public static ResultTable occurrences(
      Workspace workspace,
      SequenceDatabase database,
      Timeline timeline,
      SearchSpec search,
      SeasonalPattern found) {
    JavaRDD<Tuple2<Sequences, List<SeasonalPattern>>> pairs =
        database.pieces().map(piece -> new Tuple2<>(piece, List.of(found)));
    return lookUp(workspace, pairs, database.shared(), timeline, search);
  }

  private static ResultTable lookUp(
      Workspace workspace,
      JavaRDD<Tuple2<Sequences, List<SeasonalPattern>>> pairs,
      Shared<Catalog> catalog,
      Timeline timeline,
      SearchSpec search) {
    JavaRDD<Object[]> rows =
        pairs.flatMap(
            pair ->
                new PatternRows(catalog.value(), timeline)
                    .occurrences(pair._1(), pair._2(), search));
    return new ResultTable(workspace, Schemas.OCCURRENCES, rows);
  }

  /**
   * The reported patterns, in one partition if they are few, so that a small result is one file.
   */
  private static JavaRDD<SeasonalPattern> gathered(Patterns mined, Settings settings) {
    return settings.isOn(Options.CLOSED) || settings.isOn(Options.MAXIMAL)
        ? mined.reported()
        : ResultTable.inOneFileIfFew(mined.reported(), mined.found().count());
  }

  private @Nullable Object[] pattern(SeasonalPattern found, PermutationTest chance) {
    Pattern pattern = found.pattern();
    Object[][] events = new Object[pattern.length()][];
    Object[][] relations = new Object[pattern.relations().length][];
    for (int right = 0; right < events.length; right++) {
      Event event = catalog.events().get(pattern.events()[right]);
      events[right] = new Object[] {event.series(), event.symbol()};
      for (int left = 0; left < right; left++) {
        relations[Pattern.pairs(right) + left] =
            new Object[] {left, right, Relation.of(pattern.relation(left, right)).label()};
      }
    }
    Object[][] seasons = new Object[found.seasons().size()][];
    Arrays.setAll(seasons, i -> season(found.seasons().get(i)));

    return new @Nullable Object[] {
      pattern.text(catalog.events()),
      pattern.length(),
      found.support(),
      found.strength(),
      found.lift(),
      chance.pValue(found.strength()),
      events,
      relations,
      seasons
    };
  }

  private @Nullable Object[] season(Season season) {
    String start = border(season.first() - 1);
    String end = border(season.last());
    return new @Nullable Object[] {season.first(), season.last(), season.density(), start, end};
  }

  /** The time at which a granule starts, counting from 0; null with no clock. */
  private @Nullable String border(int granule) {
    if (!timeline.hasClock()) {
      return null;
    }
    if (borders.size() > MOST_REMEMBERED) {
      borders.clear();
    }
    return borders.computeIfAbsent(
        granule, index -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(timeline.start(index)));
  }

  private Iterator<Object[]> occurrences(
      Sequences piece, List<SeasonalPattern> patterns, SearchSpec search) {
    List<SeasonalPattern> own = new ArrayList<>(patterns);
    own.removeIf(found -> !piece.scope().holds(found.pattern().events()[0]));
    if (own.isEmpty()) {
      return Collections.emptyIterator();
    }
    int[] events = Pattern.eventsOf(own.stream().map(SeasonalPattern::pattern).toList());
    Witnesses witnesses = new Witnesses(piece, events, search);
    return Lazily.flatMap(own.iterator(), found -> occurrences(found, witnesses));
  }

  private Iterator<Object[]> occurrences(SeasonalPattern found, Witnesses witnesses) {
    String text = found.pattern().text(catalog.events());
    return Lazily.map(
        witnesses.of(found.pattern()).iterator(), one -> occurrence(found, text, one));
  }

  private Object[] occurrence(SeasonalPattern found, String text, Witnesses.Witness witness) {
    Object[][] intervals = new Object[found.pattern().length()][];
    for (int i = 0; i < intervals.length; i++) {
      Event event = catalog.events().get(found.pattern().events()[i]);
      String start = timeline.ticks().label(witness.start()[i]);
      String end = timeline.ticks().endLabel(witness.end()[i]);
      intervals[i] = new Object[] {event.series(), event.symbol(), start, end};
    }
    return new Object[] {text, witness.position(), found.isInSeason(witness.position()), intervals};
  }
}
