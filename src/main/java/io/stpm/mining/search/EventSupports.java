package io.stpm.mining.search;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Bits;
import io.stpm.core.Lazily;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Marginals;
import io.stpm.mining.kernel.Sequences;
import io.stpm.model.symbol.Scope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The support sets of some events of one scope, aggregated from the pieces of the database.
 *
 * @param size that of the pieces, counted with the first events of their scope
 */
@DefaultSerializer(RecordSerializer.class)
public record EventSupports(int scope, Marginals marginals, IndexSize size)
    implements Serializable {
  private static final int MOST_WORDS = 1 << 19;

  public static JavaRDD<EventSupports> of(
      Workspace workspace, SequenceDatabase database, boolean alwaysObserved) {
    int granules = database.granules();
    int atOnce = Math.max(1, MOST_WORDS / Bits.words(granules));
    long work = database.catalog().events().size() * database.usualWords();
    JavaPairRDD<Page, EventSupports> ofPieces =
        database.pieces().flatMapToPair(piece -> split(piece, atOnce));
    JavaPairRDD<Page, Iterable<EventSupports>> together =
        database.hasWholeScopes()
            ? ofPieces.mapValues(List::of)
            : ByKey.group(ofPieces, workspace.partitions(4 * work));
    return together.map(
        parts -> {
          List<Marginals> pieces = new ArrayList<>();
          IndexSize size = IndexSize.NONE;
          for (EventSupports part : parts._2()) {
            pieces.add(part.marginals);
            size = size.plus(part.size);
          }
          return new EventSupports(
              parts._1().owner(), Marginals.join(pieces, granules, alwaysObserved), size);
        });
  }

  private static Iterator<Tuple2<Page, EventSupports>> split(Sequences piece, int atOnce) {
    Scope scope = piece.scope();
    int[] events = scope.eventIds();
    Marginals all = piece.marginals(events);
    return Lazily.map(
        IntStream.range(0, (events.length + atOnce - 1) / atOnce).iterator(),
        part -> {
          Marginals some =
              all.select(
                  Arrays.copyOfRange(
                      events, part * atOnce, Math.min(events.length, (part + 1) * atOnce)));
          return new Tuple2<>(
              new Page(scope.id(), part),
              new EventSupports(
                  scope.id(), some, part == 0 ? IndexSize.of(piece) : IndexSize.NONE));
        });
  }
}
