package io.stpm.mining.search;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Hashes;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.Events;
import io.stpm.mining.kernel.Sequences;
import io.stpm.model.series.Catalog;
import java.io.Serializable;
import java.nio.CharBuffer;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;

/**
 * Moves the granules of a sequence database about, for a permutation test. Each scope's granules
 * stay within that scope's life: spread over a longer time, a short-lived key's noise would never
 * make a season.
 *
 * @param together how many neighbouring granules each shuffle keeps together
 */
record Shuffles(
    Workspace workspace,
    SequenceDatabase database,
    int together,
    Shared<Map<Integer, Life>> shared) {

  /** The ticks that each moved granule gets to itself, more than any sequence spans. */
  private static final long LANE = 1L << 31;

  /** The granules of a scope's first instance and of its last. */
  record Life(int first, int last) implements Serializable {
    static Life of(Sequences piece) {
      IntSummaryStatistics own = CharBuffer.wrap(piece.granule()).chars().summaryStatistics();
      return new Life(piece.firstGranule() + own.getMin(), piece.firstGranule() + own.getMax());
    }

    Life plus(Life other) {
      return new Life(Math.min(first, other.first), Math.max(last, other.last));
    }

    /** The new place of each granule. The last few make no whole block, and stay where they are. */
    IntUnaryOperator shuffled(int together, long seed) {
      int[] order = Hashes.permutation((last - first + 1) / together, seed);
      return granule -> {
        int block = (granule - first) / together;
        return block < order.length ? granule + (order[block] - block) * together : granule;
      };
    }
  }

  static Shuffles of(Workspace workspace, SequenceDatabase database, int together) {
    JavaPairRDD<Integer, Life> each =
        database.pieces().keyBy(piece -> piece.scope().id()).mapValues(Life::of);
    return new Shuffles(
        workspace, database, together, workspace.share(Parcels.reduce(each, Life::plus)));
  }

  /** The database's sequences in a seeded random order. */
  SequenceDatabase draw(long seed) {
    Shared<Catalog> catalog = database.shared();
    Shared<Map<Integer, Life>> lives = shared;
    int block = together;
    FlatMapFunction<Sequences, Events> move =
        piece -> {
          Life life = requireNonNull(lives.value().get(piece.scope().id()));
          return inLanes(piece, life.shuffled(block, seed), catalog.value());
        };
    JavaRDD<Events> moved = database.pieces().flatMap(move);
    Timeline lanes = new Timeline(new Ticks.Lanes(0, LANE), null, LANE, 0, database.granules());
    int perPiece = database.granulesPerPiece();
    GranuleCutter cutter = new GranuleCutter(lanes, perPiece, false, catalog);
    JavaRDD<Sequences> pieces =
        SequenceDatabase.byShuffle(workspace, moved, cutter, database.size());
    return new SequenceDatabase(catalog, pieces, database.granules(), perPiece, database.size());
  }

  private static Iterator<Events> inLanes(
      Sequences piece, IntUnaryOperator place, Catalog catalog) {
    Map<Integer, EventRuns.Builder> bySeries = new HashMap<>();
    for (int event : piece.scope().eventIds()) {
      int series = catalog.seriesOfEvent()[event];
      for (int i = piece.from(event); i < piece.to(event); i++) {
        long lane = place.applyAsInt(piece.firstGranule() + piece.granule()[i]) * LANE;
        int slot = piece.slot()[i];
        bySeries
            .computeIfAbsent(series, unused -> new EventRuns.Builder(series, 16))
            .addApart(lane + piece.slots().start()[slot], lane + piece.slots().end()[slot], event);
      }
    }
    return Lazily.map(bySeries.values().iterator(), EventRuns.Builder::build);
  }
}
