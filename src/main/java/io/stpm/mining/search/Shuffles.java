package io.stpm.mining.search;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Hashes;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Merge;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Ticks;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.EventRuns;
import io.stpm.core.values.Events;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Sequences;
import io.stpm.model.symbol.Catalog;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * Moves the granules of a sequence database about, for a permutation test. Each scope's stay within
 * its own life: spread over a longer time, a short-lived key's noise would never make a season.
 */
public final class Shuffles {
  private static final long LANE = 1L << 31;

  /** For each scope, the granules of its first instance and of its last. */
  @DefaultSerializer(RecordSerializer.class)
  record Lives(int[] first, int[] last) implements Serializable {
    static Lives of(Iterator<Sequences> pieces, int scopes) {
      Lives lives = new Lives(new int[scopes], new int[scopes]);
      Arrays.fill(lives.first, Integer.MAX_VALUE);
      pieces.forEachRemaining(
          piece -> {
            for (char within : piece.granule()) {
              int granule = piece.firstGranule() + within;
              lives.widen(piece.scope().id(), granule, granule);
            }
          });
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

    /** Where each granule goes. The last few make no whole block, and stay where they are. */
    IntUnaryOperator shuffled(int scope, int together, long seed) {
      int[] order = Hashes.permutation((last[scope] - first[scope] + 1) / together, seed);
      return granule -> {
        int block = (granule - first[scope]) / together;
        return block < order.length ? granule + (order[block] - block) * together : granule;
      };
    }
  }

  private final Workspace workspace;
  private final SequenceDatabase database;
  private final int together;
  private final Broadcast<Lives> shared;

  /** Each shuffle keeps this many neighbouring granules together. */
  public Shuffles(Workspace workspace, SequenceDatabase database, int together) {
    this.workspace = workspace;
    this.database = database;
    this.together = together;
    int scopes = database.catalog().scopes().size();
    shared =
        workspace.broadcast(
            Merge.all(database.pieces(), some -> Lives.of(some, scopes), Lives::absorb));
  }

  /** The same sequences in a seeded random order. */
  public SequenceDatabase of(long seed) {
    Broadcast<Catalog> catalog = database.shared();
    Broadcast<Lives> lives = shared;
    int block = together;
    JavaRDD<Events> moved =
        database
            .pieces()
            .flatMap(
                piece ->
                    inLanes(
                        piece,
                        lives.value().shuffled(piece.scope().id(), block, seed),
                        catalog.value()));
    GranuleCutter cutter =
        new GranuleCutter(
            new Timeline(new Ticks.Lanes(0, LANE), null, LANE, 0, database.granules()),
            database.granulesPerPiece(),
            false,
            catalog);
    return new SequenceDatabase(
        catalog,
        SequenceDatabase.byShuffle(workspace, moved, cutter, database.size()),
        database.granules(),
        database.granulesPerPiece(),
        database.size());
  }

  private static Iterator<Events> inLanes(
      Sequences piece, IntUnaryOperator place, Catalog catalog) {
    Map<Integer, EventRuns.Builder> bySeries = new HashMap<>();
    for (int event : piece.scope().eventIds()) {
      for (int i = piece.from(event); i < piece.to(event); i++) {
        long lane = place.applyAsInt(piece.firstGranule() + piece.granule()[i]) * LANE;
        bySeries
            .computeIfAbsent(
                catalog.seriesOfEvent()[event], series -> new EventRuns.Builder(series, 16))
            .addApart(
                lane + piece.slots().start()[piece.slot()[i]],
                lane + piece.slots().end()[piece.slot()[i]],
                event);
      }
    }
    return Lazily.map(bySeries.values().iterator(), EventRuns.Builder::build);
  }
}
