package io.stpm.mining.search;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Shared;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.EventTicks;
import io.stpm.core.values.Events;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.kernel.SequencesBuilder;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import scala.Tuple2;

/**
 * Sends runs of events to their piece of the sequence database, and there cuts them into instances.
 *
 * @param joined whether runs of one event that touch are one instance
 */
record GranuleCutter(
    Timeline timeline, int granulesPerPiece, boolean joined, Shared<Catalog> catalog)
    implements Serializable {
  int piecesPerScope() {
    return (timeline.granules() + granulesPerPiece - 1) / granulesPerPiece;
  }

  int scopeOf(Events runs) {
    return catalog.value().series().get(runs.series()).scope();
  }

  Iterator<Tuple2<Page, Events>> route(Events events) {
    int scope = scopeOf(events);
    Map<Long, ? extends Events> byPiece =
        piecesPerScope() == 1 ? Map.of(0L, events) : byPiece(events);
    return Lazily.map(
        byPiece.entrySet().iterator(),
        piece -> new Tuple2<>(new Page(scope, piece.getKey()), piece.getValue()));
  }

  private Map<Long, ? extends Events> byPiece(Events events) {
    if (!(events instanceof EventTicks ticks)) {
      return events.runs().split(this::pieceOf, this::firstTick);
    }
    Map<Long, EventTicks> byPiece = new TreeMap<>();
    for (long from = ticks.firstTick(), to; from < ticks.endTick(); from = to) {
      to = firstTick(pieceOf(from) + 1);
      byPiece.put(pieceOf(from), ticks.clip(from, to));
    }
    byPiece.values().removeIf(EventTicks::isEmpty);
    return byPiece;
  }

  private long pieceOf(long tick) {
    return timeline.granuleOf(tick) / granulesPerPiece;
  }

  private long firstTick(long piece) {
    return timeline.firstTick((int) Math.min(timeline.granules(), piece * granulesPerPiece));
  }

  /** All pieces of some scopes, whose runs come scope by scope. */
  Iterator<Sequences> cutScopes(Iterator<Events> runs) {
    return Lazily.flatMap(Lazily.adjacent(runs, this::scopeOf), this::cutScope);
  }

  private Iterator<Sequences> cutScope(List<Events> runs) {
    List<Tuple2<Page, Events>> parts = new ArrayList<>();
    runs.forEach(series -> route(series).forEachRemaining(parts::add));
    return Lazily.map(
        Groups.by(parts, Tuple2::_1).iterator(),
        piece -> cut(piece.get(0)._1(), piece.stream().map(Tuple2::_2).toList()));
  }

  /** Builds one piece. It covers only the granules that have events, from a multiple of 64 on. */
  Sequences cut(Page piece, List<Events> runs) {
    List<Events> all = runs.stream().sorted(Comparator.comparingInt(Events::series)).toList();
    long firstTick = all.stream().mapToLong(Events::firstTick).min().orElseThrow();
    long endTick = all.stream().mapToLong(Events::endTick).max().orElseThrow();
    int firstGranule = timeline.granuleOf(firstTick) / Long.SIZE * Long.SIZE;
    long[] borders = new long[timeline.granuleOf(endTick - 1) - firstGranule + 2];
    Arrays.setAll(borders, granule -> timeline.firstTick(firstGranule + granule));
    List<Events> series = Groups.by(all, Events::series).stream().map(this::merge).toList();
    Scope scope = catalog.value().scopes().get(piece.owner());
    return SequencesBuilder.build(scope, firstGranule, borders, series);
  }

  private Events merge(List<Events> parts) {
    return parts.size() == 1 && parts.get(0) instanceof EventTicks ticks
        ? ticks
        : EventRuns.merge(parts.stream().map(Events::runs).toList(), joined);
  }
}
