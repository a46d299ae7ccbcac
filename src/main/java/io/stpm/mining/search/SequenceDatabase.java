package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.settings.Layout;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.time.Timeline;
import io.stpm.core.values.Events;
import io.stpm.mining.kernel.Sequences;
import io.stpm.model.series.Catalog;
import io.stpm.model.series.Symbols;
import org.apache.spark.api.java.JavaRDD;

/**
 * The sequences, in pieces of one scope and one range of granules each. Unless they fit easily into
 * memory they are not cached: each use rebuilds them.
 *
 * @param size about how many values lie behind them or, if those are long runs, how many instances
 */
public record SequenceDatabase(
    Shared<Catalog> shared,
    JavaRDD<Sequences> pieces,
    int granules,
    int granulesPerPiece,
    long size) {

  /** The values that a piece is cut to hold, if memory allows. */
  private static final long USUAL_VALUES = 1 << 21;

  private static final long BYTES_PER_VALUE_WHILE_BUILDING = 96;

  /** The pieces are cached if the heap has this many bytes for each value. */
  private static final long HEAP_PER_CACHED_VALUE = 16;

  private static final int FEWEST_GRANULES_WANTED = 1 << 10;
  private static final int MOST_GRANULES = 1 << 14;
  private static final int MANY_SCOPES = 1000;

  public static SequenceDatabase of(Workspace workspace, Symbols symbols, Timeline timeline) {
    // A run has an instance in each granule that it reaches.
    double ticks = symbols.catalog().series().stream().mapToDouble(Catalog.Series::ticks).sum();
    long instances = (long) (ticks * timeline.granules() / (double) symbols.range().count());
    long size = Math.max(symbols.size(), instances);
    double perGranule = (double) size / symbols.catalog().scopes().size() / timeline.granules();
    int granulesPerPiece = granulesPerPiece(workspace, perGranule);
    boolean joined = symbols.layout() != Layout.SEQUENCES;
    GranuleCutter cutter = new GranuleCutter(timeline, granulesPerPiece, joined, symbols.shared());
    JavaRDD<Sequences> pieces =
        symbols.byScope()
            ? symbols.events().mapPartitions(cutter::cutScopes)
            : byShuffle(workspace, symbols.events(), cutter, size);

    // Many keys that need no shuffle are cut again in the time that serializing them would take.
    boolean isCheap = symbols.byScope() && symbols.catalog().scopes().size() >= MANY_SCOPES;
    boolean fits = size < workspace.capacity().heap() / HEAP_PER_CACHED_VALUE;
    JavaRDD<Sequences> kept = fits && !isCheap ? workspace.keep(pieces, "sequences") : pieces;
    return new SequenceDatabase(
        symbols.shared(), kept, timeline.granules(), granulesPerPiece, size);
  }

  /**
   * Caches an RDD that has an item for each scope. With very many scopes it is cached serialized,
   * since Spark takes longer to estimate the size of the objects than to serialize them.
   */
  <T> JavaRDD<T> keep(Workspace workspace, JavaRDD<T> data, String name) {
    boolean many = catalog().scopes().size() >= MANY_SCOPES;
    return many ? workspace.keepSerialized(data, name) : workspace.keep(data, name);
  }

  private static int granulesPerPiece(Workspace workspace, double valuesPerGranule) {
    long mostValues = workspace.capacity().bytesPerTask() / BYTES_PER_VALUE_WHILE_BUILDING;
    double affordable = (double) mostValues / valuesPerGranule;
    // The kernel's loops need a few words of granules to be worth starting.
    double wanted = Math.max(USUAL_VALUES / valuesPerGranule, FEWEST_GRANULES_WANTED);
    int granules =
        workspace.tuning(Workspace.GRANULES_PER_PIECE).orElse((int) Math.min(wanted, affordable));
    return Long.SIZE * Math.max(1, Math.min(MOST_GRANULES, granules) / Long.SIZE);
  }

  static JavaRDD<Sequences> byShuffle(
      Workspace workspace, JavaRDD<Events> events, GranuleCutter cutter, long size) {
    long pieces = (long) cutter.catalog().value().scopes().size() * cutter.piecesPerScope();
    int tasks = (int) Math.min(pieces, workspace.partitions(size));
    return ByKey.group(events.flatMapToPair(cutter::route), tasks)
        .map(piece -> cutter.cut(piece._1(), piece._2()));
  }

  public Catalog catalog() {
    return shared.value();
  }

  /** About how long the bitmaps of a scope are. A key with few values is likely short-lived. */
  long usualWords() {
    return Math.min(Bits.words(granules), size / catalog().scopes().size() + 1);
  }

  /** Whether each scope is one piece, which a task can then mine with no help from others. */
  public boolean hasWholeScopes() {
    return granules <= granulesPerPiece;
  }
}
