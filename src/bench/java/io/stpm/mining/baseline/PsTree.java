package io.stpm.mining.baseline;

import io.stpm.mining.pattern.Thresholds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * PS-growth's prefix tree of event sets, in which the node where a set ends holds a summary of its
 * granules in place of their list.
 */
final class PsTree {
  private static final class Node {
    final int event;
    final Node parent;
    final Map<Integer, Node> children = new HashMap<>();
    PeriodSummary summary = PeriodSummary.EMPTY;

    Node(int event, Node parent) {
      this.event = event;
      this.parent = parent;
    }
  }

  /** An event set, ascending, with the granules that have it. */
  record Branch(List<Integer> events, PeriodSummary summary) {}

  private final Thresholds thresholds;
  private final Node root = new Node(-1, null);
  private final NavigableMap<Integer, List<Node>> nodesByEvent = new TreeMap<>();

  /** Keeps only the events that could recur. */
  PsTree(List<Branch> branches, Thresholds thresholds) {
    this.thresholds = thresholds;
    Map<Integer, PeriodSummary> summaries = new HashMap<>();
    branches.forEach(
        branch ->
            branch.events.forEach(event -> summaries.merge(event, branch.summary, this::merge)));
    summaries
        .values()
        .removeIf(
            summary -> summary.mostSeasons(thresholds.minDensity()) < thresholds.minSeasons());
    for (Branch branch : branches) {
      Node node = root;
      for (int event : branch.events) {
        node = summaries.containsKey(event) ? child(node, event) : node;
      }
      node.summary = merge(node.summary, branch.summary);
    }
  }

  private Node child(Node parent, int event) {
    return parent.children.computeIfAbsent(
        event,
        unused -> {
          Node child = new Node(event, parent);
          nodesByEvent.computeIfAbsent(event, none -> new ArrayList<>()).add(child);
          return child;
        });
  }

  private PeriodSummary merge(PeriodSummary one, PeriodSummary other) {
    return one.merge(other, thresholds.maxPeriod());
  }

  /**
   * Reports each recurring set that ends in the suffix, up to a size (0 for any). Uses the tree up.
   */
  void grow(List<Integer> suffix, int mostEvents, Consumer<List<Integer>> recurring) {
    nodesByEvent
        .descendingMap()
        .forEach(
            (event, nodes) -> {
              List<Integer> set = Stream.concat(Stream.of(event), suffix.stream()).toList();
              recurring.accept(set);
              if (set.size() != mostEvents) {
                List<Branch> conditional = new ArrayList<>();
                for (Node node : nodes) {
                  List<Integer> above = new ArrayList<>();
                  for (Node ancestor = node.parent;
                      ancestor.parent != null;
                      ancestor = ancestor.parent) {
                    above.add(0, ancestor.event);
                  }
                  conditional.add(new Branch(above, node.summary));
                  node.parent.summary = merge(node.parent.summary, node.summary);
                }
                new PsTree(conditional, thresholds).grow(set, mostEvents, recurring);
              }
            });
  }
}
