package io.stpm.mining.search;

import io.stpm.core.Lazily;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.kernel.Miner;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.ScopeIndex;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.model.symbol.Catalog;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Blocks stay where they are, and may spill. Each batch of groups is broadcast to them. Where a
 * scope has several blocks, the fragments of a group's support sets are shuffled to one task, which
 * sees its seasons whole.
 *
 * @param wholeScopes whether each scope is one block
 */
record PartitionedIndex(
    Workspace workspace,
    JavaRDD<Block> blocks,
    Broadcast<Catalog> catalog,
    boolean wholeScopes,
    long usualWords)
    implements DistributedIndex {
  @Override
  public JavaRDD<Outcome> mine(
      Broadcast<Batch> batch, Broadcast<AllowedJoins> joins, SearchSpec search) {
    return wholeScopes ? inPlace(batch, joins, search) : byFragments(batch, joins, search);
  }

  private JavaRDD<Outcome> inPlace(
      Broadcast<Batch> batch, Broadcast<AllowedJoins> joins, SearchSpec search) {
    return blocks.mapPartitions(
        some -> {
          Miner miner = new Miner(search, joins.value());
          return Lazily.flatMap(
              some,
              block -> {
                if (batch.value().ofScope(block.scope().id()).findAny().isEmpty()) {
                  return Collections.emptyIterator();
                }
                ScopeIndex index = ScopeIndex.of(List.of(block), search);
                return Lazily.map(
                    batch.value().ofScope(block.scope().id()).iterator(),
                    group -> miner.mine(batch.value().groups().get(group), index));
              });
        });
  }

  private JavaRDD<Outcome> byFragments(
      Broadcast<Batch> batch, Broadcast<AllowedJoins> joins, SearchSpec search) {
    Broadcast<Catalog> shared = catalog;
    int reducers =
        Math.min(
            batch.value().groups().size(),
            workspace.partitions(batch.value().mostPatterns() * usualWords));
    return blocks
        .flatMapToPair(
            block -> {
              Miner miner = new Miner(search, joins.value());
              return Lazily.flatMap(
                  batch.value().ofScope(block.scope().id()).iterator(),
                  group ->
                      miner
                          .fragment(batch.value().groups().get(group), block)
                          .map(fragment -> new Tuple2<>(group, fragment))
                          .stream()
                          .iterator());
            })
        .groupByKey(reducers)
        .mapPartitions(
            groups -> {
              Miner miner = new Miner(search, joins.value());
              return Lazily.map(
                  groups,
                  fragments -> {
                    Group group = batch.value().groups().get(fragments._1());
                    return miner.merge(
                        group, shared.value().scopes().get(group.family().scope()), fragments._2());
                  });
            });
  }

  @Override
  public void release() {
    workspace.release(blocks);
  }
}
