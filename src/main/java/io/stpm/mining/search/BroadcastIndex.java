package io.stpm.mining.search;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Capacity;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.kernel.Miner;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.ScopeIndex;
import io.stpm.mining.kernel.SearchSpec;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Every executor holds the whole index, and tasks are sets of groups. Nothing is shuffled. */
record BroadcastIndex(Workspace workspace, Broadcast<Index> index) implements DistributedIndex {
  /**
   * Spare tasks even out what the cost estimate misses, but each takes some milliseconds to start.
   */
  private static final int TASKS_PER_CORE = 8;

  private static final double SMALLEST_TASK_COST = 1e8;
  private static final int GAIN_BY_BITMAPS = 32;

  /** The scopes that have candidates, ascending, with their blocks. */
  @DefaultSerializer(RecordSerializer.class)
  record Index(int[] scopes, List<ScopeIndex> indexes) implements Serializable {
    boolean isBitmaps() {
      return indexes.stream().allMatch(ScopeIndex::isBitmaps);
    }

    ScopeIndex of(Group group) {
      return indexes.get(Arrays.binarySearch(scopes, group.family().scope()));
    }
  }

  static BroadcastIndex of(Workspace workspace, JavaRDD<Block> blocks, SearchSpec search) {
    SortedMap<Integer, List<Block>> byScope =
        blocks.collect().stream()
            .collect(
                Collectors.groupingBy(
                    block -> block.scope().id(), TreeMap::new, Collectors.toList()));
    int[] scopes = byScope.keySet().stream().mapToInt(scope -> scope).toArray();
    return new BroadcastIndex(
        workspace,
        workspace.broadcast(
            new Index(
                scopes,
                byScope.values().stream().map(some -> ScopeIndex.of(some, search)).toList())));
  }

  @Override
  public JavaRDD<Outcome> mine(
      Broadcast<Batch> batch, Broadcast<AllowedJoins> joins, SearchSpec search) {

    double cost = batch.value().cost() / (index.value().isBitmaps() ? GAIN_BY_BITMAPS : 1);
    List<int[]> tasks = batch.value().balanced(taskCount(cost, workspace.capacity()));
    Broadcast<Index> shared = index;
    return workspace
        .spark()
        .parallelize(tasks, tasks.size())
        .flatMap(
            task -> {
              Miner miner = new Miner(search, joins.value());
              return Lazily.map(
                  Arrays.stream(task).mapToObj(batch.value().groups()::get).iterator(),
                  group -> miner.mine(group, shared.value().of(group)));
            });
  }

  private static int taskCount(double cost, Capacity capacity) {
    int rounds =
        (int) Math.max(1, Math.min(TASKS_PER_CORE, cost / SMALLEST_TASK_COST / capacity.cores()));
    return Math.max(
        rounds * capacity.cores(), capacity.tasks((long) cost, (long) SMALLEST_TASK_COST));
  }

  @Override
  public void release() {
    workspace.evict(index);
  }
}
