package io.stpm.mining.search;

import io.stpm.core.Counts;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Scope;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Cuts each scope's series into tiles of neighbours, so that no task holds more than two tiles. */
record SeriesTiles(List<Tile> all, int[] ofSeries) implements Serializable {
  /**
   * Some series of the catalog, all of one scope, whose tiles are [firstPeer, endPeer).
   *
   * @param firstEvents each series' first event counted from the tile's, and at last their number
   */
  record Tile(int firstSeries, int firstEvent, int[] firstEvents, int firstPeer, int endPeer)
      implements Serializable {
    int series() {
      return firstEvents.length - 1;
    }

    int events() {
      return firstEvents[series()];
    }

    int eventsOf(int series) {
      return firstEvents[series + 1] - firstEvents[series];
    }
  }

  static SeriesTiles of(Catalog catalog, int mostEvents) {
    List<Tile> tiles = new ArrayList<>();
    int[] ofSeries = new int[catalog.series().size()];
    for (Scope scope : catalog.scopes()) {
      int[] borders = borders(catalog, scope, mostEvents);
      int firstPeer = tiles.size();
      for (int i = 0; i + 1 < borders.length; i++) {
        List<Catalog.Series> members = catalog.series().subList(borders[i], borders[i + 1]);
        IntStream events = members.stream().mapToInt(Catalog.Series::events);
        int[] firstEvents = IntStream.concat(IntStream.of(0), events).toArray();
        Counts.accumulate(firstEvents);
        Arrays.fill(ofSeries, borders[i], borders[i + 1], tiles.size());
        int firstEvent = members.get(0).firstEvent();
        int endPeer = firstPeer + borders.length - 1;
        tiles.add(new Tile(borders[i], firstEvent, firstEvents, firstPeer, endPeer));
      }
    }
    return new SeriesTiles(tiles, ofSeries);
  }

  /** The first series of each tile of a scope, and at last the one after them. */
  private static int[] borders(Catalog catalog, Scope scope, int mostEvents) {
    int first = catalog.seriesOfEvent()[scope.firstEvent()];
    IntArrayList borders = new IntArrayList();
    int events = 0;
    for (int series = first; series < first + scope.series(); series++) {
      if (series == first || events + catalog.series().get(series).events() > mostEvents) {
        borders.add(series);
        events = 0;
      }
      events += catalog.series().get(series).events();
    }
    borders.add(first + scope.series());
    return borders.toIntArray();
  }

  /** About how many pairs of events there are. */
  long eventPairs() {
    ToLongFunction<Tile> withPeers =
        tile -> (long) tile.events() * tile.events() * (tile.endPeer - tile.firstPeer) / 2;
    return all.stream().mapToLong(withPeers).sum();
  }
}
