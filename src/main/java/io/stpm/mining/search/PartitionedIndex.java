package io.stpm.mining.search;

import io.stpm.core.Lazily;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.kernel.Miner;
import io.stpm.mining.kernel.Miner.Fragment;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.ScopeIndex;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.model.series.Catalog;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The plan in which blocks stay where they are, and may spill. Each batch of groups is broadcast to
 * them. Where a scope has several blocks, the fragments of a group's support sets are shuffled to
 * one task, which sees its seasons whole.
 */
record PartitionedIndex(Workspace workspace, SequenceDatabase database, JavaRDD<Block> blocks)
    implements DistributedIndex {
  @Override
  public JavaRDD<Outcome> mine(Shared<Batch> batch, Shared<AllowedJoins> joins, SearchSpec search) {
    if (database.hasWholeScopes()) {
      return blocks.mapPartitions(
          some -> {
            Miner miner = new Miner(search, joins.value());
            return Lazily.flatMap(some, block -> mineInPlace(block, batch.value(), miner, search));
          });
    }
    Shared<Catalog> catalog = database.shared();
    int reducers = workspace.partitions(batch.value().mostPatterns() * database.usualWords());
    JavaPairRDD<Integer, Fragment> all =
        blocks.flatMapToPair(
            block -> fragments(block, batch.value(), new Miner(search, joins.value())));
    return ByKey.group(all, Math.min(reducers, batch.value().groups().size()))
        .mapPartitions(
            some -> {
              Miner miner = new Miner(search, joins.value());
              return Lazily.map(some, group -> merge(group, batch.value(), catalog.value(), miner));
            });
  }

  private static Iterator<Outcome> mineInPlace(
      Block block, Batch batch, Miner miner, SearchSpec search) {
    Supplier<ScopeIndex> index = Lazily.once(() -> ScopeIndex.of(List.of(block), search));
    return Lazily.map(
        batch.ofScope(block.scope().id()),
        group -> miner.mine(batch.groups().get(group), index.get()));
  }

  /** A block's fragment of each group that has one, by the group's index in the batch. */
  private static Iterator<Tuple2<Integer, Fragment>> fragments(
      Block block, Batch batch, Miner miner) {
    return Lazily.flatMap(
        batch.ofScope(block.scope().id()),
        group -> {
          Optional<Fragment> fragment = miner.fragment(batch.groups().get(group), block);
          return fragment.map(one -> new Tuple2<>(group, one)).stream().iterator();
        });
  }

  private static Outcome merge(
      Tuple2<Integer, List<Fragment>> fragments, Batch batch, Catalog catalog, Miner miner) {
    Group group = batch.groups().get(fragments._1());
    return miner.merge(group, catalog.scopes().get(group.family().scope()), fragments._2());
  }

  @Override
  public void release() {
    workspace.release(blocks);
  }
}
