package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Page;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.Marginals;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.search.SearchResult.IndexSize;
import io.stpm.model.series.Scope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The support sets of some events of one scope, aggregated from the pieces of the database.
 *
 * @param size the size of the pieces, counted with the first events of their scope
 */
record EventSupports(int scope, Marginals marginals, IndexSize size) implements Serializable {

  /**
   * The most words of one part's supports, 4 MB, so that many or long ones are spread over tasks.
   */
  private static final int MOST_WORDS = 1 << 19;

  static JavaRDD<EventSupports> of(
      Workspace workspace, SequenceDatabase database, boolean alwaysObserved) {
    int granules = database.granules();
    int atOnce = Math.max(1, MOST_WORDS / Bits.words(granules));
    long work = database.catalog().events().size() * database.usualWords();
    JavaPairRDD<Page, EventSupports> ofPieces =
        database.pieces().flatMapToPair(piece -> split(piece, atOnce));
    JavaPairRDD<Page, List<EventSupports>> together =
        database.hasWholeScopes()
            ? ofPieces.mapValues(List::of)
            : ByKey.group(ofPieces, workspace.partitions(4 * work));
    return together.values().map(parts -> joined(parts, granules, alwaysObserved));
  }

  private static EventSupports joined(
      List<EventSupports> all, int granules, boolean alwaysObserved) {
    List<Marginals> pieces = all.stream().map(EventSupports::marginals).toList();
    IndexSize size = all.stream().map(EventSupports::size).reduce(IndexSize.NONE, IndexSize::plus);
    return new EventSupports(
        all.get(0).scope, Marginals.join(pieces, granules, alwaysObserved), size);
  }

  private static Iterator<Tuple2<Page, EventSupports>> split(Sequences piece, int atOnce) {
    Scope scope = piece.scope();
    int[] events = scope.eventIds();
    Marginals all = piece.marginals(events);
    List<Tuple2<Page, EventSupports>> parts = new ArrayList<>();
    for (int from = 0; from < events.length; from += atOnce) {
      Marginals some = all.select(ArrayUtils.subarray(events, from, from + atOnce));
      IndexSize size = from == 0 ? IndexSize.of(piece) : IndexSize.NONE;
      Page page = new Page(scope.id(), parts.size());
      parts.add(new Tuple2<>(page, new EventSupports(scope.id(), some, size)));
    }
    return parts.iterator();
  }
}
