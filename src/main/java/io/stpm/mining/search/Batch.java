package io.stpm.mining.search;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.IntList;
import io.stpm.core.IntSort;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.mining.kernel.Group;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Groups that are mined in one Spark job.
 *
 * @param groups ascending by scope
 */
@DefaultSerializer(RecordSerializer.class)
record Batch(List<Group> groups) implements Serializable {
  long mostPatterns() {
    return groups.stream().mapToLong(Group::mostPatterns).sum();
  }

  double cost() {
    return groups.stream().mapToDouble(Group::cost).sum();
  }

  /**
   * Deals the groups to tasks, the costliest first and each to the least loaded; returns their
   * indexes.
   */
  List<int[]> balanced(int mostTasks) {
    int tasks = Math.min(mostTasks, groups.size());
    double[] load = new double[tasks];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(task -> load[task]).thenComparing(task -> task));
    List<IntList> dealt = new ArrayList<>();
    for (int task = 0; task < tasks; task++) {
      idlest.add(task);
      dealt.add(new IntList());
    }
    for (int group :
        IntSort.order(
            groups.size(),
            (one, other) -> Double.compare(groups.get(other).cost(), groups.get(one).cost()))) {
      int task = idlest.remove();
      dealt.get(task).add(group);
      load[task] += groups.get(group).cost();
      idlest.add(task);
    }
    return dealt.stream().map(task -> Arrays.stream(task.toArray()).sorted().toArray()).toList();
  }

  /** The indexes of one scope's groups. */
  IntStream ofScope(int scope) {
    return IntStream.range(firstOfScope(scope), firstOfScope(scope + 1));
  }

  private int firstOfScope(int scope) {
    int low = 0;
    int high = groups.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (groups.get(middle).family().scope() < scope) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
