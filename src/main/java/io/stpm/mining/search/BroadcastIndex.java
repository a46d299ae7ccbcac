package io.stpm.mining.search;

import static java.util.Objects.requireNonNull;

import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.spark.Capacity;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.kernel.Miner;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.ScopeIndex;
import io.stpm.mining.kernel.SearchSpec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;

/**
 * The plan in which every executor holds the whole index, and tasks are sets of groups. Nothing is
 * shuffled.
 *
 * @param index the blocks of each scope that has candidates
 * @param bitmaps whether all blocks are bitmaps, which join faster
 */
record BroadcastIndex(Workspace workspace, Shared<Map<Integer, ScopeIndex>> index, boolean bitmaps)
    implements DistributedIndex {
  /**
   * Spare tasks even out what the cost estimate misses, but each takes some milliseconds to start.
   */
  private static final int TASKS_PER_CORE = 8;

  /** The least {@link Group#cost} that repays a task of its own. */
  private static final double SMALLEST_TASK_COST = 1e8;

  /** About how many times cheaper a group is on bitmaps than by scanning. */
  private static final int GAIN_BY_BITMAPS = 32;

  static BroadcastIndex of(Workspace workspace, JavaRDD<Block> blocks, SearchSpec search) {
    Map<Integer, ScopeIndex> byScope = new HashMap<>();
    for (List<Block> some : Groups.by(Parcels.collect(blocks), block -> block.scope().id())) {
      byScope.put(some.get(0).scope().id(), ScopeIndex.of(some, search));
    }
    boolean bitmaps = byScope.values().stream().allMatch(ScopeIndex::isBitmaps);
    return new BroadcastIndex(workspace, workspace.share(byScope), bitmaps);
  }

  @Override
  public JavaRDD<Outcome> mine(Shared<Batch> batch, Shared<AllowedJoins> joins, SearchSpec search) {

    double cost = batch.value().cost() / (bitmaps ? GAIN_BY_BITMAPS : 1);
    List<int[]> tasks = batch.value().balanced(taskCount(cost, workspace.capacity()));
    Shared<Map<Integer, ScopeIndex>> shared = index;
    JavaRDD<int[]> dealt = workspace.spark().parallelize(tasks, tasks.size());
    return dealt.flatMap(
        task -> mine(task, batch.value(), shared.value(), new Miner(search, joins.value())));
  }

  private static Iterator<Outcome> mine(
      int[] task, Batch batch, Map<Integer, ScopeIndex> byScope, Miner miner) {
    return Lazily.map(
        Arrays.stream(task).mapToObj(batch.groups()::get).iterator(),
        group -> miner.mine(group, requireNonNull(byScope.get(group.family().scope()))));
  }

  private static int taskCount(double cost, Capacity capacity) {
    int cores = capacity.cores();
    int rounds = (int) Math.max(1, Math.min(TASKS_PER_CORE, cost / SMALLEST_TASK_COST / cores));
    return Math.max(rounds * cores, capacity.tasks((long) cost, (long) SMALLEST_TASK_COST));
  }

  @Override
  public void release() {
    workspace.evict(index);
  }
}
