package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Relation;

/**
 * Tells which sibling, if any, an instance makes of an occurrence of the parent: start at the node
 * of its event and follow its relation to each event of the parent. Node 0 is a dead end that leads
 * to itself, so the walk needs no branch.
 */
final class SiblingTrie {
  /** The first node of each event of the block. */
  final int[] root;

  /**
   * The trie: the next node stands at {@code node + relation}, and a leaf holds its row and its
   * column.
   */
  final int[] nodes;

  /** The leaf of each event for an instance that follows the whole parent. */
  final int[] followingLeaf;

  /** Each probe's cell in a table that has a row for each left sibling. */
  final int[] cellOf;

  final int rowWidth;
  final int rows;

  static final int ROW = 1;
  static final int COLUMN = 2;

  SiblingTrie(Probes probes, Marginals marginals) {
    Family family = probes.group.family();
    // Row 0 and column 0 stand for "not a left sibling" and "not a right sibling".
    int[] rowOf = new int[family.size()];
    int[] columnOf = new int[family.size()];
    int rowCount = 1;
    int width = Relation.CODES;
    for (int run = 0; run < probes.runs(); run++) {
      for (int probe = probes.from(run); probe < probes.to(run); probe++) {
        if (rowOf[probes.left(run)] == 0) {
          rowOf[probes.left(run)] = rowCount++;
        }
        if (columnOf[probes.right[probe]] == 0) {
          columnOf[probes.right[probe]] = width;
          width += Relation.CODES;
        }
      }
    }
    rows = rowCount;
    rowWidth = width;
    cellOf = new int[probes.count()];
    for (int run = 0; run < probes.runs(); run++) {
      for (int probe = probes.from(run); probe < probes.to(run); probe++) {
        cellOf[probe] =
            rowOf[probes.left(run)] * width + columnOf[probes.right[probe]] + probes.relation(run);
      }
    }
    root = new int[marginals.events().length];
    followingLeaf = new int[root.length];
    nodes = new int[(rows * Relation.CODES + width) * (family.parent().length() + 1)];
    int used = Relation.CODES;
    for (int sibling = 0; sibling < family.size(); sibling++) {
      if (rowOf[sibling] != 0 || columnOf[sibling] != 0) {
        int event = marginals.indexOf(family.events()[sibling]);
        if (root[event] == 0) {
          root[event] = used;
          used += Relation.CODES;
        }
        int node = root[event];
        boolean following = true;
        for (int i = 0; i < family.parent().length(); i++) {
          int edge = node + family.code(sibling, i);
          if (nodes[edge] == 0) {
            nodes[edge] = used;
            used += Relation.CODES;
          }
          node = nodes[edge];
          following &= family.code(sibling, i) == Relation.FOLLOWED_BY.code();
        }
        nodes[node + ROW] = rowOf[sibling];
        nodes[node + COLUMN] = columnOf[sibling];
        if (following) {
          followingLeaf[event] = node;
        }
      }
    }
  }
}
