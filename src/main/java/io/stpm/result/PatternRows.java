package io.stpm.result;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.Event;
import io.stpm.core.wire.RecordSerializer;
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
import java.io.Serializable;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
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

  /** A batch of patterns whose occurrences one task looks up. */
  @DefaultSerializer(RecordSerializer.class)
  record Lookup(List<SeasonalPattern> patterns) implements Serializable {}

  private final Catalog catalog;
  private final Timeline timeline;
  private final Map<Integer, String> borders = new HashMap<>();

  private PatternRows(Catalog catalog, Timeline timeline) {
    this.catalog = catalog;
    this.timeline = timeline;
  }

  public static ResultTable patterns(Workspace workspace, Patterns mined, Settings settings) {
    Broadcast<Catalog> catalog = mined.shared();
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
    Broadcast<Catalog> catalog = mined.shared();

    int atOnce = Math.min(PATTERNS_AT_ONCE, Timeline.MOST_GRANULES / mined.timeline().granules());
    JavaRDD<Sequences> pieces = mined.database().pieces();
    JavaPairRDD<Sequences, Lookup> pairs;
    // Few keys meet all the patterns. Many keys meet only their own, at the price of a shuffle.
    if (!workspace.capacity().evensOut(mined.catalog().scopes().size())) {
      JavaRDD<Lookup> lookups =
          gathered(mined, settings)
              .mapPartitions(part -> Lazily.map(Lazily.batches(part, atOnce), Lookup::new));
      pairs = pieces.cartesian(workspace.keep(lookups, "lookups"));
    } else {
      JavaPairRDD<Integer, Lookup> lookups =
          mined.reported().mapPartitionsToPair(part -> byScope(part, catalog.value(), atOnce));
      int partitions = workspace.partitions(mined.database().size());
      pairs = pieces.keyBy(one -> one.scope().id()).join(lookups, partitions).mapToPair(Tuple2::_2);
    }
    JavaRDD<Object[]> rows = pairs.flatMap(lookUp(catalog, mined.timeline(), mined.search()));
    return new ResultTable(workspace, Schemas.OCCURRENCES, rows);
  }

  /** One row for each granule in which a single pattern occurs. */
  public static ResultTable occurrences(
      Workspace workspace,
      SequenceDatabase database,
      Timeline timeline,
      SearchSpec search,
      SeasonalPattern found) {
    Lookup one = new Lookup(List.of(found));
    JavaPairRDD<Sequences, Lookup> pairs =
        database.pieces().mapToPair(piece -> new Tuple2<>(piece, one));
    JavaRDD<Object[]> rows = pairs.flatMap(lookUp(database.shared(), timeline, search));
    return new ResultTable(workspace, Schemas.OCCURRENCES, rows);
  }

  private static FlatMapFunction<Tuple2<Sequences, Lookup>, Object[]> lookUp(
      Broadcast<Catalog> catalog, Timeline timeline, SearchSpec search) {
    return pair -> new PatternRows(catalog.value(), timeline).occurrences(pair, search);
  }

  private static Iterator<Tuple2<Integer, Lookup>> byScope(
      Iterator<SeasonalPattern> patterns, Catalog catalog, int atOnce) {
    Function<SeasonalPattern, Integer> scope =
        found -> catalog.seriesOf(found.pattern().events()[0]).scope();
    Iterator<List<SeasonalPattern>> batches =
        Lazily.flatMap(Lazily.batches(patterns, atOnce), all -> Groups.by(all, scope).iterator());
    return Lazily.map(batches, own -> new Tuple2<>(scope.apply(own.get(0)), new Lookup(own)));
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

  private Iterator<Object[]> occurrences(Tuple2<Sequences, Lookup> pair, SearchSpec search) {
    Sequences piece = pair._1();
    List<SeasonalPattern> own = new ArrayList<>(pair._2().patterns);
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
