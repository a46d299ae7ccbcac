package io.stpm.mining.search;

import io.stpm.core.settings.Choices.Plan;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Sequences;
import io.stpm.mining.search.SearchResult.IndexSize;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;

/**
 * How candidates and blocks are brought together. Both plans run the same kernel, to the same
 * result.
 */
sealed interface DistributedIndex permits BroadcastIndex, PartitionedIndex {

  /** The outcome of each group, computed lazily and the same on any retry. */
  JavaRDD<Outcome> mine(Shared<Batch> batch, Shared<AllowedJoins> joins, SearchSpec search);

  /** Frees the index. */
  void release();

  /**
   * Chooses the plan. Many keys are left where they are, since each can be mined there. Otherwise
   * the index is broadcast if it fits easily into the driver, every executor and Spark's limits on
   * results.
   */
  static Plan choose(Workspace workspace, SequenceDatabase database, IndexSize size) {
    if (database.hasWholeScopes()
        && workspace.capacity().evensOut(database.catalog().scopes().size())
        && database.pieces().getNumPartitions() >= workspace.capacity().cores()) {
      return Plan.PARTITIONED;
    }
    SparkConf conf = workspace.spark().getConf();
    long resultLimit = conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    boolean kryo = conf.get("spark.serializer", "").contains("Kryo");
    long bufferLimit =
        kryo ? conf.getSizeAsMb("spark.kryoserializer.buffer.max", "64m") << 20 : Integer.MAX_VALUE;
    long perTask = size.bytes() / database.pieces().getNumPartitions() + size.largestBlock();
    long heap = Math.min(Runtime.getRuntime().maxMemory(), workspace.capacity().heap());
    boolean fitsResult = resultLimit == 0 || size.bytes() < 0.9 * (double) resultLimit;
    boolean fits = size.bytes() <= heap / 4 && fitsResult && perTask < bufferLimit;
    return fits ? Plan.BROADCAST : Plan.PARTITIONED;
  }

  /** Packs the instances of each scope's candidate events, for either plan. */
  static JavaRDD<Block> pack(Workspace workspace, SequenceDatabase database, int[][] events) {
    Shared<int[][]> candidates = workspace.share(events);
    JavaRDD<Sequences> pieces =
        database.pieces().filter(piece -> candidates.value()[piece.scope().id()].length > 0);
    return pieces.map(piece -> Block.of(piece, candidates.value()[piece.scope().id()]));
  }
}
