package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Relation;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * The joins of a group whose support is worth computing, in runs that share the left sibling and
 * the relation. Probe i's support goes to the i-th bitmap of an output array.
 */
final class Probes {
  private static final int[] RELATIONS =
      Arrays.stream(Relation.values()).mapToInt(Relation::code).toArray();

  final Group group;

  /** The right sibling of each probe. */
  final int[] right;

  /** Where each run starts, and at last where the probes end. */
  private final int[] runStart;

  /**
   * Lists a group's probes.
   *
   * @param relations a bit for the code of each relation that is worth trying at all
   * @param allowed such bits for the events of a left and a right sibling
   */
  Probes(Group group, int relations, IntBinaryOperator allowed) {
    this.group = group;
    int lefts = group.leftTo() - group.leftFrom();
    int rights = group.rightTo() - group.rightFrom();
    right = new int[lefts * rights * Integer.bitCount(relations) + 1];
    runStart = new int[lefts * RELATIONS.length + 1];
    int[] events = group.family().events();
    int[] codes = new int[rights];
    Arrays.fill(codes, Relation.ALL);
    for (int left = group.leftFrom(), run = 0; left < group.leftTo(); left++) {
      for (int i = 0; i < rights && allowed != AllowedJoins.EVERY_RELATION; i++) {
        codes[i] = allowed.applyAsInt(events[left], events[group.rightFrom() + i]);
      }
      for (int relation : RELATIONS) {
        int count = runStart[run];
        runStart[++run] = (relations & (1 << relation)) == 0 ? count : list(codes, relation, count);
      }
    }
  }

  /** Appends the right siblings whose codes allow a relation, and returns the new count. */
  private int list(int[] codes, int relation, int from) {
    int count = from;
    for (int i = 0; i < codes.length; i++) {
      right[count] = group.rightFrom() + i;
      count += (codes[i] >>> relation) & 1;
    }
    return count;
  }

  int count() {
    return runStart[runs()];
  }

  int runs() {
    return runStart.length - 1;
  }

  int from(int run) {
    return runStart[run];
  }

  int to(int run) {
    return runStart[run + 1];
  }

  int left(int run) {
    return group.leftFrom() + run / RELATIONS.length;
  }

  int relation(int run) {
    return RELATIONS[run % RELATIONS.length];
  }
}
