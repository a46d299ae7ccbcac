package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Relation;
import io.stpm.model.symbol.Scope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  /** Tells whether two siblings, with their parent, are in enough granules to be joined at all. */
  interface EventGroups {
    boolean mayBeSeasonal(int leftEvent, int rightEvent);
  }

  /** The relations are a bit for each code that is worth trying. */
  Probes(
      Group group,
      Scope scope,
      AllowedJoins joins,
      boolean lastLevel,
      int relations,
      @Nullable EventGroups eventGroups) {
    this.group = group;
    int lefts = group.leftTo() - group.leftFrom();
    int rights = group.rightTo() - group.rightFrom();
    right = new int[lefts * rights * Integer.bitCount(relations) + 1];
    runStart = new int[lefts * RELATIONS.length + 1];
    int[] events = group.family().events();
    boolean parentWanted = !lastLevel;
    for (int event : group.family().parent().events()) {
      parentWanted |= joins.wants(event);
    }
    int[] allowed = new int[rights];
    int count = 0;
    int run = 0;
    for (int left = group.leftFrom(); left < group.leftTo(); left++) {
      int earlier = events[left];
      boolean wanted = parentWanted || joins.wants(earlier);
      if (wanted && eventGroups == null && joins.allowsAnyPair()) {
        Arrays.fill(allowed, -1);
      } else {
        Arrays.setAll(
            allowed,
            i ->
                allowed(scope, joins, eventGroups, earlier, events[group.rightFrom() + i], wanted));
      }
      for (int relation : RELATIONS) {
        for (int i = 0; i < rights && (relations & (1 << relation)) != 0; i++) {
          right[count] = group.rightFrom() + i;
          count += (allowed[i] >>> relation) & 1;
        }
        runStart[++run] = count;
      }
    }
  }

  /** A bit for each relation code in which two siblings are worth joining. */
  private int allowed(
      Scope scope,
      AllowedJoins joins,
      @Nullable EventGroups eventGroups,
      int earlier,
      int later,
      boolean wanted) {
    int relations = joins.relations(earlier, later);
    boolean joinable =
        relations != 0
            && (wanted || joins.wants(later))
            && (!joins.restrictsSeries() || related(scope, joins, earlier, later))
            && (eventGroups == null || eventGroups.mayBeSeasonal(earlier, later));
    return joinable ? relations : 0;
  }

  private boolean related(Scope scope, AllowedJoins joins, int earlier, int later) {
    for (int event : group.family().parent().events()) {
      if (!joins.areRelated(scope, event, later)) {
        return false;
      }
    }
    return joins.areRelated(scope, earlier, later);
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
