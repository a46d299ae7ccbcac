package io.stpm.mining.search;

import io.stpm.core.Groups;
import io.stpm.core.IntSort;
import io.stpm.mining.kernel.Group;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Groups that are mined in one Spark job.
 *
 * @param groups ascending by scope
 */
record Batch(List<Group> groups) implements Serializable {
  long mostPatterns() {
    return groups.stream().mapToLong(Group::mostPatterns).sum();
  }

  double cost() {
    return groups.stream().mapToDouble(Group::cost).sum();
  }

  /**
   * Deals the groups to tasks, the costliest first and each to the least loaded (Graham's
   * longest-processing-time rule, 1969). Returns the indexes of each task's groups.
   */
  List<int[]> balanced(int mostTasks) {
    int tasks = Math.min(mostTasks, groups.size());
    double[] load = new double[tasks];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(Comparator.comparingDouble(task -> load[task]));
    IntStream.range(0, tasks).forEach(idlest::add);
    int[] taskOf = new int[groups.size()];
    double[] cost = groups.stream().mapToDouble(Group::cost).toArray();
    for (int group : IntSort.order(cost.length, (a, b) -> Double.compare(cost[b], cost[a]))) {
      taskOf[group] = idlest.remove();
      load[taskOf[group]] += cost[group];
      idlest.add(taskOf[group]);
    }
    return List.of(Groups.indexes(taskOf, tasks));
  }

  /** The indexes of one scope's groups. */
  Iterator<Integer> ofScope(int scope) {
    return IntStream.range(firstOfScope(scope), firstOfScope(scope + 1)).iterator();
  }

  private int firstOfScope(int scope) {
    // The comparator never finds a match, so the search returns the place before the scope's
    // groups.
    Comparator<Group> border = (group, unused) -> group.family().scope() < scope ? -1 : 1;
    return ~Collections.binarySearch(groups, groups.get(0), border);
  }
}
