package io.stpm.mining.search;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Hashes;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.Events;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Sequences;
import io.stpm.model.series.Catalog;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * Moves the granules of a sequence database about, for a permutation test. Each scope's granules
 * stay within that scope's life: spread over a longer time, a short-lived key's noise would never
 * make a season.
 *
 * @param together how many neighbouring granules each shuffle keeps together
 */
record Shuffles(
    Workspace workspace, SequenceDatabase database, int together, Broadcast<Lives> shared) {

  /** The ticks that each moved granule gets to itself, more than any sequence spans. */
  private static final long LANE = 1L << 31;

  /** The granules of each scope's first instance and of its last. */
  @DefaultSerializer(RecordSerializer.class)
  record Lives(int[] first, int[] last) implements Serializable {
    static Lives of(Iterator<Sequences> pieces, int scopes) {
      Lives lives = new Lives(new int[scopes], new int[scopes]);
      Arrays.fill(lives.first, Integer.MAX_VALUE);
      while (pieces.hasNext()) {
        Sequences piece = pieces.next();
        for (char within : piece.granule()) {
          int granule = piece.firstGranule() + within;
          lives.widen(piece.scope().id(), granule, granule);
        }
      }
      return lives;
    }

    Lives absorb(Lives other) {
      for (int scope = 0; scope < first.length; scope++) {
        widen(scope, other.first[scope], other.last[scope]);
      }
      return this;
    }

    private void widen(int scope, int from, int to) {
      first[scope] = Math.min(first[scope], from);
      last[scope] = Math.max(last[scope], to);
    }

    /**
     * The new place of each granule of a piece's scope. The last few make no whole block, and stay
     * where they are.
     */
    IntUnaryOperator shuffled(Sequences piece, int together, long seed) {
      int scope = piece.scope().id();
      int[] order = Hashes.permutation((last[scope] - first[scope] + 1) / together, seed);
      return granule -> {
        int block = (granule - first[scope]) / together;
        return block < order.length ? granule + (order[block] - block) * together : granule;
      };
    }
  }

  static Shuffles of(Workspace workspace, SequenceDatabase database, int together) {
    int scopes = database.catalog().scopes().size();
    Lives all = Parcels.summarize(database.pieces(), some -> Lives.of(some, scopes), Lives::absorb);
    return new Shuffles(workspace, database, together, workspace.broadcast(all));
  }

  /** The database's sequences in a seeded random order. */
  SequenceDatabase draw(long seed) {
    Broadcast<Catalog> catalog = database.shared();
    Broadcast<Lives> lives = shared;
    int block = together;
    FlatMapFunction<Sequences, Events> move =
        piece -> inLanes(piece, lives.value().shuffled(piece, block, seed), catalog.value());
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
