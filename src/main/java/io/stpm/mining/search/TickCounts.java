package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.Counts;
import io.stpm.core.Lazily;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.TickRange;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.Events;
import io.stpm.model.series.Symbols;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Counts the ticks on which any two events of a scope coincide. Series are cut into tiles and ticks
 * into pages, so that no task holds more than two tiles of one page.
 */
final class TickCounts {
  private static final int PAGE_TICKS = 1 << 16;

  /**
   * The most events in a tile. With several pages, the table of two tiles is held and shuffled
   * whole, and the tiles must be smaller.
   */
  private static final int TILE_EVENTS = 4096;

  private static final int PAGED_TILE_EVENTS = 1024;

  /**
   * The pairs of events that cost about as much as reading one value, unless their counts are kept.
   */
  private static final int PAIRS_PER_VALUE = 32;

  /** Two tiles, the first not after the second, on one page. */
  record Meeting(int first, int second, long page) implements Serializable {
    TilePair with(SeriesTiles tiles, TilePair.Rows rows) {
      return new TilePair(tiles.all().get(first), tiles.all().get(second), rows);
    }

    /** Numbers the meetings through, so that they are dealt round the partitions evenly. */
    @Override
    public int hashCode() {
      return second * (second + 1) / 2 + first + Long.hashCode(page);
    }
  }

  record TilePage(int tile, TickBitmaps bitmaps) implements Serializable {}

  /** What {@link TilePair.Rows} gives for each series of a meeting's first tile. */
  record Tables(long[][] tables, long[][] own) implements Serializable {
    static Tables of(TilePair pair) {
      Tables all = new Tables(new long[pair.first().series()][], new long[pair.first().series()][]);
      for (int series = 0; series < all.own.length; series++) {
        all.tables[series] = new long[pair.first().eventsOf(series) * pair.second().events()];
        all.own[series] = pair.rows().fill(series, all.tables[series]);
      }
      return all;
    }

    Tables plus(Tables other) {
      return new Tables(sum(tables, other.tables), sum(own, other.own));
    }

    private static long[][] sum(long[][] one, long[][] other) {
      return IntStream.range(0, one.length)
          .mapToObj(i -> Counts.sum(one[i], other[i]))
          .toArray(long[][]::new);
    }

    long[] fill(int series, long[] table) {
      System.arraycopy(tables[series], 0, table, 0, tables[series].length);
      return own[series];
    }
  }

  private TickCounts() {}

  /**
   * Every pair of tiles, with its counts. A pair is made inside a task, and must be used up there.
   */
  static JavaRDD<TilePair> of(Workspace workspace, Symbols symbols) {
    TickRange range = symbols.range();
    boolean paged = range.count() > PAGE_TICKS;
    int mostEvents = paged ? PAGED_TILE_EVENTS : TILE_EVENTS;
    Shared<SeriesTiles> tiles = workspace.share(SeriesTiles.of(symbols.catalog(), mostEvents));
    long eventPairs = tiles.value().eventPairs();
    JavaRDD<Events> events = symbols.events();
    JavaPairRDD<Page, Events> byPage =
        events.flatMapToPair(runs -> byPage(runs, tiles.value().ofSeries()[runs.series()], range));
    JavaPairRDD<Meeting, TilePage> arrivals =
        ByKey.group(byPage, workspace.partitions(symbols.size()))
            .flatMapToPair(page -> meetings(page._1(), page._2(), tiles.value(), range));
    long work = symbols.size() + (paged ? eventPairs : eventPairs / PAIRS_PER_VALUE);
    JavaPairRDD<Meeting, TilePair> pairs =
        ByKey.group(arrivals, workspace.partitions(work))
            .flatMapToPair(meeting -> meet(meeting._1(), meeting._2(), tiles.value()));
    if (!paged) {
      return pairs.values();
    }
    return ByKey.reduce(pairs.mapValues(Tables::of), Tables::plus, workspace.partitions(eventPairs))
        .map(sum -> sum._1().with(tiles.value(), sum._2()::fill));
  }

  /** Splits some events into pages. Every tile gets page 0, so that every two tiles meet. */
  private static Iterator<Tuple2<Page, Events>> byPage(Events events, int tile, TickRange range) {
    if (range.count() <= PAGE_TICKS) {
      return List.of(new Tuple2<>(new Page(tile, 0), events)).iterator();
    }
    LongUnaryOperator pageOf = tick -> (tick - range.first()) / PAGE_TICKS;
    Map<Long, EventRuns> pages =
        events.runs().split(pageOf, page -> range.first() + page * PAGE_TICKS);
    pages.putIfAbsent(0L, new EventRuns.Builder(events.series(), 0).build());
    return Lazily.map(
        pages.entrySet().iterator(),
        page -> new Tuple2<>(new Page(tile, page.getKey()), page.getValue()));
  }

  private static Iterator<Tuple2<Meeting, TilePage>> meetings(
      Page page, List<Events> pieces, SeriesTiles tiles, TickRange range) {
    SeriesTiles.Tile tile = tiles.all().get(page.owner());
    long firstTick = range.first() + page.index() * PAGE_TICKS;
    int ticks = (int) Math.min(PAGE_TICKS, range.last() + 1 - firstTick);
    long[][] bitmaps = new long[tile.events()][Bits.words(ticks)];
    pieces.forEach(piece -> TickBitmaps.mark(piece, tile.firstEvent(), firstTick, bitmaps));
    TilePage own = new TilePage(page.owner(), new TickBitmaps(tile.firstEvents(), bitmaps, ticks));
    return IntStream.range(tile.firstPeer(), tile.endPeer())
        .mapToObj(
            peer -> new Meeting(Math.min(peer, own.tile), Math.max(peer, own.tile), page.index()))
        .map(meeting -> new Tuple2<>(meeting, own))
        .iterator();
  }

  /**
   * The counts of a meeting, keyed by its two tiles alone; nothing if one of them has no readings
   * on this page.
   */
  private static Iterator<Tuple2<Meeting, TilePair>> meet(
      Meeting meeting, List<TilePage> arrived, SeriesTiles tiles) {
    Map<Integer, TickBitmaps> byTile = new HashMap<>();
    arrived.forEach(page -> byTile.put(page.tile, page.bitmaps));
    TickBitmaps first = byTile.get(meeting.first);
    TickBitmaps second = byTile.get(meeting.second);
    if (first == null || second == null) {
      return Collections.emptyIterator();
    }
    Coincidences coincidences = new Coincidences(second);
    TilePair pair = meeting.with(tiles, (series, table) -> coincidences.fill(first, series, table));
    return List.of(new Tuple2<>(new Meeting(meeting.first, meeting.second, 0), pair)).iterator();
  }
}
